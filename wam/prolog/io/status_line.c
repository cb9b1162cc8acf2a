// The status line. It bypasses the streams, so that their columns stay true.
#include "prolog/io/status_line.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "prolog/io/stream_table.h"

typedef struct {
  bool possible, shown;
} StatusLine;

static void open_status(Machine *m __attribute__((unused)), void *state) {
  const char *kind = getenv("TERM");
  ((StatusLine *)state)->possible = isatty(STDERR_FILENO) && !(kind && strcmp(kind, "dumb") == 0);
}

PART(StatusLine, status_line, open_status, NULL)

bool has_status_line(Machine *m) { return status_line(m)->possible; }

static bool is_within_line(const Stream *s) {
  return s->terminal && s->position.column > (int64_t)s->length;
}

void show_status(Machine *m, const char *text) {
  if (is_within_line(process_stream(m, USER_OUTPUT)) ||
      is_within_line(process_stream(m, USER_ERROR)))
    return;
  dprintf(STDERR_FILENO, "\r%s\033[K", text);
  status_line(m)->shown = true;
}

void erase_status(Machine *m) {
  if (status_line(m)->shown) dprintf(STDERR_FILENO, "\r\033[K");
  status_line(m)->shown = false;
}

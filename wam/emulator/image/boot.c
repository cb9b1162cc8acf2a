// The boot loader. It loads module `system`, and with that the loader that does all the rest.
#include "emulator/image/boot.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/errors.h"
#include "core/query.h"
#include "core/terms/record.h"
#include "core/terms/term.h"
#include "prolog/io/read.h"
#include "prolog/store/database.h"

Procedure *system_procedure(Machine *m, Cell functor) {
  Procedure *p = find_procedure(m, ATOM("system"), functor);
  return p && p->kind != UNDEFINED ? p : NULL;
}

static void write_ball(Machine *m, void *unused) {
  (void)unused;
  Cell items = make_pair(m, recall_term(m, m->ball), NIL);
  call_once(m, TERM(m, "format", ATOM("user_error"), ATOM("~q~n"), items), false);
  flush_all_streams(m);
}

void report_ball(Machine *m) {
  if (!m->ball || !protect(m, write_ball, NULL)) fputs("there is not enough memory\n", stderr);
}

typedef struct {
  const char *path;
  Cell module;
  Stream *stream;
  Place place;
  int64_t errors;
} Load;

static void open_source(Machine *m, void *data) {
  Load *load = data;
  load->place.file = intern_string(m, load->path);
  set_source_module(m, load->module);
  load->stream = open_file(m, load->path, MODE_READ);
}

static void close_source(Machine *m, Load *load) {
  Stream *stream = load->stream;
  load->stream = NULL;
  set_source_module(m, ATOM("user"));
  close_stream(m, stream);
}

static void load_term(Machine *m, void *data) {
  Load *load = data;
  Reading how = default_reading(m);
  Cell term = deref(read_term(m, load->stream, &how));
  load->place.line = (uint32_t)how.start.line;
  load->place.column = (uint32_t)how.start.column + 1;
  if (how.at_end)
    close_source(m, load);
  else if (!has_functor(term, FUNCTOR(":-", 1)))
    add_source_clause(m, TERM(m, ":", load->module, term), load->place);
  else if (!call_once(m, TERM(m, ":", load->module, argument(term, 0)), false))
    throw_term(m, TERM(m, "failed", term));
}

static void load_step(Machine *m, void (*step)(Machine *, void *), Load *load) {
  Cell *before = m->H;
  if (!protect(m, step, load)) {
    fprintf(stderr, "%s:%u: ", load->path, load->place.line);
    report_ball(m);
    load->errors++;
  }
  m->H = before > m->frozen ? before : m->frozen;
}

int load_plain_file(Machine *m, const char *path, Cell module) {
  enum { MAX_ERRORS = 100 };
  Load load = {.path = path, .module = module};
  load_step(m, open_source, &load);
  while (load.stream && load.errors < MAX_ERRORS) load_step(m, load_term, &load);
  return (int)load.errors;
}

static void call_loader(Machine *m, void *data) {
  Load *load = data;
  Cell errors = new_variable(m);
  Cell goal = TERM(m, "$load_library", intern_string(m, load->path), errors);
  if (!call_once(m, goal, true)) throw_term(m, TERM(m, "failed", goal));
  load->errors = need_int(m, errors);
}

static int load_library(Machine *m, const char *path, Cell module) {
  Load load = {.path = path, .module = module};
  load_step(m, call_loader, &load);
  return (int)load.errors;
}

// In the order of their names' bytes, whatever the locale.
static int compare_paths(const void *a, const void *b) {
  return strcmp(*(char *const *)a, *(char *const *)b);
}

static int load_each(Machine *m, const char *pattern, int (*load)(Machine *, const char *, Cell)) {
  glob_t files;
  int errors = 0;
  if (glob(pattern, GLOB_NOSORT, NULL, &files) != 0) return 0;
  qsort(files.gl_pathv, files.gl_pathc, sizeof(char *), compare_paths);
  for (size_t n = 0; n < files.gl_pathc; n++) errors += load(m, files.gl_pathv[n], ATOM("system"));
  globfree(&files);
  return errors;
}

int load_library_sources(Machine *m) {
  int errors = load_each(m, "fido/library/system/*.pl", load_plain_file);
  if (system_procedure(m, FUNCTOR("$load_library", 2)))
    return errors + load_each(m, "fido/library/*.pl", load_library);
  fputs("fido/library/system: the loader is missing\n", stderr);
  return errors + 1;
}

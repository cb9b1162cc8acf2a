// The listener's input: lines, edited by libedit on a terminal, and single keys.
#include <errno.h>
#include <histedit.h>
#include <locale.h>
#include <poll.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

#undef B0 // a baud rate to termios.h, and a register to us

#include "bridge/bridge.h"
#include "core/query.h"
#include "core/terms/utf8.h"
#include "prolog/io/stream.h"

enum { HISTORY_ENTRIES = 1000, POLL_MILLISECONDS = 100 };

typedef struct {
  Machine *m;
  EditLine *line;
  History *history;
  char *prompt;
  bool listed;    // the last completion printed its candidates
  cl_object loan; // while a line is being typed; the machine's Lisp side keeps it alive
} Editor;

// Between queries, other threads may use the machine while this one waits for input.
static cl_object lend(const Machine *m) {
  return m->query ? NULL : cl_funcall(1, SYMBOL("LEND-MACHINE"));
}

static void take_back(cl_object loan) {
  if (loan) cl_funcall(2, SYMBOL("TAKE-BACK"), loan);
}

static Editor *editor_of(EditLine *line) {
  void *editor;
  el_get(line, EL_CLIENTDATA, &editor);
  return editor;
}

static char *current_prompt(EditLine *line) { return editor_of(line)->prompt; }

static cl_object lisp_line(Machine *m, const char *bytes, size_t length) {
  return lisp_string(utf8_from_bytes(m, (Text){bytes, length}));
}

// Lisp returns the text to insert, or prints the candidates and returns NIL.
static void ask_for_completion(Machine *m, void *data) {
  Editor *editor = data;
  const LineInfo *info = el_line(editor->line);
  cl_object before = lisp_line(m, info->buffer, (size_t)(info->cursor - info->buffer));
  cl_object more = call_lisp(m, SYMBOL("COMPLETE-LINE"), ecl_list1(before));
  editor->listed = more == ECL_NIL;
  if (!editor->listed) el_insertstr(editor->line, string_from_lisp(m, more).bytes);
}

static unsigned char complete(EditLine *line, int key) {
  (void)key;
  Editor *editor = editor_of(line);
  take_back(editor->loan);
  bool completed = protect(editor->m, ask_for_completion, editor);
  editor->loan = lend(editor->m);
  if (!completed) return CC_ERROR;
  return editor->listed ? CC_REDISPLAY : CC_REFRESH;
}

static void open_editor(Machine *m, void *state) {
  // libedit drops what the locale cannot decode.
  const char *locale = setlocale(LC_CTYPE, "");
  if (!locale || MB_CUR_MAX == 1) setlocale(LC_CTYPE, "C.UTF-8");
  Editor *editor = state;
  *editor = (Editor){.m = m, .line = el_init("fido", stdin, stdout, stderr)};
  editor->history = history_init();
  if (!editor->line || !editor->history) memory_exhausted(m, "memory");
  HistEvent event;
  history(editor->history, &event, H_SETSIZE, HISTORY_ENTRIES);
  history(editor->history, &event, H_SETUNIQUE, 1);
  el_set(editor->line, EL_CLIENTDATA, editor);
  el_set(editor->line, EL_EDITOR, "emacs");
  el_set(editor->line, EL_SIGNAL, 1);
  el_set(editor->line, EL_PROMPT, current_prompt);
  el_set(editor->line, EL_HIST, history, editor->history);
  el_set(editor->line, EL_ADDFN, "complete", "Complete a name", complete);
  el_set(editor->line, EL_BIND, "^I", "complete", NULL);
  el_set(editor->line, EL_BIND, "^R", "em-inc-search-prev", NULL);
  el_set(editor->line, EL_BIND, "^W", "ed-delete-prev-word", NULL);
  el_source(editor->line, NULL);
}

static void close_editor(Machine *m, void *state) {
  (void)m;
  Editor *editor = state;
  if (editor->line) el_end(editor->line);
  if (editor->history) history_end(editor->history);
}

PART(Editor, editor, open_editor, close_editor)

LISP_FUNCTION(terminal_p, "%TERMINAL-P") {
  return ecl_make_bool(isatty(STDIN_FILENO) && isatty(STDOUT_FILENO));
}

static cl_object edited_line(Machine *m, cl_object prompt) {
  editor(m)->prompt = (char *)string_from_lisp(m, prompt).bytes;
  int length;
  const char *line;
  do {
    editor(m)->loan = lend(m);
    line = el_gets(editor(m)->line, &length);
    bool disturbed = !line && length < 0 && errno == EINTR;
    take_back(editor(m)->loan);
    poll_signals(m);
    if (!disturbed) break;
  } while (true);
  if (!line) return ECL_NIL;
  size_t bytes = strlen(line);
  return lisp_line(m, line, bytes - (bytes > 0 && line[bytes - 1] == '\n'));
}

static void await_input(Machine *m) {
  struct pollfd request = {.fd = STDIN_FILENO, .events = POLLIN};
  cl_object loan = lend(m);
  while (!(atomic_load(&m->signals) & SIGNAL_INTERRUPT) &&
         poll(&request, 1, POLL_MILLISECONDS) <= 0)
    continue;
  take_back(loan);
}

// (%read-line prompt) returns NIL at the end. With no prompt, or while a query has left input in
// the buffer, it reads from the machine's own stream.
PRIMITIVE(read_line, "%READ-LINE") {
  Stream *input = standard_stream(m, USER_INPUT);
  if (a[0] != ECL_NIL && !stream_has_input(input)) return edited_line(m, a[0]);
  if (!m->query && !stream_has_input(input) && !input->drained) await_input(m);
  Buffer line = {0};
  return stream_read_line(m, input, &line) ? lisp_string(buffer_text(&line)) : ECL_NIL;
}

PRIMITIVE(peek_input, "%PEEK-INPUT") {
  int code = stream_peek(m, standard_stream(m, USER_INPUT), (size_t)ecl_fixnum(a[0]));
  return code == END_OF_FILE ? ECL_NIL : ECL_CODE_CHAR(code);
}

// Ctrl-C arrives as a key like any other.
PRIMITIVE(read_key, "%READ-KEY") {
  struct termios usual, raw;
  if (tcgetattr(STDIN_FILENO, &usual) != 0) return ECL_NIL;
  raw = usual;
  raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO | ISIG);
  raw.c_cc[VMIN] = 1;
  raw.c_cc[VTIME] = 0;
  tcsetattr(STDIN_FILENO, TCSANOW, &raw);
  unsigned char key;
  ssize_t count = read(STDIN_FILENO, &key, 1);
  tcsetattr(STDIN_FILENO, TCSANOW, &usual);
  return count == 1 ? ECL_CODE_CHAR(key) : ECL_NIL;
}

PRIMITIVE(load_history, "%LOAD-HISTORY") {
  history(editor(m)->history, &(HistEvent){0}, H_LOAD, string_from_lisp(m, a[0]).bytes);
  return ECL_NIL;
}

// (%add-history text file), where the file may be NIL.
PRIMITIVE(add_history, "%ADD-HISTORY") {
  HistEvent event;
  history(editor(m)->history, &event, H_ENTER, string_from_lisp(m, a[0]).bytes);
  if (a[1] != ECL_NIL) history(editor(m)->history, &event, H_SAVE, string_from_lisp(m, a[1]).bytes);
  return ECL_NIL;
}

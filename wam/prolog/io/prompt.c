// Asking for input on the standard input.
#include "prolog/io/prompt.h"

#include "core/builtin.h"
#include "prolog/io/stream_table.h"

typedef struct {
  Cell usual, next; // atoms; `next` is 0 unless prompt1/1 has set it
} Prompts;

static void open_prompts(Machine *m __attribute__((unused)), void *state) {
  ((Prompts *)state)->usual = ATOM("|: ");
}

PART(Prompts, prompts, open_prompts, NULL)

void prompt_for_input(Machine *m, const Stream *input) {
  Stream *output = process_stream(m, USER_OUTPUT);
  if (input->terminal && output->terminal) {
    Prompts *p = prompts(m);
    if (!output->position.column)
      stream_write(m, output, atom_text(m, p->next ? p->next : p->usual));
    p->next = 0;
    output->position.column = 0; // the user will end the line
  }
  try_to_flush(m, output);
}

BUILTIN(prompt, "prompt(-Old, +New)", "Changes what is shown when a goal reads from a terminal.") {
  if (!unify(m, a[0], prompts(m)->usual)) return false;
  prompts(m)->usual = need_atom(m, a[1]);
  return true;
}
BUILTIN(prompt1, "prompt1(+Prompt)", "As prompt/2, for the next line alone.") {
  prompts(m)->next = need_atom(m, a[0]);
  return true;
}

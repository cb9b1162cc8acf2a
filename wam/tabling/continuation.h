// Continuations: what remains to be done after a call, taken off the stack as a term.
#pragma once

#include "core/code.h"

typedef struct {
  Cell term;          // '$continuation'(Goals, Template, Environments...), with [] for Goals
  const Frame *outer; // its outermost environment
} Continuation;

enum { CONTINUATION_GOALS, CONTINUATION_TEMPLATE };

// Why a call cannot wait for its answers: something between it and `last` needs them all at once.
typedef enum { NO_OBSTACLE, NEGATION, ENCLOSURE } Obstacle;

// Takes the environments from m->E up to that of a built-in's continuation `last`.
Obstacle capture_continuation(Machine *m, Builtin *last, Cell template, Continuation *taken);

// Puts them back on the stack. Their cuts spare the choice point that the caller pushes next, and
// all older ones: they commit to what one answer leads to, and never hide another answer.
void restore_continuation(Machine *m, Cell term);

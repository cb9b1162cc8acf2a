// Queries: how C code runs a goal. They nest, and the innermost one is the only one that can run.
#pragma once

#include <setjmp.h>

#include "core/machine.h"

typedef enum {
  FAILED,
  SUCCEEDED,
  THREW,  // m->ball holds the ball. No catch/3 stops '$unwind'(interrupt), which is Ctrl-C
  HALTED, // m->ball holds '$unwind'(halt(Status)), and m->exit_status the status
} Outcome;

typedef struct Handler {
  struct Handler *outer;
  jmp_buf jump;
} Handler;

enum { MAX_QUERY_DEPTH = 500 };

typedef struct Query {
  struct Query *outer;
  Choice *base; // its first choice point. base->H is its floor: nothing below that moves
  size_t depth; // how many queries enclose it
  bool started, finished;
  struct Suspended *suspended; // the registers and wake list of what it interrupted
} Query;

// The goal runs in `user` unless it names a module. Its variables show each answer.
Query *query_open(Machine *m, Cell goal);
// Finds the next answer. This never throws.
Outcome query_next(Machine *m, Query *query);
// False if no choice is left after an answer, so that query_next would fail.
bool query_has_choices(const Machine *m, const Query *query);
// Cuts the query's choices. Without `keep`, also undoes its bindings and frees its heap.
// Returns false, with m->ball set, if a cleanup handler threw. The query is closed either way.
bool query_close(Machine *m, Query *query, bool keep);

// Runs a goal once from inside a built-in or a propagator, and throws on what it throws.
bool call_once(Machine *m, Cell goal, bool keep);

// Anything that allocates may throw. So code outside the emulator, such as a host, works on terms
// inside this call. It returns false, with m->ball set, if the action threw.
bool protect(Machine *m, void (*action)(Machine *, void *), void *data);

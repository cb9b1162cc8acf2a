// Watching the machine. With an observer set, a query runs in the observed loop and reports events.
#pragma once

#include "core/machine.h"

typedef enum {
  EVENT_INSTRUCTION, // `instruction` is about to run
  EVENT_CALL,        // of `procedure`, by call or execute
  EVENT_PROCEED,
  EVENT_FAIL,      // backtracking into a choice of the program or of a search
  EVENT_ANSWER,    // has-succeeded, in the outermost observed query
  EVENT_EXCEPTION, // an exception frame is pushed, for woken goals
  EVENT_POST,      // `delay` is new
  EVENT_WAKE,      // `delay` is about to run
  EVENT_PRUNE,     // `delay`, or the program if that is NULL, took `removed` values from `variable`
  EVENT_CONFLICT,  // `delay`, or the program, failed; it emptied `variable` if that is not 0
  EVENT_KILL,      // `delay` is entailed, and now dead
  EVENT_RAN,       // `delay`, a woken propagator, has run without a conflict
  EVENT_BACKTRACK, // any backtracking is about to happen, a fail or not
  EVENT_THROW,     // m->ball is about to unwind the stack
  EVENT_RETREAT,   // backtracking within the library, which is no fail
  EVENT_RULE,      // `instruction` is a fire_rule
  EVENT_PIVOT,     // the simplex has made the unknown `variable` basic, in place of `leaving`
  EVENT_LEARN,     // a conflict has been analysed (constraints/learning/learning.h)
  EVENT_RESTART,   // a search is about to give up its decisions, and begin again
} EventKind;

typedef struct {
  EventKind kind;
  const Instr *instruction;
  const Procedure *procedure;
  const Delay *delay;
  Cell variable, leaving;
  uint64_t removed;
} Event;

typedef struct Observer {
  uint32_t wanted; // a bit for each EventKind
  void (*notify)(struct Observer *self, Machine *m, const Event *event);
  uint32_t origin; // the observer's number for where the program is; new delay records keep it
  bool *pause;     // if this points to false, an interrupt makes it true and unwinds nothing
} Observer;

// OBSERVE(m, EVENT_WAKE, .delay = d)
#define OBSERVE(m, what, ...)                                                                      \
  do {                                                                                             \
    if (unlikely((m)->observer) && (m)->observer->wanted >> (what)&1)                              \
      (m)->observer->notify((m)->observer, m, &(Event){.kind = (what), __VA_ARGS__});              \
  } while (0)

// The gate: it keeps the top level's own work out of counts and recordings.
//
// While it is shut, the observer hears nothing and the counts stand still. The top level opens it
// around each query's goal with '$observed'/2, which reports the goal's answers as EVENT_ANSWER
// without an instruction.
#pragma once

#include "core/observer.h"

typedef struct {
  Observer *observer; // NULL if there is no gate
  bool open;
  uint32_t wanted;    // what the observer wants while the gate is open
  Counts counts;      // as they were when it shut
  const Choice *base; // the goal's choice points lie above this one
  Origin caller;      // what the query's own goals have as m->caller
} Gate;

// Makes this the machine's observer, behind a shut gate, which is returned.
const Gate *install_gate(Machine *m, Observer *observer);
void remove_gate(Machine *m);
// The machine's counts, less all that it has done while the gate was shut.
Counts gated_counts(Machine *m);
// The query's list of Name = Variable.
Cell query_names(Machine *m);

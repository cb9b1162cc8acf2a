// Opening and shutting the gate at the four ports of a query's goal.
#include "trace/gate.h"

#include "collector/globals.h"
#include "core/stack.h"

PART(Gate, gate, NULL, NULL)

static void open_gate(Machine *m) {
  Gate *g = gate(m);
  if (!g->observer || g->open) return;
  g->open = true;
  g->observer->wanted = g->wanted;
  m->counts = g->counts;
}

static void shut_gate(Machine *m) {
  Gate *g = gate(m);
  if (!g->open) return;
  g->open = false;
  g->wanted = g->observer->wanted;
  g->observer->wanted = 0;
  g->counts = m->counts;
}

const Gate *install_gate(Machine *m, Observer *observer) {
  *gate(m) = (Gate){.observer = observer, .open = true};
  m->observer = observer;
  shut_gate(m);
  return gate(m);
}

void remove_gate(Machine *m) {
  open_gate(m);
  *gate(m) = (Gate){0};
  m->observer = NULL;
}

Counts gated_counts(Machine *m) {
  return gate(m)->observer && !gate(m)->open ? gate(m)->counts : m->counts;
}

Cell query_names(Machine *m) {
  Cell names = global_value(m, ATOM("$query_names"));
  return names ? deref(names) : NIL;
}

static bool leave_by_failure(Machine *m, Cell *a) {
  (void)a;
  shut_gate(m);
  return false;
}

static bool come_back(Machine *m, Cell *a) {
  gate(m)->base = cell_choice(m, a[0]);
  open_gate(m);
  return false;
}

static bool leave_with_answer(Machine *m, Cell *a) {
  Gate *g = gate(m);
  if (g->open && g->observer->wanted >> EVENT_ANSWER & 1)
    g->observer->notify(g->observer, m, &(Event){.kind = EVENT_ANSWER});
  shut_gate(m);
  if (m->B == cell_choice(m, a[0]))
    pop_choice(m);
  else
    push_redo(m, come_back, 1);
  return true;
}

BUILTIN(through_gate, "$through_gate(:Goal, +Names)", "Calls Goal with the gate open.") {
  Cell goal = checked_body(m, a[0]);
  assign_global(m, ATOM("$query_names"), a[1]);
  push_redo(m, leave_by_failure, 0);
  push_continuation(m, leave_with_answer, (Cell[]){choice_cell(m, m->B)}, 1);
  gate(m)->base = m->B;
  gate(m)->caller = m->caller;
  open_gate(m);
  return continue_with(m, goal, ATOM("user"), m->B);
}

BUILTIN(gate_is_shut, "$gate_is_shut", "There is a gate, and it is shut.") {
  return gate(m)->observer && !gate(m)->open;
}

BUILTIN(shut_gate, "$shut_gate", "Shuts the gate, if it is open.") {
  shut_gate(m);
  return true;
}

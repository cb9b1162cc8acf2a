// regular, as a chain of tables: a state stands between each two symbols. A chain has no cycle, so
// keeping each table domain consistent keeps the whole so. And a search that learns can then speak
// of the states, which makes for short clauses.
#include "constraints/propagators/global/record.h"
#include "constraints/propagators/table.h"

bool post_regular(Machine *m, Cell goal, Vars word, Automaton automaton) {
  if (!word.count) return unify(m, var_term(automaton.first), var_term(automaton.last));
  if (!automaton.arc_count) return false;
  Table *table = heap_table(m, automaton.arcs, automaton.arc_count, 3);
  Range states = {SUP, INF};
  for (size_t n = 0; n < automaton.arc_count; n++) {
    states.low = lesser(states.low, automaton.arcs[3 * n + 2]);
    states.high = greater(states.high, automaton.arcs[3 * n + 2]);
  }
  Var *state = automaton.first;
  for (size_t n = 0; n < word.count; n++) {
    char *top = m->scratch_top;
    Var *next = n + 1 < word.count ? new_var(m, states.low, states.high) : automaton.last;
    Var *step[] = {current_var(m, state), current_var(m, word.at[n]), current_var(m, next)};
    separate(m, step, 3);
    if (!post_shared_table(m, goal, step, table)) return false;
    state = next;
    m->scratch_top = top;
  }
  return true;
}

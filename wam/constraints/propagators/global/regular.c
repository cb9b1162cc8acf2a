// regular. An automaton is unrolled (layers.c) unless that would be too large. Then it is a chain
// of constraints that share one table, with a state between each two symbols. A chain has no cycle,
// so keeping each table domain consistent keeps the whole so.
#include "constraints/propagators/global/layers.h"
#include "constraints/propagators/table.h"

enum { MOST_STATES = 1 << 16, MOST_EDGES = 1 << 22 };

static bool post_chain(Machine *m, Cell goal, Vars word, Automaton automaton, Range states) {
  Table *table = heap_table(m, automaton.arcs, automaton.arc_count, 3);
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

bool post_regular(Machine *m, Cell goal, Vars word, Automaton automaton) {
  if (!word.count) return domains_meet(automaton.first, automaton.last);
  if (!automaton.arc_count) return false;
  Range states = {SUP, INF}, symbols = states;
  for (size_t n = 0; n < 3 * automaton.arc_count; n++) {
    Range *range = n % 3 == 1 ? &symbols : &states;
    *range =
        (Range){lesser(range->low, automaton.arcs[n]), greater(range->high, automaton.arcs[n])};
  }
  if (symbols.high - symbols.low >= 64 || states.high - states.low >= MOST_STATES ||
      automaton.arc_count > MOST_EDGES / word.count)
    return post_chain(m, goal, word, automaton, states);
  return post_layers(m, goal, word, automaton, states, symbols.low);
}

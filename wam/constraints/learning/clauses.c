// Pruning by clauses. A clause watches two literals that are not false, and is looked at only when
// one of them becomes so. Nothing has to be undone on backtracking.
#include "constraints/learning/learner.h"

void watch_clause(Learner *l, uint32_t place) {
  const Clause *c = clause_at(l, place);
  for (int n = 0; n < 2; n++)
    APPEND(l->m, l->watches.items[c->literals[n] ^ 1],
           {c->literals[1 - n], 2 * place + (c->size == 2)});
}

Cause add_clause(Learner *l, const Lit *literals, uint32_t size, uint32_t levels) {
  if (size == 1) return make_cause(A_MOTIVE, AS_GIVEN);
  uint32_t place = l->arena.count;
  RESERVE(l->m, l->arena, (size_t)place + CLAUSE_WORDS + size);
  l->arena.count += CLAUSE_WORDS + size;
  Clause *c = clause_at(l, place);
  *c = (Clause){size, levels, l->clause_bump, 2};
  memcpy(c->literals, literals, size * sizeof *literals);
  watch_clause(l, place);
  l->learnt_count += levels > 0;
  return size == 2 ? make_cause(A_LITERAL, literals[1]) : make_cause(A_CLAUSE, place);
}

inline bool enforce_statement(Learner *l, Statement s, Cause cause) {
  l->cause = cause;
  if (!apply_statement(l->m, s)) return false;
  l->cause = make_cause(A_MOTIVE, BY_DECISIONS);
  return true;
}

bool enforce(Learner *l, Lit a, Cause cause) {
  if (truth_of_literal(l, a) < 0) {
    l->cause = cause, l->clash = a;
    return false;
  }
  if (truth_of_literal(l, a)) return true;
  if (proposition_of(l, a)->kind == DORMANT) {
    log_dormant(l, a, cause);
    return true;
  }
  return enforce_statement(l, literal_statement(l, a), cause);
}

// Returns the place of a literal that could be watched, or 0.
INLINE uint32_t find_open(Clause *c, const int8_t *truth) {
  for (uint32_t n = c->searched; n < c->size; n++)
    if (truth[c->literals[n]] >= 0) return c->searched = n;
  for (uint32_t n = 2; n < c->searched; n++)
    if (truth[c->literals[n]] >= 0) return c->searched = n;
  return 0;
}

// Enforcing a literal may make propositions, and so move the arrays that are indexed by them.
static bool tell_clauses(Learner *l, Lit now_true) {
  Watch *first = l->watches.items[now_true].items, *kept = first;
  const Watch *w = first, *end = first + l->watches.items[now_true].count;
  const int8_t *truth = l->truth.items;
  bool consistent = true;
  l->work += (size_t)(end - w) / 4;
  while (w < end) {
    Watch watch = *kept++ = *w++;
    if (truth[watch.blocker] > 0) continue;
    Lit forced = watch.blocker;
    Cause cause = make_cause(A_LITERAL, now_true ^ 1);
    if (!(watch.clause & 1)) {
      Clause *c = clause_at(l, watch.clause >> 1);
      forced = kept[-1].blocker = c->literals[0] ^ c->literals[1] ^ now_true ^ 1;
      if (truth[forced] > 0) continue;
      uint32_t open = find_open(c, truth);
      c->literals[0] = forced;
      c->literals[1] = open ? c->literals[open] : now_true ^ 1;
      if (open) {
        c->literals[open] = now_true ^ 1;
        APPEND(l->m, l->watches.items[c->literals[1] ^ 1], *--kept);
        continue;
      }
      cause = make_cause(A_CLAUSE, watch.clause >> 1);
    }
    consistent = enforce(l, forced, cause);
    if (!consistent) break;
    truth = l->truth.items;
  }
  while (w < end) *kept++ = *w++;
  l->watches.items[now_true].count = (uint32_t)(kept - first);
  return consistent;
}

static Status run_clauses(Machine *m, Delay *d __attribute__((unused))) {
  Learner *l = m->learner;
  follow_machine(l);
  if (unlikely(l->astray)) { // they wait until the search has caught up, unless it can do so now
    if (m->B != l->choice) return AT_FIXPOINT;
    catch_up_learner(l);
  }
  while (l->queue_start < l->queue.count) {
    Lit a = l->queue.items[l->queue_start++];
    if (truth_of_literal(l, a) > 0 && !tell_clauses(l, a)) return CONFLICT;
  }
  l->queue.count = l->queue_start = 0;
  return AT_FIXPOINT;
}

const DelayClass clauses_class = {.name = "clauses", .run = run_clauses, .show = show_no_goal};

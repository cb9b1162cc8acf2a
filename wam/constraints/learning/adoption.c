// Adoption: records that are just clauses die, and the learner's clauses do their work.
//
// Most Booleans of a flattened model then have no watchers. They become dormant: all that is kept
// of one is a literal, and if it stood for a statement about another Var, it is that statement's.
#include "constraints/learning/learner.h"

static Lit statement_literal(Learner *l, Statement s) {
  Track *t = track_of(l, s.x);
  return t ? literal_saying(l, t, s.claim, s.value) : is_entailed(s) ? ALWAYS : NEVER;
}

void give_clause(Machine *m, const Statement *statements, size_t count) {
  Learner *l = m->learner;
  APPEND(m, l->proposed, (uint32_t)count);
  for (size_t n = 0; n < count; n++) APPEND(m, l->proposed, statement_literal(l, statements[n]));
}

void give_equivalence(Machine *m, Statement a, Statement b) {
  APPEND(m, m->learner->equivalent, statement_literal(m->learner, a));
  APPEND(m, m->learner->equivalent, statement_literal(m->learner, b));
}

bool wants_more_clauses(const Machine *m) {
  enum { MOST_LITERALS = 1 << 21, BYTES_A_LITERAL = 128 };
  size_t count = m->learner->proposed.count;
  return count < MOST_LITERALS && count * BYTES_A_LITERAL < m->memory_limit;
}

static void retire_adopted(Learner *l) {
  FOR_ITEMS(d, l->adopted) retire(l->m, *d);
  FOR_ITEMS(t, l->tracks) {
    if (!t->dormant) drop_dead_watchers(l->m, t->x);
  }
}

static bool is_watched(const Var *x) {
  for (Change change = 0; change < CHANGES; change++)
    if (x->watchers[change]) return true;
  return false;
}

Lit leading_literal(Lit *same, Lit a) {
  while (same[a >> 1] != (a & ~1U)) {
    Lit next = same[a >> 1];
    same[a >> 1] = same[next >> 1] ^ (next & 1);
    a = next ^ (a & 1);
  }
  return a;
}

static void join_equivalents(Learner *l, Lit *same) {
  for (uint32_t n = 0; n < l->equivalent.count; n += 2) {
    Lit a = leading_literal(same, l->equivalent.items[n]);
    Lit b = leading_literal(same, l->equivalent.items[n + 1]);
    if (a != (b ^ 1) && proposition_of(l, a)->kind == DORMANT) {
      same[a >> 1] = b ^ (a & 1);
    } else if (a != (b ^ 1) && proposition_of(l, b)->kind == DORMANT) {
      same[b >> 1] = a ^ (b & 1);
    } else {
      const Lit both[] = {2, a, b ^ 1, 2, a ^ 1, b};
      for (size_t k = 0; k < 6; k++) APPEND(l->m, l->proposed, both[k]);
    }
  }
}

// Drops false and repeated literals. Returns how many are left, or -1 if the clause always holds.
static int64_t simplify(const Learner *l, Lit *literals, uint32_t size, Lit *same, bool *present) {
  uint32_t kept = 0;
  bool holds = false;
  for (uint32_t n = 0; n < size; n++) {
    Lit a = leading_literal(same, literals[n]);
    holds |= truth_of_literal(l, a) > 0 || present[a ^ 1];
    if (!truth_of_literal(l, a) && !present[a]) present[literals[kept++] = a] = true;
  }
  for (uint32_t n = 0; n < kept; n++) present[literals[n]] = false;
  return holds ? -1 : (int64_t)kept;
}

static bool add_proposed(Learner *l, Lit *same) {
  size_t bytes = 2 * (size_t)l->propositions.count;
  bool *present = memset(scratch_alloc(l->m, bytes), 0, bytes);
  Buffer units = {0};
  for (uint32_t at = 0; at < l->proposed.count; at += 1 + l->proposed.items[at]) {
    Lit *literals = l->proposed.items + at + 1;
    int64_t size = simplify(l, literals, literals[-1], same, present);
    if (!size) return false;
    if (size == 1) PUSH(l->m, &units, Lit, *literals);
    if (size > 1) add_clause(l, literals, (uint32_t)size, 0);
  }
  l->first_learnt = l->arena.count;
  while (units.length)
    if (!enforce(l, POP(&units, Lit), make_cause(A_MOTIVE, AS_GIVEN))) return false;
  return true;
}

bool adopt_records(Learner *l) {
  Machine *m = l->m;
  if (l->has_adopted) {
    retire_adopted(l);
    return true;
  }
  l->has_adopted = true;
  char *top = m->scratch_top;
  FOR_ITEMS(d, l->model->records) {
    const DelayClass *class = class_of(*d);
    if (class->as_clauses && class->as_clauses(m, *d)) APPEND(m, l->adopted, *d);
    m->scratch_top = top;
  }
  retire_adopted(l);
  for (Track *t = l->tracks.items + (l->manner.unread ? 0 : l->model->read);
       t < l->tracks.items + l->tracks.count; t++) {
    t->dormant = t->boolean && !is_watched(t->x) && t->x != l->manner.cost;
    if (t->dormant) proposition_of(l, t->boolean)->kind = DORMANT;
  }
  Lit *same = scratch_alloc(m, l->propositions.count * sizeof *same);
  for (uint32_t n = 0; n < l->propositions.count; n++) same[n] = 2 * n;
  join_equivalents(l, same);
  FOR_ITEMS(t, l->tracks) t->boolean = leading_literal(same, t->boolean);
  bool consistent = add_proposed(l, same);
  m->scratch_top = top;
  return consistent;
}

void wake_booleans(Learner *l) {
  FOR_ITEMS(t, l->tracks) {
    if (!t->dormant) continue;
    Var *x = t->x;
    int64_t value = truth_of_literal(l, t->boolean) > 0 ? t->most : t->least;
    set_value(l->m, x, value);
  }
}

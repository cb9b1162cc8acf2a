// Sums of Booleans as clauses, where few will do. A cover is some Booleans that together exceed
// the limit, though no fewer do. Not all of them can add their most.
#include <stdlib.h>

#include "constraints/propagators/arithmetic/sums.h"

// For each Boolean, the clauses may take as much room as so many of two literals. Longer ones are
// slower, and count for more.
enum { ROOM_EACH = 20, MOST_BOOLEANS = 500 };

typedef struct {
  int64_t weight;
  Statement least; // that it adds nothing
} Item;

typedef struct {
  Machine *m;
  Item *items, *end;
  Statement *clause;
  int64_t room;
  bool giving; // or else only counting
} Covers;

static int heavier_first(const void *a, const void *b) {
  const Item *x = a, *y = b;
  if (x->weight != y->weight) return x->weight < y->weight ? 1 : -1;
  return (x->least.x > y->least.x) - (x->least.x < y->least.x);
}

// The items from `next` on weigh `rest` together.
// NOLINTNEXTLINE(misc-no-recursion): it goes MOST_BOOLEANS deep
static void complete_cover(Covers *c, size_t size, const Item *next, int64_t rest, int64_t slack) {
  if (slack < 0) {
    c->room -= size <= 2 ? 1 : 2 * (int64_t)size;
    if (c->giving) give_clause(c->m, c->clause, size);
    return;
  }
  for (; next < c->end && rest > slack && c->room >= 0; rest -= next++->weight) {
    c->clause[size] = next->least;
    complete_cover(c, size + 1, next + 1, rest - next->weight, slack - next->weight);
  }
}

// Returns whether there is room for them.
static bool find_covers(Machine *m, const SumView *sum, SumSide side, bool giving) {
  Item *items = scratch_alloc(m, sum->count * sizeof *items);
  Covers c = {m,
              items,
              items,
              scratch_alloc(m, (sum->count + 1) * sizeof(Statement)),
              ROOM_EACH * (int64_t)sum->count,
              giving};
  int64_t slack = -side.sign * sum->constant - side.gap, total = 0;
  for (size_t n = 0; n < sum->count; n++) {
    Var *x = sum->vars[n];
    int64_t factor = side.sign * factor_at(sum, n);
    slack -= least_of(factor, x);
    if (is_fixed(x)) continue;
    *c.end++ = (Item){magnitude(factor), {x, EQUALS, factor > 0 ? x->min : x->max}};
    total += magnitude(factor);
  }
  qsort(items, (size_t)(c.end - items), sizeof *items, heavier_first);
  if (side.condition.x) c.clause[0] = negated(side.condition);
  complete_cover(&c, side.condition.x != NULL, items, total, slack);
  return c.room >= 0;
}

bool give_covers(Machine *m, const SumView *sum, const SumSide *sides, size_t count) {
  if (!wants_more_clauses(m)) return false;
  for (size_t n = 0; n < sum->count; n++)
    if (n == MOST_BOOLEANS || sum->vars[n]->max - sum->vars[n]->min > 1) return false;
  for (size_t n = 0; n < count; n++)
    if (!find_covers(m, sum, sides[n], false)) return false;
  for (size_t n = 0; n < count; n++) find_covers(m, sum, sides[n], true);
  return true;
}

bool give_relation(Machine *m, const SumView *sum, Relation relation) {
  return give_covers(m, sum, (SumSide[]){{.sign = 1}, {.sign = -1}}, relation == IS_EQUAL ? 2 : 1);
}

bool give_sum_as_clauses(Machine *m, const Delay *d) {
  SumView sum = view_sum(d, link_count(d));
  return give_relation(m, &sum, (Relation)((Sum *)delay_raw(d))->relation);
}

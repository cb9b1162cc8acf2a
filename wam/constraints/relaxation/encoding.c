// A model as a linear programme: the rows that its records give, its clauses, and the rows that tie
// each Var to the literals about it.
#include <math.h>

#include "constraints/relaxation/programme.h"

// ---- A Var and its literals

static bool is_used(const Relaxation *r, Lit a) {
  return a && literal_line(r, a) && !line_at(r, literal_line(r, a) - 1)->minor;
}

static void add_value(Relaxation *r, Track *t, int64_t factor, int64_t value) {
  add_given_term(r, (RowTerm){factor, {t->x, EQUALS, value}});
}

static void add_self(Relaxation *r, const Track *t, int64_t factor) {
  add_given_term(r, (RowTerm){factor, {t->x, ITSELF, 0}});
}

// It has just one of its values, and that gives the Var itself and its bounds.
static void encode_fully(Relaxation *r, Track *t) {
  FOR_VALUES(value, t->x) add_value(r, t, 1, value);
  r->limit += 1, keep_sum(r, true);
  if (var_line(r, t->x)) {
    add_self(r, t, 1);
    FOR_VALUES(value, t->x) add_value(r, t, t->min - value, value);
    r->limit += t->min, keep_sum(r, true);
  }
  Lit before = ALWAYS;
  int64_t value = t->min;
  FOR_ITEMS(mark, t->marks) {
    if (!is_used(r, mark->at_least) || mark->value <= t->min || mark->value > t->max) continue;
    add_literal_term(r, -1, before), add_literal_term(r, 1, before = mark->at_least);
    for (; value < mark->value; value = next_value(t->x, value)) add_value(r, t, 1, value);
    keep_sum(r, true);
  }
}

#define FOR_USED(mark, t, literal)                                                                 \
  for (const Mark *mark = (t)->marks.items + (t)->low; (mark)->value <= (t)->max; (mark)++)        \
    if (is_used(r, (mark)->literal))

// It has at most one of some values, and is then so far from each of its ends.
static void encode_values(Relaxation *r, Track *t) {
  FOR_USED(mark, t, equals) add_literal_term(r, 1, mark->equals);
  r->limit += 1, keep_sum(r, false);
  for (int64_t sign = -1; sign <= 1 && var_line(r, t->x); sign += 2) {
    int64_t end = sign < 0 ? t->min : t->max;
    add_self(r, t, sign);
    FOR_USED(mark, t, equals) add_literal_term(r, labs(mark->value - end), mark->equals);
    r->limit += (Wide)sign * end, keep_sum(r, false);
  }
}

// Each bound implies the one before it, and adds a step to a staircase below the Var, and above it.
static void encode_bounds(Relaxation *r, Track *t) {
  Lit before = ALWAYS;
  FOR_USED(mark, t, at_least) {
    add_literal_term(r, -1, before), add_literal_term(r, 1, before = mark->at_least);
    keep_sum(r, false);
  }
  if (!before || !var_line(r, t->x)) return;
  int64_t last = t->min;
  add_self(r, t, -1);
  FOR_USED(mark, t, at_least)
  add_literal_term(r, mark->value - last, mark->at_least), last = mark->value;
  r->limit -= t->min, keep_sum(r, false);
  last = 1, before = ALWAYS;
  add_self(r, t, 1);
  FOR_USED(mark, t, at_least) {
    add_literal_term(r, last - mark->value, before);
    last = mark->value, before = mark->at_least;
  }
  add_literal_term(r, last - t->max - 1, before);
  keep_sum(r, false);
}

static void encode_var(Relaxation *r, Track *t) {
  if (!has_room(r) || t->boolean || t->dormant || !is_bounded(t->x) || is_fixed(t->x)) return;
  uint64_t used = 0, size = domain_size(t->x);
  FOR_USED(mark, t, equals) used++;
  if (used && size <= 2 * used + 2) {
    encode_fully(r, t);
  } else {
    if (used) encode_values(r, t);
    encode_bounds(r, t);
  }
}

// ---- The model

static bool is_alias(const Objective *o, const Delay *d) {
  FOR_ITEMS(alias, o->aliases) {
    if (*alias == d) return true;
  }
  return false;
}

// The simplex's costs are the objective's terms. If they are too large, it has none.
static void encode_objective(Relaxation *r) {
  const Objective *o = r->objective;
  FOR_ITEMS(term, o->terms) add_given_term(r, *term);
  if (size_of_sum(r) > GREATEST_ROW) clear_sum(r), r->spoilt = true;
  r->cost_base = (double)(o->constant - r->limit), r->cost_unit = 0;
  FOR_ITEMS(line, r->listed) {
    const Meaning *c = meaning_of(r, *line);
    APPEND(r->m, r->simplex.costs, {*line, (double)c->factor * c->unit});
    r->cost_unit += fabs(LAST(r->simplex.costs).factor);
  }
  r->cost_unit = fmax(sqrt(r->cost_unit / (r->listed.count + 1)), 1);
  FOR_ITEMS(link, r->simplex.costs) link->factor /= r->cost_unit;
  if (o->cost) add_given_term(r, (RowTerm){-o->sign, {o->cost, ITSELF, 0}});
  r->limit -= o->constant;
  if (size_of_sum(r) > GREATEST_ROW) clear_sum(r), r->simplex.costs.count = 0;
  Line *row = line_at(r, r->cost_row = keep_sum_as_it_is(r, true));
  row->low = -INFINITY, row->high = INFINITY;
}

static void join_equivalents(Relaxation *r, const Records *records) {
  Learner *l = r->learner;
  char *top = r->m->scratch_top;
  l->proposed.count = l->equivalent.count = 0;
  FOR_ITEMS(d, *records) {
    const DelayClass *class = class_of(*d);
    if (class->as_clauses && !class->as_rows && !class->cut) class->as_clauses(r->m, *d);
    r->m->scratch_top = top;
  }
  for (uint32_t n = 0; n < l->equivalent.count; n += 2)
    join_literals(r, l->equivalent.items[n], l->equivalent.items[n + 1]);
}

static void encode_records(Relaxation *r, const Records *records) {
  char *top = r->m->scratch_top;
  FOR_ITEMS(d, *records) {
    const DelayClass *class = class_of(*d);
    if (class->cut) APPEND(r->m, r->cutters, *d);
    if (!class->as_rows || is_alias(r->objective, *d) || !has_room(r)) continue;
    class->as_rows(&r->given, *d);
    keep_given_rows(r);
    r->m->scratch_top = top;
  }
}

static void encode_clauses(Relaxation *r) {
  const Learner *l = r->learner;
  for (uint32_t at = 0; at < l->proposed.count && has_room(r); at += 1 + l->proposed.items[at]) {
    for (uint32_t n = 1; n <= l->proposed.items[at]; n++)
      add_literal_term(r, -1, l->proposed.items[at + n]);
    r->limit -= 1, keep_sum(r, false);
  }
}

static void promote_columns(Relaxation *r, const Line *row) {
  FOR_ITEMS(link, row->links) line_at(r, link->line)->minor = false;
}

// A Boolean that stands only in clauses and conditions can mostly satisfy them all by being a half,
// and its rows would fill the basis for nothing. But not if it stands beside a Boolean of the cost,
// nor if it is tied to a value, of which a Var has just one.
static void find_minors(Relaxation *r) {
  enum { COST = 1, VALUE };
  char *parts = scratch_zeroed(r->m, r->meanings.count);
  FOR_ITEMS(c, r->columns) line_at(r, c->line)->minor = !c->x;
  FOR_ITEMS(t, r->learner->tracks) {
    FOR_ITEMS(mark, t->marks) {
      if (mark->equals && literal_line(r, mark->equals))
        parts[literal_line(r, mark->equals) - 1] = VALUE;
    }
  }
  FOR_ITEMS(link, r->simplex.costs) parts[link->line] = line_at(r, link->line)->minor ? COST : 0;
  for (uint32_t n = 0; n < r->meanings.count; n++) {
    const Line *row = line_at(r, n);
    bool major = !meaning_of(r, n)->logical;
    FOR_ITEMS(link, row->links) {
      major |= parts[link->line] == COST || (parts[link->line] && row->links.count == 2);
    }
    if (major) promote_columns(r, row);
    if (parts[n]) line_at(r, n)->minor = false;
  }
  FOR_ITEMS(row, r->simplex.lines) {
    FOR_ITEMS(link, row->links) row->minor |= line_at(r, link->line)->minor;
  }
}

void encode_model(Relaxation *r, const Records *records) {
  join_equivalents(r, records);
  encode_objective(r);
  encode_records(r, records);
  r->logical = true, encode_clauses(r), r->logical = false;
  find_minors(r);
  FOR_ITEMS(t, r->learner->tracks) encode_var(r, t);
}

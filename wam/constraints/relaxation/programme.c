// Columns and rows in integers, and their scaled copies in the simplex.
#include "constraints/relaxation/programme.h"

#include <math.h>

#include "prolog/arithmetic/rational.h"

enum { MAX_BYTES = 1 << 26 };
enum { OF_VARS, OF_LITERALS };

bool has_room(const Relaxation *r) {
  size_t bytes =
      2 * r->entries * sizeof(Link) + r->meanings.count * (sizeof(Line) + sizeof(Meaning));
  return bytes < MAX_BYTES && bytes < r->m->memory_limit / 8;
}

// ---- Columns

// A wide column gets a larger unit, so that its factors are nearer to those of the Booleans.
static uint32_t column_for(Relaxation *r, int kind, uint32_t number, Column c) {
  while (r->line_of[kind].count <= number) APPEND(r->m, r->line_of[kind], 0);
  if (r->line_of[kind].items[number]) return r->line_of[kind].items[number] - 1;
  double unit = ldexp(1, (int)lesser(highest_bit((uint64_t)(c.high - c.low) | 1) / 2, 10));
  c.line = add_column(&r->simplex, (double)c.low / unit, (double)c.high / unit);
  APPEND(r->m, r->meanings, {unit, c.low, c.high, .column = r->columns.count});
  APPEND(r->m, r->columns, c);
  APPEND(r->m, r->losses, {{0, 0}, {0, 0}});
  if (!c.x) APPEND(r->m, r->learner->kept, c.truth);
  r->line_of[kind].items[number] = c.line + 1;
  return c.line;
}

static Lit standing_for(const Relaxation *r, Lit a) {
  return a >> 1 < r->same.count ? leading_literal(r->same.items, a) : a;
}

void join_literals(Relaxation *r, Lit a, Lit b) {
  while (r->same.count <= (a > b ? a : b) >> 1) APPEND(r->m, r->same, 2 * r->same.count);
  APPEND(r->m, r->learner->kept, a);
  APPEND(r->m, r->learner->kept, b);
  a = standing_for(r, a), b = standing_for(r, b);
  if (a >> 1 != b >> 1)
    r->same.items[(a > b ? a : b) >> 1] = (a > b ? b : a) ^ ((a > b ? a : b) & 1);
}

static uint32_t known_line(const Relaxation *r, int kind, uint32_t number) {
  return number < r->line_of[kind].count ? r->line_of[kind].items[number] : 0;
}

uint32_t literal_line(const Relaxation *r, Lit a) {
  return known_line(r, OF_LITERALS, standing_for(r, a) >> 1);
}

uint32_t var_line(const Relaxation *r, const Var *x) {
  return known_line(r, OF_VARS, (uint32_t)x->number);
}

double relaxed_truth(const Rows *given, Statement s) {
  const Relaxation *r = (const Relaxation *)given;
  const Track *t = track_of(r->learner, s.x);
  if (!t) return is_fixed(s.x) ? (double)is_entailed(s) : NAN;
  Lit a = known_literal(t, s.claim, s.value);
  if (a == NO_LITERAL) return NAN;
  a = standing_for(r, a);
  uint32_t line = literal_line(r, a);
  int truth = truth_of_literal(r->learner, a);
  if (!line) return truth ? (double)(truth > 0) : NAN;
  return a & 1 ? 1 - value_at(r, line - 1) : value_at(r, line - 1);
}

// ---- The sum

void add_line_term(Relaxation *r, int64_t factor, uint32_t line) {
  Meaning *meaning = meaning_of(r, line);
  if (!meaning->listed) APPEND(r->m, r->listed, line);
  meaning->listed = true;
  r->spoilt |= __builtin_add_overflow(meaning->factor, factor, &meaning->factor);
}

void add_row_terms(Relaxation *r, int64_t factor, uint32_t row) {
  double unit = meaning_of(r, row)->unit;
  FOR_ITEMS(link, line_at(r, row)->links) {
    int64_t own = (int64_t)(link->factor * unit / meaning_of(r, link->line)->unit), product;
    r->spoilt |= __builtin_mul_overflow(own, factor, &product);
    add_line_term(r, product, link->line);
  }
  r->simplex.inverse.work += 6 * (uint64_t)line_at(r, row)->links.count;
}

void add_literal_term(Relaxation *r, int64_t factor, Lit a) {
  const Learner *l = r->learner;
  a = standing_for(r, a);
  if (a & 1) r->limit -= factor, factor = -factor, a ^= 1;
  if (truth_of_literal(l, a) && !l->log.items[proposition_of(l, a)->at].level)
    r->limit -= truth_of_literal(l, a) > 0 ? factor : 0;
  else
    add_line_term(r, factor, column_for(r, OF_LITERALS, a >> 1, (Column){.truth = a, .high = 1}));
}

void add_given_term(Relaxation *r, RowTerm term) {
  Statement s = term.what;
  Track *t = track_of(r->learner, s.x);
  bool itself = s.claim == ITSELF;
  if (!t) {
    r->spoilt |= !is_fixed(s.x);
    r->limit -= (Wide)term.factor * (itself ? s.x->min : is_entailed(s));
  } else if (!itself) {
    add_literal_term(r, term.factor, literal_saying(r->learner, t, s.claim, s.value));
  } else if (t->boolean || t->dormant) {
    r->limit -= (Wide)term.factor * t->least;
    add_literal_term(r, term.factor, t->boolean);
  } else if (t->least == t->most) {
    r->limit -= (Wide)term.factor * t->least;
  } else if ((double)greater(-t->least, t->most) > GREATEST_ROW) {
    r->spoilt = true;
  } else {
    Column c = {.x = s.x, .low = t->least, .high = t->most};
    add_line_term(r, term.factor, column_for(r, OF_VARS, (uint32_t)s.x->number, c));
  }
}

void clear_sum(Relaxation *r) {
  FOR_ITEMS(line, r->listed) meaning_of(r, *line)->listed = false, meaning_of(r, *line)->factor = 0;
  r->listed.count = 0, r->limit = 0, r->spoilt = false;
}

// ---- Rows

double size_of_sum(const Relaxation *r) {
  double size = r->spoilt ? INFINITY : fabs((double)r->limit);
  FOR_ITEMS(line, r->listed) {
    const Meaning *c = meaning_of(r, *line);
    size += fabs((double)c->factor) * (double)greater(1, greater(-c->low, c->high));
  }
  return size;
}

// By how much a sum that is not too large can exceed its limit.
static int64_t greatest_excess(const Relaxation *r) {
  int64_t excess = -(int64_t)r->limit;
  FOR_ITEMS(line, r->listed) {
    const Meaning *c = meaning_of(r, *line);
    excess += c->factor * (c->factor > 0 ? c->high : c->low);
  }
  return excess;
}

// A column that satisfies an inequality by one step from its worst bound needs no greater factor
// than that takes. And a common divisor rounds the limit down.
static void tighten(Relaxation *r, int64_t excess) {
  int64_t divisor = 0;
  FOR_ITEMS(line, r->listed) {
    Meaning *c = meaning_of(r, *line);
    int64_t factor = greater(-excess, lesser(c->factor, excess));
    r->limit -= (c->factor - factor) * (factor > 0 ? c->high : c->low);
    c->factor = factor;
    if (divisor != 1) divisor = common_divisor(factor, divisor);
  }
  if (divisor <= 1) return;
  FOR_ITEMS(line, r->listed) meaning_of(r, *line)->factor /= divisor;
  r->limit = (r->limit - (r->limit < 0 ? divisor - 1 : 0)) / divisor;
}

uint32_t keep_sum_as_it_is(Relaxation *r, bool equation) {
  char *top = r->m->scratch_top;
  Link *links = scratch_alloc(r->m, r->listed.count * sizeof *links);
  size_t count = 0;
  double square = 0;
  FOR_ITEMS(line, r->listed) {
    double factor = (double)meaning_of(r, *line)->factor * meaning_of(r, *line)->unit;
    if (factor != 0) links[count++] = (Link){*line, factor}, square += factor * factor;
  }
  double unit = count ? ldexp(1, ilogb(square) / 2) : 1, high = (double)r->limit / unit;
  for (size_t n = 0; n < count; n++) links[n].factor /= unit;
  uint32_t row = add_row(&r->simplex, links, count, equation ? high : -INFINITY, high);
  APPEND(r->m, r->meanings,
         {unit, equation ? (int64_t)r->limit : NO_BOUND, (int64_t)r->limit, .size = size_of_sum(r),
          .logical = r->logical});
  r->entries += count;
  r->simplex.inverse.work += 100 + 20 * count;
  r->m->scratch_top = top;
  clear_sum(r);
  return row;
}

void keep_sum(Relaxation *r, bool equation) {
  size_t count = 0;
  FOR_ITEMS(line, r->listed) count += meaning_of(r, *line)->factor != 0;
  bool useful = count > 1 && has_room(r) && size_of_sum(r) < GREATEST_ROW &&
                (equation || greatest_excess(r) > 0);
  if (useful && !equation) tighten(r, greatest_excess(r));
  if (useful) keep_sum_as_it_is(r, equation);
  clear_sum(r);
}

// Where its condition is false, a row has as much more room as it can use.
void keep_given_rows(Relaxation *r) {
  uint32_t next = 0;
  FOR_ITEMS(row, r->given.rows) {
    if (!has_room(r)) break;
    r->limit = row->limit;
    for (; next < row->end; next++) add_given_term(r, r->given.terms.items[next]);
    if (row->condition.x && size_of_sum(r) < GREATEST_ROW)
      add_given_term(r, (RowTerm){-greater(greatest_excess(r), 0), negated(row->condition)});
    else if (row->condition.x)
      r->spoilt = true;
    r->logical = row->condition.x;
    keep_sum(r, row->equation);
  }
  r->logical = false;
  r->given.rows.count = r->given.terms.count = 0;
}

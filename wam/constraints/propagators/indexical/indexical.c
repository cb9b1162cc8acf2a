// Running an indexical: it waits until its range can only shrink, and from then on keeps X in it.
#include "constraints/propagators/indexical/indexical.h"

#include "constraints/domains/change.h"
#include "constraints/domains/set.h"
#include "constraints/propagators/exact/sums.h"
#include "core/errors.h"

// The links are the Vars. This follows them, and then come the pieces, and how each Var is read.
typedef struct {
  int64_t ready;
  uint32_t node_count, piece_count;
  Node nodes[];
} Program;

INLINE Indexical indexical_of(const Delay *d) {
  const Program *p = delay_raw(d);
  return (Indexical){delay_vars(d), p->nodes,      (const Piece *)(p->nodes + p->node_count),
                     link_count(d), p->node_count, p->piece_count};
}
INLINE uint8_t *reads_of(const Indexical *ix) { return (uint8_t *)(ix->pieces + ix->piece_count); }

typedef struct {
  Machine *m;
  Indexical ix;
  int64_t *slots;
  bool settled; // all that it reads is fixed
} Run;

// The value of a node, or NO_RESULT. It is NO_VALUE if it depends on a bound that is missing.
INLINE int64_t value_at(const Run *r, NodeIndex node) {
  int64_t value = evaluate_node(&(Tree){.nodes = r->ix.nodes}, node, r->slots);
  if (unlikely(value == NO_VALUE) && r->settled) representation_error(r->m, "domain_value");
  return value;
}

// An end that cannot be told yet makes an interval as wide as it may be, or as narrow.
INLINE Range interval_at(const Run *r, Piece p, bool wide) {
  int64_t low = value_at(r, p.first), high = p.kind == R_POINT ? low : value_at(r, p.second);
  if (likely(low < NO_RESULT && high < NO_RESULT)) return (Range){low, high};
  if (!wide || r->settled) return (Range){1, 0};
  return (Range){low < NO_RESULT ? low : INF, high < NO_RESULT ? high : SUP};
}

static Set new_set(Machine *m, size_t room) {
  return (Set){scratch_alloc(m, room * sizeof(Range)), 0};
}
static Set tidied(Set s) { return (Set){s.ranges, normalize_ranges(s.ranges, s.count)}; }

static Set complement(Machine *m, Set s) {
  s.ranges = gaps_between(m, s.ranges, &s.count);
  return s;
}

static Set joined(Machine *m, Set a, Set b) {
  Set both = new_set(m, a.count + b.count);
  for (size_t n = 0; n < a.count; n++) both.ranges[both.count++] = a.ranges[n];
  for (size_t n = 0; n < b.count; n++) both.ranges[both.count++] = b.ranges[n];
  return tidied(both);
}

static Set shifted(const Run *r, Set s, int64_t offset, bool wide) {
  if (offset >= NO_RESULT) return wide && !r->settled ? complement(r->m, (Set){0}) : (Set){0};
  if (offset > MAX_VALUE) type_error(r->m, "integer", value_cell(offset));
  for (Range *range = s.ranges; range < s.ranges + s.count; range++) {
    if (range->low > INF) range->low = outer_low(lesser(range->low, SUP) + offset);
    range->high = range->high < SUP ? outer_high(range->high + offset) : SUP;
  }
  return tidied(s);
}

// NOLINTNEXTLINE(misc-no-recursion): a range's depth is bounded
static Set set_at(const Run *r, size_t index, bool wide) {
  Machine *m = r->m;
  Piece p = r->ix.pieces[index];
  Set s;
  switch (p.kind) {
  case R_DOMAIN: s.ranges = domain_ranges(m, r->ix.vars[p.first], &s.count); return s;
  case R_SHIFT: return shifted(r, set_at(r, p.first, wide), value_at(r, p.second), wide);
  case R_COMPLEMENT: return complement(m, set_at(r, p.first, !wide));
  case R_UNION: return joined(m, set_at(r, p.first, wide), set_at(r, p.second, wide));
  case R_INTERSECTION:
    s = complement(m, set_at(r, p.first, wide));
    return complement(m, joined(m, s, complement(m, set_at(r, p.second, wide))));
  default:
    s = new_set(m, 1);
    s.ranges[s.count++] = interval_at(r, p, wide);
    return tidied(s);
  }
}

// The commonest ranges need not be made as sets.
INLINE bool narrow(const Run *r) {
  Var *const *vars = r->ix.vars;
  Piece p = r->ix.pieces[r->ix.piece_count - 1];
  if (p.kind <= R_POINT) {
    Range range = interval_at(r, p, true);
    return range.low <= range.high && set_bounds(r->m, vars[0], range.low, range.high);
  }
  if (p.kind == R_DOMAIN) return keep_domain(r->m, vars[0], vars[p.first], 0);
  Set s = set_at(r, r->ix.piece_count - 1, true);
  return keep_ranges(r->m, vars[0], s.ranges, s.count);
}

bool is_ready(const Indexical *ix, const uint8_t *reads) {
  for (size_t n = 1; n < ix->var_count; n++)
    if (reads[n] & READS_VALUE && !is_fixed(ix->vars[n])) return false;
  return only_shrinks(ix);
}

INLINE Run start_run(Machine *m, const Indexical *ix) {
  Run r = {m, *ix, scratch_alloc(m, 2 * ix->var_count * sizeof(int64_t)), true};
  for (size_t n = 1; n < ix->var_count; n++) {
    const Var *y = ix->vars[n];
    r.slots[2 * n] = y->min < -MAX_VALUE ? NO_VALUE : y->min;
    r.slots[2 * n + 1] = y->max == SUP ? NO_VALUE : y->max;
    r.settled &= is_fixed(y);
  }
  return r;
}

Range *present_range(Machine *m, const Indexical *ix, size_t *count) {
  Run r = start_run(m, ix);
  Set s = set_at(&r, ix->piece_count - 1, true);
  *count = s.count;
  return s.ranges;
}

static Status run_indexical(Machine *m, Delay *d) {
  Program *program = delay_raw(d);
  Indexical ix = indexical_of(d);
  if (unlikely(!program->ready)) {
    if (!is_ready(&ix, reads_of(&ix))) return AT_FIXPOINT;
    set_raw(m, &program->ready, true);
  }
  Run r = start_run(m, &ix);
  return !narrow(&r) ? CONFLICT : r.settled ? ENTAILED : AT_FIXPOINT;
}

// X is watched so that answers find the record. Its binding tells the range nothing.
static bool wake_unless_target(Machine *m, Delay *d, Var *bound __attribute__((unused)),
                               int64_t number) {
  if (number) schedule(m, d);
  return true;
}

static Delay *general_record(Machine *m, Cell goal, const Indexical *ix, const uint8_t *reads) {
  static const DelayClass class = {
      .name = "indexical", .run = run_indexical, .shortcut = wake_unless_target, .module = "clpfd"};
  size_t nodes = ix->node_count * sizeof(Node), pieces = ix->piece_count * sizeof(Piece);
  Delay *d = new_delay(m, &class, goal, ix->var_count,
                       WORDS(sizeof(Program) + nodes + pieces + ix->var_count));
  Program *program = delay_raw(d);
  program->node_count = (uint32_t)ix->node_count, program->piece_count = (uint32_t)ix->piece_count;
  if (nodes) memcpy(program->nodes, ix->nodes, nodes);
  memcpy(program->nodes + ix->node_count, ix->pieces, pieces);
  memcpy((char *)program->nodes + nodes + pieces, reads, ix->var_count);
  for (size_t n = 0; n < ix->var_count; n++) {
    Change change = !n || reads[n] & READS_VALUE ? ON_VALUE
                    : reads[n] & READS_DOMAIN    ? ON_DOMAIN
                                                 : ON_BOUNDS;
    watch(m, d, delay_vars(d)[n] = ix->vars[n], change, (int64_t)n);
  }
  return d;
}

bool post_indexical(Machine *m, Cell goal, Indexical ix, const uint8_t *reads) {
  separate(m, ix.vars, ix.var_count);
  if (suits_gate(&ix)) return post_gate(m, goal, &ix, reads);
  Delay *d = exclusion_record(m, goal, &ix);
  return post(m, d ? d : general_record(m, goal, &ix, reads));
}

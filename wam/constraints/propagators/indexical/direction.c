// Which way a range can move as domains shrink.
//
// A least value only rises and a greatest only falls. So the lower end of an interval only rises if
// its slope is at least 0 in each least value, and at most 0 in each greatest. Slopes are bounded
// over the present domains: that of A + B - A * B in A is 1 - B, which for a Boolean is not below
// 0.
#include <math.h>

#include "constraints/propagators/indexical/indexical.h"

// A double would round the largest values.
typedef long double Real;
typedef struct {
  Real low, high;
} Span;

// The values of a node, and what it may gain when one slot gains 1.
typedef struct {
  Span value, slope;
} Trend;

static const Span anything = {-INFINITY, INFINITY}, zero = {0, 0};

static Real least(Real a, Real b) { return a < b ? a : b; }
static Real most(Real a, Real b) { return a > b ? a : b; }
static Span hull(Span a, Span b) { return (Span){least(a.low, b.low), most(a.high, b.high)}; }
static Span plus(Span a, Span b) { return (Span){a.low + b.low, a.high + b.high}; }
static Span minus(Span a) { return (Span){-a.high, -a.low}; }
static bool is_zero(Span a) { return a.low == 0 && a.high == 0; }

static Span scaled(Span a, Real by) {
  if (by == 0) return zero;
  Real low = a.low == 0 ? 0 : a.low * by, high = a.high == 0 ? 0 : a.high * by;
  return by > 0 ? (Span){low, high} : (Span){high, low};
}
static Span times(Span a, Span b) { return hull(scaled(a, b.low), scaled(a, b.high)); }

// Rounding moves a quotient by less than 1, and keeps its sign and its direction.
static Span quotient(Span a, Span divisor) {
  Span exact = times(a, (Span){1 / divisor.high, 1 / divisor.low});
  return (Span){exact.low >= 0 ? 0 : exact.low - 1, exact.high <= 0 ? 0 : exact.high + 1};
}

static bool is_named(const Node *node, const char *name) {
  return node->op == N_APPLY && !strcmp(node->operation->name, name);
}

static Trend operation_trend(const Node *node, Trend x, Trend y) {
  if (is_named(node, "min") || is_named(node, "max"))
    return (Trend){hull(x.value, y.value), hull(x.slope, y.slope)};
  if (is_named(node, "abs")) {
    Span sign = {x.value.low >= 0 ? 1 : -1, x.value.high <= 0 ? -1 : 1};
    return (Trend){{0, most(-x.value.low, x.value.high)}, times(x.slope, sign)};
  }
  if ((is_named(node, "//") || is_named(node, "div")) && (y.value.low > 0 || y.value.high < 0)) {
    Span pull = times(times(x.value, minus(y.slope)), (Span){0, 1}); // of the divisor
    return (Trend){quotient(x.value, y.value), hull(quotient(x.slope, y.value), pull)};
  }
  return (Trend){anything, is_zero(x.slope) && is_zero(y.slope) ? zero : anything};
}

// NOLINTNEXTLINE(misc-no-recursion): a tree's depth is bounded
static Trend trend_of(const Indexical *ix, NodeIndex index, int64_t slot) {
  const Node *node = &ix->nodes[index];
  if (node->op == N_CONSTANT) return (Trend){{node->value, node->value}, zero};
  if (node->op == N_SLOT) {
    const Var *x = ix->vars[node->value / 2];
    return (Trend){
        {x->min > INF ? (Real)x->min : -INFINITY, x->max < SUP ? (Real)x->max : INFINITY},
        {node->value == slot, node->value == slot}};
  }
  Trend x = trend_of(ix, node->operands[0], slot);
  Trend y = operand_count(node->op) == 2 ? trend_of(ix, node->operands[1], slot) : x;
  switch (node->op) {
  case N_PLUS: return x;
  case N_NEGATE: return (Trend){minus(x.value), minus(x.slope)};
  case N_ADD: return (Trend){plus(x.value, y.value), plus(x.slope, y.slope)};
  case N_SUBTRACT: return (Trend){plus(x.value, minus(y.value)), plus(x.slope, minus(y.slope))};
  case N_MULTIPLY:
    return (Trend){times(x.value, y.value), plus(times(x.slope, y.value), times(x.value, y.slope))};
  default: return operation_trend(node, x, y);
  }
}

// Whether a node only rises (1), only falls (-1) or stays (0) as the slots within a part of it
// move.
// NOLINTNEXTLINE(misc-no-recursion): a tree's depth is bounded
static bool moves_only(const Indexical *ix, NodeIndex whole, NodeIndex part, int way) {
  const Node *node = &ix->nodes[part];
  for (size_t n = 0; n < operand_count(node->op); n++)
    if (!moves_only(ix, whole, node->operands[n], way)) return false;
  if (node->op != N_SLOT || is_fixed(ix->vars[node->value / 2])) return true;
  Span slope = trend_of(ix, whole, node->value).slope;
  return way ? scaled(slope, node->value % 2 ? -way : way).low >= 0 : is_zero(slope);
}

// Whether a piece only shrinks (1) or only grows (-1).
// NOLINTNEXTLINE(misc-no-recursion): a range's depth is bounded
static bool changes_only(const Indexical *ix, size_t index, int way) {
  Piece p = ix->pieces[index];
  switch (p.kind) {
  case R_INTERVAL:
    return moves_only(ix, p.first, p.first, way) && moves_only(ix, p.second, p.second, -way);
  case R_POINT: return moves_only(ix, p.first, p.first, 0);
  case R_DOMAIN: return way > 0 || is_fixed(ix->vars[p.first]);
  case R_SHIFT: return changes_only(ix, p.first, way) && moves_only(ix, p.second, p.second, 0);
  case R_COMPLEMENT: return changes_only(ix, p.first, -way);
  default: return changes_only(ix, p.first, way) && changes_only(ix, p.second, way);
  }
}

bool only_shrinks(const Indexical *ix) { return changes_only(ix, ix->piece_count - 1, 1); }

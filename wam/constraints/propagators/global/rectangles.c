// Two rectangles of disjoint2/1: one lies wholly before the other, across or upwards.
#include "constraints/propagators/global/global.h"

typedef struct {
  Var *at, *size;
} Span;

// The links: along each axis, a span for each rectangle.
typedef struct {
  Span first, second;
} Axis;

// An outer stretch stands for integers of any size, so a bound in one tells nothing.
static bool may_precede(Span a, Span b) {
  return a.at->min == INF || a.size->min == INF || b.at->max == SUP ||
         a.at->min + a.size->min <= b.at->max;
}

static bool must_precede(Span a, Span b) {
  return a.at->max != SUP && a.size->max != SUP && b.at->min != INF &&
         a.at->max + a.size->max <= b.at->min;
}

static bool may_part(const Axis *axis) {
  return may_precede(axis->first, axis->second) || may_precede(axis->second, axis->first);
}

static bool must_part(const Axis *axis) {
  return must_precede(axis->first, axis->second) || must_precede(axis->second, axis->first);
}

static bool keep_off(Machine *m, Span a, Span b) {
  if (a.size->min == INF || b.size->min == INF) return true;
  int64_t last_before = b.at->max == SUP ? SUP : b.at->max - a.size->min;
  int64_t first_after = b.at->min == INF ? INF : b.at->min + b.size->min;
  if (!forbid(m, a.at, last_before + 1, first_after - 1)) return false;
  if (may_precede(b, a) || b.at->max == SUP || a.at->min == INF) return true;
  return set_max(m, a.size, b.at->max - a.at->min);
}

static Status run_rectangles(Machine *m, Delay *d) {
  const Axis *axes = (Axis *)delay_vars(d);
  if (must_part(&axes[0]) || must_part(&axes[1])) return ENTAILED;
  bool across = may_part(&axes[0]), upwards = may_part(&axes[1]);
  if (across == upwards) return fixpoint_if(across);
  const Axis *axis = &axes[upwards];
  uint64_t width = total_width(delay_vars(d), 8);
  if (!keep_off(m, axis->first, axis->second) || !keep_off(m, axis->second, axis->first))
    return CONFLICT;
  return status_since(d, width);
}

BUILTIN(rectangles, "$disjoint(+Goal, +Vars)",
        "Keeps two rectangles apart. Vars is [X1,W1,X2,W2,Y1,H1,Y2,H2].") {
  static const DelayClass rectangles = {
      .name = "disjoint2", .level = CHEAP, .run = run_rectangles, .module = "clpfd"};
  Delay *d = new_global(m, &rectangles, a, 0, 0, ON_BOUNDS);
  return d && link_count(d) == 8 && post(m, d);
}

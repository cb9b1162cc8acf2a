// diffn, with a record for each two rectangles: one lies wholly before the other, across or
// upwards.
#include "constraints/propagators/arithmetic/linear.h"
#include "constraints/propagators/global/record.h"
#include "core/errors.h"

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

// A search that learns does better to speak of the four ways in which the two can lie.
static bool name_the_ways(Machine *m, Delay *d) {
  const Span *spans = (Span *)delay_vars(d);
  BoolLiteral ways[4];
  size_t count = 0;
  kill_delay(m, d);
  for (int n = 0; n < 4; n++) {
    Span a = spans[n], b = spans[n ^ 1];
    if (!may_precede(a, b)) continue;
    Linear before = {(Addend[]){{1, a.at}, {1, a.size}, {-1, b.at}}, 3, 0, IS_AT_MOST};
    if (!post_reified(m, d->goal, before, ways[count++] = new_literal(m))) return false;
  }
  return post_disjunction(m, d->goal, ways, count, (BoolLiteral){new_var(m, 1, 1), 1});
}

static bool keep_apart(Machine *m, Cell goal, Rectangle a, Rectangle b) {
  static const DelayClass rectangles = {
      .name = "disjoint2", .run = run_rectangles, .prepare = name_the_ways, .module = "clpfd"};
  Axis axes[] = {{{a.x, a.width}, {b.x, b.width}}, {{a.y, a.height}, {b.y, b.height}}};
  if (must_part(&axes[0]) || must_part(&axes[1])) return true;
  return post(m, new_global(m, &rectangles, goal, (Vars){(Var **)axes, 8}, NO_VARS, 0, ON_BOUNDS));
}

bool post_diffn(Machine *m, Cell goal, const Rectangle *rectangles, size_t count) {
  for (size_t i = 0; i < count; i++) {
    poll_signals(m);
    for (size_t j = i + 1; j < count; j++)
      if (!keep_apart(m, goal, rectangles[i], rectangles[j])) return false;
  }
  return true;
}

// At any place along one axis, the rectangles there fit side by side into the extent of the other.
static bool post_cross_sections(Machine *m, Cell goal, const Rectangle *rectangles, size_t count,
                                int axis) {
  Task *tasks = SCRATCH(m, Task, count);
  int64_t low = SUP, high = INF;
  Wide total = 0;
  for (size_t n = 0; n < count; n++) {
    const Span *spans = (const Span *)&rectangles[n], along = spans[axis], across = spans[!axis];
    tasks[n] = (Task){along.at, along.size, NULL, across.size};
    low = lesser(low, across.at->min), high = greater(high, across.at->max + across.size->max);
    total += across.size->max;
  }
  return total <= high - low ||
         post_cumulative(m, goal, tasks, count, new_var(m, high - low, high - low), THRIFTY);
}

bool post_areas(Machine *m, Cell goal, const Rectangle *rectangles, size_t count) {
  const Span *spans = (const Span *)rectangles;
  for (const Span *s = spans; s < spans + 2 * count; s++)
    if (s->size->min < 0 || greater(s->size->max, greater(-s->at->min, s->at->max)) > INT32_MAX)
      return true;
  return count < 3 || (post_cross_sections(m, goal, rectangles, count, 0) &&
                       post_cross_sections(m, goal, rectangles, count, 1));
}

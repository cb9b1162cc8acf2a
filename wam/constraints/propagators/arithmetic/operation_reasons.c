// The reasons that operations give, found from their results alone.
//
// The statement's opposite and the past bounds make a box. If the results at its corners all lie to
// one side of z, the box holds no solution. It is then widened for as long as that stays so.
#include "constraints/propagators/arithmetic/operation.h"

// The values of x are tried one by one, if they began within this span.
enum { FEW_TRIALS = 256 };

typedef struct {
  const Operation *op;
  int64_t ends[3][2]; // the least and the greatest of x, y and z
} Trial;

static Var interval(const int64_t *ends) {
  int64_t width = ends[1] - ends[0];
  return (Var){
      .min = ends[0], .max = ends[1], .bits = width < 64 ? bits_up_to(width) : (uint64_t)width + 1};
}

static bool is_empty(const Trial *t) {
  Var x = interval(t->ends[0]), y = interval(t->ends[1]);
  if (!t->op->is_monotone(&x, &y)) return false;
  bool below = true, above = true;
  for (int corner = 0; corner < 4; corner++) {
    int64_t a = t->ends[0][corner & 1], b = t->ends[1][corner >> 1];
    if (!is_defined_at(t->op, a, b)) return false;
    int64_t result = t->op->compute(a, b);
    below &= result < t->ends[2][0];
    above &= result > t->ends[2][1];
  }
  return below || above;
}

static bool try_end(Trial *t, int64_t *end, int64_t wider) {
  int64_t old = *end;
  *end = wider;
  if (!is_empty(t)) *end = old;
  return *end == wider;
}

static void widen(Trial *t, int64_t *end, int64_t too_far) {
  while (magnitude(too_far - *end) > 1) {
    int64_t middle = *end + (too_far - *end) / 2;
    if (!try_end(t, end, middle)) too_far = middle;
  }
}

static bool explain_by_corners(Machine *m, const Operation *op, Var *const *xyz, Statement s) {
  Trial t = {.op = op};
  int64_t first[3][2];
  bool needed[3][2];
  for (int n = 0; n < 3; n++) {
    Var *x = xyz[n];
    first[n][0] = first_min(m, x), first[n][1] = first_max(m, x);
    if (first[n][0] < -MAX_VALUE || first[n][1] > MAX_VALUE) return false;
    t.ends[n][0] = past_min(m, x), t.ends[n][1] = past_max(m, x);
    needed[n][0] = x != s.x || s.claim == AT_LEAST, needed[n][1] = x != s.x || s.claim == AT_MOST;
    for (int side = 0; side < 2; side++)
      if (!needed[n][side]) t.ends[n][side] = negated(s).value;
    if (t.ends[n][0] > t.ends[n][1]) return false;
  }
  if (!is_empty(&t)) return false;
  for (int n = 0; n < 3; n++)
    for (int side = 0; side < 2; side++)
      needed[n][side] = needed[n][side] && !try_end(&t, &t.ends[n][side], first[n][side]);
  for (int n = 3; n-- > 0;)
    for (int side = 0; side < 2; side++) {
      if (!needed[n][side]) continue;
      widen(&t, &t.ends[n][side], first[n][side]);
      because(m, xyz[n], side ? AT_MOST : AT_LEAST, t.ends[n][side]);
    }
  return true;
}

// With y fixed, z is a function of x.
static bool explain_hole(Machine *m, const Operation *op, Var *const *xyz, Statement s) {
  Var *x = xyz[0], *y = xyz[1], *z = xyz[2];
  int64_t low = s.x == x ? s.value : first_min(m, x), high = s.x == x ? s.value : first_max(m, x);
  if (s.x == y || high - low >= FEW_TRIALS || !because_past(m, (Statement){y, EQUALS, y->min}))
    return false;
  for (int64_t a = low; a <= high; a++) {
    if (!is_defined_at(op, a, y->min)) continue;
    int64_t result = op->compute(a, y->min);
    if (s.x == x) return because_past(m, (Statement){z, DIFFERS, result});
    if (result == s.value && !because_past(m, (Statement){x, DIFFERS, a})) return false;
  }
  return true;
}

bool explain_operation(Machine *m, const Operation *op, Var *const *xyz, Statement s) {
  if (s.x && s.claim == EQUALS) return false;
  if (op->is_monotone && explain_by_corners(m, op, xyz, s)) return true;
  return s.x && s.claim == DIFFERS && explain_hole(m, op, xyz, s);
}

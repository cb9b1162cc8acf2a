// The propagator of z = f(x, y), for any operation.
#include "constraints/propagators/arithmetic/operation.h"

#include "prolog/arithmetic/arithmetic.h"

// Every pair of values is tried when there are at most this many.
enum { FEW_PAIRS = 128 };

extern const Operation __start_fido_operations[] __attribute__((visibility("hidden")));
extern const Operation __stop_fido_operations[] __attribute__((visibility("hidden")));

enum { MAX_OPERATIONS = 32 };
typedef struct {
  Cell of[MAX_OPERATIONS];
} Functors;

static void open_functors(Machine *m, void *state) {
  assert(__stop_fido_operations - __start_fido_operations < MAX_OPERATIONS);
  Cell *functor = ((Functors *)state)->of;
  for (const Operation *op = __start_fido_operations; op < __stop_fido_operations; op++)
    *functor++ = make_functor(intern_string(m, op->name), op->arity);
}

PART(Functors, functors, open_functors, NULL)

const Operation *find_operation(Machine *m, Cell functor) {
  const Cell *known = functors(m)->of;
  for (size_t n = 0; known[n]; n++)
    if (known[n] == functor) return &__start_fido_operations[n];
  return NULL;
}

bool is_defined_at(const Operation *op, int64_t x, int64_t y) {
  switch (op->defined) {
  case FOR_NONZERO_Y: return y != 0;
  case FOR_POSITIVE_X: return x > 0;
  case FOR_WHOLE_POWERS: return y >= 0 || magnitude(x) == 1;
  default: return true;
  }
}

typedef struct {
  Delay delay;
  Var *xyz[3];
  const Operation *op;
} Application;

static bool apply_exactly(Machine *m, const Operation *op, Var *const *xyz) {
  const Var *x = xyz[0], *y = xyz[1];
  if (!is_defined_at(op, x->min, y->min)) return false;
  if (is_fixed(x) && is_fixed(y)) {
    int64_t z = op->compute(x->min, y->min);
    if (!set_value(m, xyz[2], z)) return false;
    if (magnitude(z) != SUP) return true;
  } else if (op->narrow && !op->narrow(m, xyz)) {
    return false; // without working out a huge power
  }
  const Function *function = find_function(m, functors(m)->of[op - __start_fido_operations]);
  Cell operands[] = {known_integer(x), known_integer(y)};
  return set_integer(m, xyz[2], apply_function(m, function, operands));
}

static bool has_few_pairs(const Var *x, const Var *y) {
  return is_word(x) && is_word(y) && domain_size(x) * domain_size(y) <= FEW_PAIRS;
}

static Status try_pairs(Machine *m, const Operation *op, Var *x, Var *y, Var *z) {
  uint64_t xs = 0, ys = 0, zs = 0;
  Range results[FEW_PAIRS], ends = {SUP, INF};
  size_t count = 0;
  FOR_VALUES(a, x) {
    FOR_VALUES(b, y) {
      int64_t c = is_defined_at(op, a, b) ? op->compute(a, b) : NO_VALUE;
      if (!has_value(z, c)) continue;
      xs |= (uint64_t)1 << (a - x->min), ys |= (uint64_t)1 << (b - y->min);
      zs |= (uint64_t)1 << ((c - z->min) & 63);
      results[count++] = (Range){c, c};
      ends = (Range){lesser(ends.low, c), greater(ends.high, c)};
    }
  }
  if (!keep_bits(m, x, xs) || !keep_bits(m, y, ys)) return CONFLICT;
  if (!(spares_holes(m, z) ? set_bounds(m, z, ends.low, ends.high)
        : is_word(z)       ? keep_bits(m, z, zs)
                           : keep_ranges(m, z, results, normalize_ranges(results, count))))
    return CONFLICT;
  if (is_fixed(z) && count == domain_size(x) * domain_size(y)) return ENTAILED;
  return is_fixed(x) && is_fixed(y) ? NOT_AT_FIXPOINT : AT_FIXPOINT;
}

bool always_monotone(const Var *x __attribute__((unused)), const Var *y __attribute__((unused))) {
  return true;
}

// Whether z, which is fixed, is the result whatever becomes of x and y.
static bool is_constant(const Operation *op, const Var *x, const Var *y, const Var *z) {
  if (!op->is_monotone || !op->is_monotone(x, y)) return false;
  for (int corner = 0; corner < 4; corner++)
    if (op->compute(corner & 1 ? x->max : x->min, corner & 2 ? y->max : y->min) != z->min)
      return false;
  return true;
}

static Status run_application(Machine *m, Delay *d) {
  const Application *p = (Application *)d;
  Var *x = p->xyz[0], *y = p->xyz[1], *z = p->xyz[2];
  if (is_known(x) && is_known(y)) return entailed_if(apply_exactly(m, p->op, p->xyz));
  Status status = p->op->quick ? p->op->quick(m, p->xyz) : NOT_AT_FIXPOINT;
  if (status != NOT_AT_FIXPOINT) return status;
  if (!p->op->thorough && has_few_pairs(x, y)) return try_pairs(m, p->op, x, y, z);
  if (!p->op->narrow) return AT_FIXPOINT;
  uint64_t before = p->op->idempotent ? 0 : fingerprint(d);
  if (!p->op->narrow(m, p->xyz)) return CONFLICT;
  if (is_known(x) && is_known(y)) return entailed_if(apply_exactly(m, p->op, p->xyz));
  if (is_fixed(z) && is_constant(p->op, x, y, z)) return ENTAILED;
  return p->op->idempotent ? AT_FIXPOINT : status_after(m, d, before);
}

static bool explain_application(Machine *m, Delay *d, Statement s) {
  return explain_operation(m, ((Application *)d)->op, delay_vars(d), s);
}

static void relax_application(Rows *r, const Delay *d) {
  const Application *p = (Application *)d;
  if (p->op->relax && is_bounded(p->xyz[0]) && is_bounded(p->xyz[1]) && is_bounded(p->xyz[2]))
    p->op->relax(r, p->xyz[0], p->xyz[1], p->xyz[2]);
}

static bool merge_operands(Machine *m, Delay *d) {
  const Application *p = (Application *)d;
  kill_delay(m, d);
  return post_operation(m, d->goal, p->op, p->xyz[0], p->xyz[1], p->xyz[2]);
}

bool post_operation(Machine *m, Cell goal, const Operation *op, Var *x, Var *y, Var *z) {
  static const DelayClass application = {.name = "operation",
                                         .run = run_application,
                                         .merged = merge_operands,
                                         .defines = LAST_LINK,
                                         .explain = explain_application,
                                         .as_rows = relax_application,
                                         .module = "clpfd",
                                         .exact = true};
  x = current_var(m, x), y = current_var(m, y), z = current_var(m, z);
  if (op->defined == FOR_NONZERO_Y && !remove_value(m, y, 0)) return false;
  if (op->defined == FOR_POSITIVE_X && !set_min(m, x, 1)) return false;
  Addend addends[2] = {[1] = {-1, z}};
  if (op->is_multiple && op->is_multiple(x, y, addends))
    return post_linear(m, goal, (Linear){addends, 2, 0, IS_EQUAL});
  if (x == y && op->diagonal) return op->diagonal(m, goal, x, z);
  Application *p = NEW_DELAY(m, &application, goal, Application, 3);
  p->xyz[0] = x, p->xyz[1] = y, p->xyz[2] = z, p->op = op;
  separate(m, p->xyz, 3);
  watch_all(m, &p->delay, 3, ON_DOMAIN);
  return post(m, &p->delay);
}

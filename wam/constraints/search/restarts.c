// Reading a restart policy, and following it.
#include "constraints/search/restarts.h"

#include <math.h>

#include "core/builtin.h"
#include "core/terms/bits.h"

static double need_number(Machine *m, Cell c) {
  return is_float(c) ? float_of(c) : (double)need_int(m, c);
}

Restarts need_restarts(Machine *m, Cell policy) {
  Restarts r = {.base = 1};
  r.kind = has_functor(policy, FUNCTOR("geometric", 2))  ? GEOMETRIC
           : has_functor(policy, FUNCTOR("luby", 1))     ? LUBY
           : has_functor(policy, FUNCTOR("linear", 1))   ? LINEAR_RESTARTS
           : has_functor(policy, FUNCTOR("constant", 1)) ? CONSTANT_RESTARTS
                                                         : NO_RESTARTS;
  if (!r.kind) domain_error(m, "restart_policy", policy);
  r.scale = need_number(m, argument(policy, 0));
  if (r.kind == GEOMETRIC) r.base = need_number(m, argument(policy, 1));
  return r;
}

uint64_t luby(uint64_t n) {
  for (;; n -= ((uint64_t)1 << highest_bit(n)) - 1)
    if (!(n & (n + 1))) return (n + 1) / 2;
}

// Even constant restarts grow a little, so that the search ends.
double asked_fails(Restarts policy, uint64_t run) {
  double n = (double)run;
  switch (policy.kind) {
  case CONSTANT_RESTARTS: return policy.scale + n / 1000;
  case LINEAR_RESTARTS: return policy.scale * n;
  case LUBY: return policy.scale * (double)luby(run);
  default: return policy.scale * pow(policy.base, n - 1) + n / 1000;
  }
}

BUILTIN(restart_fails, "$restart_fails(+Policy, +Run, -Fails)", "The Run may take so many Fails.") {
  double fails = asked_fails(need_restarts(m, a[0]), need_natural(m, a[1]));
  return unify(m, a[2], make_int(llround(fmin(fails, 1e18))));
}

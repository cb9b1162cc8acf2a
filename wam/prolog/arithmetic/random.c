// Random numbers, from the SplitMix64 generator.
#include "prolog/arithmetic/random.h"

#include <sys/random.h>

#include "core/builtin.h"
#include "core/terms/bits.h"
#include "prolog/arithmetic/function.h"
#include "prolog/terms/hash.h"

// If the system has no entropy to give, the state stays as it is, which is a good seed too.
static void seed_from_system(Machine *m UNUSED, void *state) {
  (void)!getrandom(state, sizeof(uint64_t), GRND_NONBLOCK);
}

PART(uint64_t, generator, seed_from_system, NULL)

void seed_random(Machine *m, uint64_t seed) { *generator(m) = mix_bits(seed); }

uint64_t random_bits(Machine *m) { return mix_bits(*generator(m) += 0x9E3779B97F4A7C15U); }

uint64_t random_below(Machine *m, uint64_t limit) {
  uint64_t unfair = -limit % limit, bits = random_bits(m);
  while (bits < unfair) bits = random_bits(m);
  return bits % limit;
}

double random_fraction(Machine *m) { return ((double)(random_bits(m) >> 12) + 0.5) * 0x1p-52; }

// One limb more than the limit has makes the bias of the remainder too small to be seen.
static Number big_random(Machine *m, Number limit) {
  mp_size_t size = (mp_size_t)mpz_size(MPZ(limit)) + 1;
  mpz_t value;
  mpz_init(value);
  mp_limb_t *limbs = mpz_limbs_write(value, size);
  for (mp_size_t n = 0; n < size; n++) limbs[n] = random_bits(m);
  mpz_limbs_finish(value, size);
  mpz_mod(value, value, MPZ(limit));
  return exact(take_integer(m, value));
}

FUNCTION(random, "random", 1) {
  need_whole(m, x);
  if (sign_of(x) <= 0) domain_error(m, "not_less_than_one", x.rational);
  return is_small(x) ? whole(m, (int64_t)random_below(m, small(x))) : big_random(m, x);
}

FUNCTION(random_float, "random_float", 0) { return real(random_fraction(m)); }

BUILTIN(random_state, "$random_state(-State)", "Gives the generator's state, in two halves.") {
  uint64_t state = *generator(m);
  return unify(m, a[0], TERM(m, "-", make_int((uint32_t)(state >> 32)), make_int((uint32_t)state)));
}

BUILTIN(set_random, "set_random(+Option)",
        "Seeds the random numbers: seed(Term) repeatably, and seed(random) afresh. state(State) "
        "goes back to what getrand/1 gave.") {
  if (has_functor(a[0], FUNCTOR("state", 1))) {
    Cell state = need_bound(m, argument(a[0], 0));
    if (!has_functor(state, FUNCTOR("-", 2))) type_error(m, "random_state", state);
    *generator(m) = need_natural(m, argument(state, 0)) << 32 | need_natural(m, argument(state, 1));
    return true;
  }
  if (!has_functor(need_bound(m, a[0]), FUNCTOR("seed", 1))) domain_error(m, "random_option", a[0]);
  Cell seed = need_bound(m, argument(a[0], 0));
  if (seed == ATOM("random"))
    seed_from_system(m, generator(m));
  else
    seed_random(m, is_int(seed) ? (uint64_t)int_of(seed) : variant_hash(m, seed));
  return true;
}

// The dynamic programming of sets.c, where a set of partial sums fits two words of bits.
//
// Each addend is counted from one of its ends, so that all are steps upwards from 0 to a target.
#include "constraints/propagators/exact/sums.h"

typedef unsigned __int128 Sums;

enum { MAX_ADDENDS = 16, MAX_TARGET = 127 };

// The step for bit n of a domain's word is start + n * stride.
typedef struct {
  int64_t start, stride;
} Steps;

static Steps steps_of(Addend s, int64_t sign) {
  int64_t stride = sign * s.factor;
  return (Steps){stride > 0 ? 0 : -stride * (s.var->max - s.var->min), stride};
}

static Sums step_forwards(Sums before, Steps steps, uint64_t bits) {
  Sums after = 0;
  for (; bits; bits &= bits - 1) {
    int64_t step = steps.start + lowest_bit(bits) * steps.stride;
    after |= step <= MAX_TARGET ? before << step : 0;
  }
  return after;
}

// Returns the bits that lead from a sum `before` to one in *sums, which becomes those sums before.
static uint64_t step_backwards(Sums before, Steps steps, uint64_t bits, Sums *sums) {
  Sums useful = 0;
  uint64_t kept = 0;
  for (; bits; bits &= bits - 1) {
    int64_t step = steps.start + lowest_bit(bits) * steps.stride;
    Sums sources = step <= MAX_TARGET ? *sums >> step & before : 0;
    useful |= sources;
    kept |= (uint64_t)(sources != 0) << lowest_bit(bits);
  }
  *sums = useful;
  return kept;
}

Verdict filter_small_sum(Machine *m, Range total, const Addend *addends, size_t count) {
  int64_t sign = -total.low <= total.high ? 1 : -1, target = lesser(-total.low, total.high);
  if (target < 0) return REFUTED;
  if (count > MAX_ADDENDS || target > MAX_TARGET) return TOO_HARD;
  Sums reached[MAX_ADDENDS], needed = (Sums)1 << target;
  reached[0] = 1;
  for (size_t n = 0; n < count; n++) {
    if (!is_word(addends[n].var)) return TOO_HARD;
    if (n + 1 < count)
      reached[n + 1] = step_forwards(reached[n], steps_of(addends[n], sign), addends[n].var->bits);
  }
  for (size_t n = count; n-- > 0;) {
    Var *x = addends[n].var;
    if (!keep_bits(m, x, step_backwards(reached[n], steps_of(addends[n], sign), x->bits, &needed)))
      return REFUTED;
  }
  return FILTERED;
}

// The arithmetic of rows. Whole numbers over one scale need one common divisor a row, where
// fractions would need several an entry.
#include "constraints/linear/tableau.h"
#include "prolog/arithmetic/function.h"

#define INTEGER(cell) MPZ(exact(cell))

static Cell long_cross(Machine *m, Cell a, Cell x, Cell b, Cell y) {
  if (is_float(a) || is_float(b)) return plus(m, scaled(m, a, x), scaled(m, b, y));
  mpz_t result;
  mpz_init2(result, 64 * (exact_words(a) + exact_words(x) + exact_words(b) + exact_words(y)));
  mpz_mul(result, INTEGER(a), INTEGER(x));
  if (b != ZERO) mpz_addmul(result, INTEGER(b), INTEGER(y));
  return take_integer(m, result);
}

// a * x + b * y
INLINE Cell cross(Machine *m, Cell a, Cell x, Cell b, Cell y) {
  if (is_int(a) && is_int(x) && is_int(b) && is_int(y)) {
    __int128 sum = (__int128)int_of(a) * int_of(x) + (__int128)int_of(b) * int_of(y);
    if (sum >= INT_CELL_MIN && sum <= INT_CELL_MAX) return make_int((int64_t)sum);
  }
  return long_cross(m, a, x, b, y);
}

INLINE Cell product(Machine *m, Cell a, Cell x) {
  int64_t small;
  if (x == ONE) return a;
  if (is_int(a) && is_int(x) && !__builtin_mul_overflow(int_of(a), (int64_t)(x - INT), &small))
    return (Cell)small + INT;
  return long_cross(m, a, x, ZERO, ZERO);
}

static Cell divisor_of_both(Machine *m, Cell x, Cell y) {
  if (is_int(x) && is_int(y)) return make_integer(m, common_divisor(int_of(x), int_of(y)));
  return big_binary(m, mpz_gcd, exact(x), exact(y)).rational;
}

static Cell exact_quotient(Machine *m, Cell x, Cell divisor) {
  if (divisor == ONE) return x;
  if (is_int(x) && is_int(divisor)) return make_int(int_of(x) / int_of(divisor));
  return big_binary(m, mpz_divexact, exact(x), exact(divisor)).rational;
}

// What x must be multiplied by to become a multiple of y.
static Cell shortfall(Machine *m, Cell x, Cell y) {
  return y == ONE ? ONE : exact_quotient(m, y, divisor_of_both(m, x, y));
}

static Row *new_row(Machine *m, Cell scale, const Entry *entries, size_t count) {
  if (count >= MAX_ARITY / 2) memory_exhausted(m, "heap");
  Row *row = (Row *)heap_alloc(m, 2 + 2 * count);
  *row = (Row){FUNCTOR("$row", 1 + 2 * count), scale};
  if (count) memcpy(row->entries, entries, count * sizeof *entries);
  return row;
}

static const Row *in_floats(Machine *m, Cell scale, const Entry *entries, size_t count) {
  Row *row = new_row(m, make_float(m, 1), entries, count);
  for (Entry *e = row->entries; e < row->entries + count; e++)
    e->factor = make_float(m, approximate(over(m, e->factor, scale)));
  return row;
}

static const Row *float_row(Machine *m, const Row *row) {
  return is_float(row->scale) ? row : in_floats(m, row->scale, row->entries, row_length(row));
}

const Row *row_of_sum(Machine *m, const Entry *entries, size_t count) {
  Cell scale = ONE;
  for (size_t n = 0; n < count; n++) {
    if (is_float(entries[n].factor)) return in_floats(m, ONE, entries, count);
    scale = product(m, scale, shortfall(m, scale, denominator_of(m, entries[n].factor)));
  }
  Row *row = new_row(m, scale, entries, count);
  for (size_t n = 0; n < count; n++) row->entries[n].factor = scaled(m, entries[n].factor, scale);
  return row;
}

// The divisor is known to divide `bound`, which is quicker to start from than the scale.
static void cancel_common_divisor(Machine *m, Cell bound, Cell *scale, Entry *entries,
                                  size_t count) {
  Cell divisor = bound;
  for (size_t n = 0; n < count && divisor != ONE; n++)
    divisor = divisor_of_both(m, entries[n].factor, divisor);
  if (divisor == ONE) return;
  *scale = exact_quotient(m, *scale, divisor);
  for (size_t n = 0; n < count; n++)
    entries[n].factor = exact_quotient(m, entries[n].factor, divisor);
}

const Row *solved_for(Machine *m, const Row *row, const Unknown *owner, const Unknown *entering) {
  size_t count = row_length(row), place = 0;
  while (row->entries[place].unknown != unknown_cell(entering)) place++;
  Cell factor = row->entries[place].factor;
  bool negative = scalar_sign(factor) < 0;
  Row *solved = new_row(m, negative ? minus(m, ZERO, factor) : factor, row->entries,
                        count - is_settled(owner));
  if (!is_settled(owner))
    solved->entries[place] = (Entry){unknown_cell(owner), minus(m, ZERO, row->scale)};
  else if (place < --count)
    solved->entries[place] = row->entries[count];
  for (size_t n = 0; n < count && !negative; n++)
    solved->entries[n].factor = minus(m, ZERO, solved->entries[n].factor);
  if (is_float(row->scale)) return in_floats(m, solved->scale, solved->entries, count);
  // Without the owner a common divisor may appear, but none that the old scale shares.
  if (is_settled(owner))
    cancel_common_divisor(m, shortfall(m, row->scale, solved->scale), &solved->scale,
                          solved->entries, count);
  return solved;
}

// A sum that is being collected. An entry has yet to be multiplied by its weight: putting that off
// until it meets another saves a long number.
typedef struct {
  Entry *entries;
  Cell *weights;
  size_t count;
} Collected;

INLINE void collect(Machine *m, Collected *sum, const Entry *entry, Cell weight) {
  Unknown *u = cell_unknown(entry->unknown);
  size_t place = place_among(u, sum->entries, sum->count);
  if (place == sum->count) {
    u->place = make_int((int64_t)sum->count++);
    sum->entries[place] = *entry, sum->weights[place] = weight;
    return;
  }
  Cell *factor = &sum->entries[place].factor;
  *factor = cross(m, *factor, sum->weights[place], entry->factor, weight);
  sum->weights[place] = ONE;
}

// Applies the weights, and drops what has cancelled. Returns the words of the longest number.
static size_t weigh(Machine *m, Collected *sum) {
  size_t kept = 0, longest = 0;
  for (size_t n = 0; n < sum->count; n++) {
    Cell factor = product(m, sum->entries[n].factor, sum->weights[n]);
    if (factor == ZERO) continue;
    sum->entries[kept++] = (Entry){sum->entries[n].unknown, factor};
    if (exact_words(factor) > longest) longest = exact_words(factor);
  }
  sum->count = kept;
  return longest;
}

INLINE bool has_entries(const Unknown *u) { return is_basic(u) && row_length(row_of(u)); }

// What it takes to put into a row the rows of its basic unknowns.
typedef struct {
  size_t rows, entries;
  bool floats;
  Cell multiple; // of the outer row, such that they stay whole
} Plan;

static Plan plan_for(Machine *m, const Row *row) {
  Plan plan = {0, row_length(row), is_float(row->scale), ONE};
  FOR_ENTRIES(e, row) {
    if (!has_entries(cell_unknown(e->unknown))) continue;
    const Row *inner = row_of(cell_unknown(e->unknown));
    plan.rows++, plan.entries += row_length(inner), plan.floats |= is_float(inner->scale);
    Cell more =
        plan.floats ? ONE : shortfall(m, product(m, e->factor, plan.multiple), inner->scale);
    plan.multiple = plan.floats ? ONE : product(m, more, plan.multiple);
  }
  return plan;
}

// An inner row has no common divisor. So if there is just one, the result has none in the multiple.
const Row *reduced(Machine *m, const Row *row, Cell field) {
  char *top = m->scratch_top;
  Plan plan = plan_for(m, row);
  if (plan.floats) row = float_row(m, row);
  Collected sum = {scratch_alloc(m, plan.entries * (sizeof(Entry) + sizeof(Cell))), NULL, 0};
  sum.weights = (Cell *)(sum.entries + plan.entries);
  FOR_ENTRIES(e, row) {
    const Unknown *u = cell_unknown(e->unknown);
    if (u->row == NIL) collect(m, &sum, e, plan.multiple);
    if (!has_entries(u)) continue;
    const Row *inner = plan.floats ? float_row(m, row_of(u)) : row_of(u);
    Cell weight = product(m, e->factor, plan.multiple);
    if (!plan.floats) weight = exact_quotient(m, weight, inner->scale);
    FOR_ENTRIES(part, inner) collect(m, &sum, part, weight);
  }
  size_t longest = weigh(m, &sum);
  Cell scale = sum.count ? product(m, row->scale, plan.multiple) : ONE;
  if (!plan.floats && scale != ONE)
    cancel_common_divisor(m, plan.rows == 1 ? row->scale : scale, &scale, sum.entries, sum.count);
  bool is_long = longest + exact_words(scale) > 2 * LONG_WORDS;
  if (is_long) need_bits(m, 128 * (double)longest);
  row = is_long && is_real_field(field) ? in_floats(m, scale, sum.entries, sum.count)
                                        : new_row(m, scale, sum.entries, sum.count);
  m->scratch_top = top;
  return row;
}

// A row's numbers have no common divisor, so where there are just two, none need be looked for.
Cell rate_of(Machine *m, const Entry *user) {
  const Row *row = row_of(cell_unknown(user->unknown));
  if (row_length(row) > 1 || !is_bigint(row->scale)) return over(m, user->factor, row->scale);
  mpq_t rate;
  mpq_init(rate);
  mpq_set_num(rate, INTEGER(user->factor));
  mpq_set_den(rate, INTEGER(row->scale));
  return take_rational(m, rate);
}

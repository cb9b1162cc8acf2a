// The arithmetic of rows. Whole numbers over one scale need one common divisor a row, where
// fractions would need several an entry.
#include <inttypes.h>

#include "constraints/linear/tableau.h"
#include "prolog/arithmetic/function.h"

// GMP's working space, which keeps its memory from one use to the next.
typedef struct {
  mpz_t result, divisor;
} Workspace;

static void open_workspace(Machine *m UNUSED, void *state) {
  mpz_inits(((Workspace *)state)->result, ((Workspace *)state)->divisor, NULL);
}

static void close_workspace(Machine *m UNUSED, void *state) {
  mpz_clears(((Workspace *)state)->result, ((Workspace *)state)->divisor, NULL);
}

PART(Workspace, workspace, open_workspace, close_workspace)

#define INTEGER(cell) MPZ(exact(cell))

static Cell long_cross(Machine *m, Cell a, Cell x, Cell b, Cell y) {
  if (is_float(a) || is_float(b)) return plus(m, scaled(m, a, x), scaled(m, b, y));
  mpz_ptr result = workspace(m)->result;
  mpz_mul(result, INTEGER(a), INTEGER(x));
  if (b != ZERO) mpz_addmul(result, INTEGER(b), INTEGER(y));
  return copy_integer(m, result);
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
  return x == ONE ? a : cross(m, a, x, ZERO, ZERO);
}

static Cell divisor_of_both(Machine *m, Cell x, Cell y) {
  if (is_int(x) && is_int(y))
    return make_integer(m, (int64_t)word_gcd(imaxabs(int_of(x)), imaxabs(int_of(y))));
  mpz_gcd(workspace(m)->divisor, INTEGER(x), INTEGER(y));
  return copy_integer(m, workspace(m)->divisor);
}

static Cell exact_quotient(Machine *m, Cell x, Cell divisor) {
  if (divisor == ONE) return x;
  if (is_int(x) && is_int(divisor)) return make_int(int_of(x) / int_of(divisor));
  mpz_divexact(workspace(m)->result, INTEGER(x), INTEGER(divisor));
  return copy_integer(m, workspace(m)->result);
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

const Row *solved_for(Machine *m, const Row *row, const Unknown *owner, const Unknown *entering) {
  size_t count = row_length(row), place = 0;
  while (row->entries[place].unknown != unknown_cell(entering)) place++;
  Row *solved = new_row(m, row->entries[place].factor, row->entries, count);
  solved->entries[place] = (Entry){unknown_cell(owner), minus(m, ZERO, row->scale)};
  if (scalar_sign(solved->scale) < 0)
    solved->scale = minus(m, ZERO, solved->scale);
  else
    for (size_t n = 0; n < count; n++)
      solved->entries[n].factor = minus(m, ZERO, solved->entries[n].factor);
  return is_float(row->scale) ? in_floats(m, solved->scale, solved->entries, count) : solved;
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

static void cancel_common_divisor(Machine *m, Cell *scale, Entry *entries, size_t count) {
  Cell divisor = *scale;
  for (size_t n = 0; n < count && divisor != ONE; n++)
    divisor = divisor_of_both(m, entries[n].factor, divisor);
  if (divisor == ONE) return;
  *scale = exact_quotient(m, *scale, divisor);
  for (size_t n = 0; n < count; n++)
    entries[n].factor = exact_quotient(m, entries[n].factor, divisor);
}

const Row *reduced(Machine *m, const Row *row, Cell field) {
  char *top = m->scratch_top;
  size_t room = row_length(row);
  bool floats = is_float(row->scale);
  Cell multiple = ONE; // of the row, such that the rows that are put into it stay whole
  FOR_ENTRIES(e, row) {
    const Unknown *u = cell_unknown(e->unknown);
    if (!is_basic(u) || !row_length(row_of(u))) continue;
    room += row_length(row_of(u));
    floats |= is_float(row_of(u)->scale);
    if (!floats)
      multiple =
          product(m, multiple, shortfall(m, product(m, e->factor, multiple), row_of(u)->scale));
  }
  if (floats) row = float_row(m, row), multiple = ONE;

  Collected sum = {scratch_alloc(m, room * sizeof(Entry)), scratch_alloc(m, room * sizeof(Cell)),
                   0};
  FOR_ENTRIES(e, row) {
    const Unknown *u = cell_unknown(e->unknown);
    if (u->row == NIL) collect(m, &sum, e, multiple);
    if (!is_basic(u) || !row_length(row_of(u))) continue;
    const Row *inner = floats ? float_row(m, row_of(u)) : row_of(u);
    Cell weight = product(m, e->factor, multiple);
    if (!floats) weight = exact_quotient(m, weight, inner->scale);
    FOR_ENTRIES(part, inner) collect(m, &sum, part, weight);
  }
  size_t longest = weigh(m, &sum);
  need_bits(m, 128 * (double)longest);
  Cell scale = sum.count ? product(m, row->scale, multiple) : ONE;
  if (!floats) cancel_common_divisor(m, &scale, sum.entries, sum.count);
  bool grown = !floats && is_real_field(field) && longest + exact_words(scale) > 2 * LONG_WORDS;
  row = grown ? in_floats(m, scale, sum.entries, sum.count)
              : new_row(m, scale, sum.entries, sum.count);
  m->scratch_top = top;
  return row;
}

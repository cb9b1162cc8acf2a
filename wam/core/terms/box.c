// Making boxes: floats, strings, big integers and ratios.
#include "core/terms/box.h"

#include "core/errors.h"
#include "core/terms/bigint.h"
#include "core/terms/utf8.h"

_Static_assert(sizeof(mp_limb_t) == sizeof(Cell), "a limb must fill a word");

void *new_box(Machine *m, BoxKind kind, size_t links, size_t raw) {
  if (links > MAX_BOX_WORDS || raw > MAX_BOX_WORDS) memory_exhausted(m, "heap");
  Cell header = make_header(kind, links, raw);
  Cell *start = heap_alloc(m, 1 + header_size(header));
  *start = header;
  return memset(start + 1, 0, header_size(header) * sizeof(Cell));
}

Cell *box_term(Machine *m, Cell term) {
  Cell *box = new_box(m, BOX_TERM, 0, 0);
  *box = term;
  return box;
}

Cell make_float(Machine *m, double value) {
  Cell *start = heap_alloc(m, 2);
  *start = make_header(BOX_FLOAT, 0, 1);
  return tagged(memcpy(start + 1, &value, sizeof value), BOX);
}

Cell make_string(Machine *m, Text text) {
  size_t characters = utf8_length(text);
  size_t milestones = characters == text.length ? 0 : characters / MILESTONE_SPACING;
  Cell *box = new_box(m, BOX_STRING, 0, 2 + text.length / sizeof(Cell) + milestones);
  box[0] = characters << 32 | text.length;
  if (text.length) memcpy(box + 1, text.bytes, text.length);
  Cell string = tagged(box, BOX);
  for (size_t n = 0, byte = 0; n < milestones; n++)
    string_milestones(string)[n] = byte = utf8_skip(text, byte, MILESTONE_SPACING);
  return string;
}

static Cell make_bigint(Machine *m, const mp_limb_t *limbs, size_t count, bool negative) {
  Cell *box = new_box(m, BOX_BIGINT, 0, 1 + count);
  box[0] = negative ? -count : count;
  memcpy(box + 1, limbs, count * sizeof *limbs);
  return tagged(box, BOX);
}

static mp_limb_t magnitude(int64_t value) {
  return value < 0 ? -(mp_limb_t)value : (mp_limb_t)value;
}

Cell make_integer(Machine *m, int64_t value) {
  if (fits_int(value)) return make_int(value);
  return make_bigint(m, &(mp_limb_t){magnitude(value)}, 1, value < 0);
}

mpz_srcptr view_integer(Cell integer, IntegerView *view) {
  if (!is_int(integer)) {
    const Cell *box = address_of(integer);
    return mpz_roinit_n(view->value, box + 1, (mp_size_t)box[0]);
  }
  view->limb = magnitude(int_of(integer));
  return mpz_roinit_n(view->value, &view->limb, int_of(integer) < 0 ? -1 : 1);
}

static bool has_room(const Machine *m, size_t raw) {
  return raw <= MAX_BOX_WORDS && (char *)(m->H + 1 + raw) <= m->heap.limit;
}

// Returns 0 if the heap has no room.
static Cell try_integer(Machine *m, mpz_srcptr value) {
  size_t count = mpz_size(value);
  if (count <= 1 && mpz_fits_slong_p(value) && fits_int(mpz_get_si(value)))
    return make_int(mpz_get_si(value));
  if (!has_room(m, 1 + count)) return 0;
  return make_bigint(m, mpz_limbs_read(value), count, mpz_sgn(value) < 0);
}

static Cell or_exhausted(Machine *m, Cell number) {
  if (!number) memory_exhausted(m, "heap");
  return number;
}

Cell copy_integer(Machine *m, mpz_srcptr value) { return or_exhausted(m, try_integer(m, value)); }

Cell take_integer(Machine *m, mpz_ptr value) {
  Cell integer = try_integer(m, value);
  mpz_clear(value);
  return or_exhausted(m, integer);
}

Cell make_small_ratio(Machine *m, int64_t numerator, int64_t denominator) {
  Cell *box = heap_alloc(m, 1 + RATIO_SIZES + 2) + 1;
  box[-1] = make_header(BOX_RATIO, 0, RATIO_SIZES + 2);
  box[0] = numerator < 0 ? -1 : 1, box[1] = 1;
  box[2] = magnitude(numerator), box[3] = (Cell)denominator;
  return tagged(box, BOX);
}

mpq_srcptr view_rational(Cell number, RationalView *view) {
  mpz_ptr numerator = mpq_numref(view->value), denominator = mpq_denref(view->value);
  const Cell *box = address_of(number);
  if (is_ratio(number)) {
    mpz_roinit_n(numerator, box + RATIO_SIZES, (mp_size_t)box[0]);
    mpz_roinit_n(denominator, box + RATIO_SIZES + mpz_size(numerator), (mp_size_t)box[1]);
    return view->value;
  }
  view->limbs[0] = is_int(number) ? magnitude(int_of(number)) : 0, view->limbs[1] = 1;
  if (is_int(number))
    mpz_roinit_n(numerator, view->limbs, int_of(number) < 0 ? -1 : 1);
  else
    mpz_roinit_n(numerator, box + 1, (mp_size_t)box[0]);
  mpz_roinit_n(denominator, view->limbs + 1, 1);
  return view->value;
}

static Cell try_ratio(Machine *m, mpz_srcptr numerator, mpz_srcptr denominator) {
  size_t above = mpz_size(numerator), below = mpz_size(denominator);
  if (!has_room(m, RATIO_SIZES + above + below)) return 0;
  Cell *box = new_box(m, BOX_RATIO, 0, RATIO_SIZES + above + below);
  box[0] = mpz_sgn(numerator) < 0 ? -above : above, box[1] = below;
  memcpy(box + RATIO_SIZES, mpz_limbs_read(numerator), above * sizeof *box);
  memcpy(box + RATIO_SIZES + above, mpz_limbs_read(denominator), below * sizeof *box);
  return tagged(box, BOX);
}

Cell take_rational(Machine *m, mpq_ptr value) {
  Cell number = mpz_cmp_ui(mpq_denref(value), 1) == 0
                    ? try_integer(m, mpq_numref(value))
                    : try_ratio(m, mpq_numref(value), mpq_denref(value));
  mpq_clear(value);
  return or_exhausted(m, number);
}

bool boxes_equal(Cell a, Cell b) {
  const Cell *x = address_of(a), *y = address_of(b);
  return header_of(x) == header_of(y) && memcmp(x, y, header_raw(header_of(x)) * sizeof *x) == 0;
}

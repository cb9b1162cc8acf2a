// Making boxes: floats, strings and big integers.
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

Cell take_integer(Machine *m, mpz_ptr value) {
  size_t count = mpz_size(value);
  Cell integer = 0;
  if (mpz_fits_slong_p(value) && fits_int(mpz_get_si(value)))
    integer = make_int(mpz_get_si(value));
  else if (count < MAX_BOX_WORDS && (char *)(m->H + count + 2) <= m->heap.limit)
    integer = make_bigint(m, mpz_limbs_read(value), count, mpz_sgn(value) < 0);
  mpz_clear(value);
  if (!integer) memory_exhausted(m, "heap");
  return integer;
}

bool boxes_equal(Cell a, Cell b) {
  const Cell *x = address_of(a), *y = address_of(b);
  return header_of(x) == header_of(y) && memcmp(x, y, header_raw(header_of(x)) * sizeof *x) == 0;
}

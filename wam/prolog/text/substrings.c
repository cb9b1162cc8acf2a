// Parts of a text by position: sub_atom/5, sub_string/5 and single characters.
#include "core/builtin.h"
#include "core/terms/utf8.h"
#include "prolog/io/text.h"
#include "prolog/terms/lists.h"
#include "prolog/text/positions.h"

// The arguments, and the state that follows them while there are more solutions. A place is two
// cells: a character's number, and its byte.
enum { WHOLE, BEFORE, LENGTH, AFTER, PART, SHAPE, TOTAL, START, END = START + 2, STATE = END + 2 };

typedef struct {
  size_t index, byte;
} Place;

static Place load_place(const Cell *cells) {
  return (Place){(size_t)int_of(cells[0]), (size_t)int_of(cells[1])};
}

static void store_place(Cell *cells, Place place) {
  cells[0] = make_int((int64_t)place.index);
  cells[1] = make_int((int64_t)place.byte);
}

static Place place_of(Machine *m, Cell whole, int64_t index) {
  return (Place){(size_t)index, byte_offset(m, whole, (size_t)index)};
}

static Place place_after(Text text, Place place) {
  return (Place){place.index + 1, place.byte + utf8_size(text.bytes[place.byte])};
}

static Text whole_text(Machine *m, const Cell *a) { return need_text(m, a[WHOLE], TEXT_ATOMIC); }

static bool unify_solution(Machine *m, const Cell *a, Place start, Place end) {
  return unify(m, a[BEFORE], make_int((int64_t)start.index)) &&
         unify(m, a[LENGTH], make_int((int64_t)(end.index - start.index))) &&
         unify(m, a[AFTER], make_int(int_of(a[TOTAL]) - (int64_t)end.index)) &&
         unify_text(m, a[PART], text_slice(whole_text(m, a), start.byte, end.byte),
                    (TextShape)int_of(a[SHAPE]));
}

// Moves to the first occurrence of the part that is not before the place.
static bool find_part(Text whole, Text part, Place *place) {
  Text rest = text_slice(whole, place->byte, whole.length);
  const char *found = memmem(rest.bytes, rest.length, part.bytes, part.length);
  if (!found) return false;
  rest.length = (size_t)(found - rest.bytes);
  *place = (Place){place->index + utf8_length(rest), place->byte + rest.length};
  return true;
}

// It looks one occurrence ahead, so that the last leaves no choice.
static bool next_occurrence(Machine *m, Cell *a) {
  Text whole = whole_text(m, a), part = need_text(m, a[PART], TEXT_ATOMIC);
  Place start = load_place(&a[START]), next = place_after(whole, start);
  if (start.byte < whole.length && find_part(whole, part, &next)) {
    store_place(&a[START], next);
    push_redo(m, next_occurrence, START + 2);
  }
  Place end = {start.index + utf8_length(part), start.byte + part.length};
  return unify_solution(m, a, start, end);
}

// At most one of the three numbers is known, and the part is not.
static bool next_part(Machine *m, Cell *a) {
  Text whole = whole_text(m, a);
  Place start = load_place(&a[START]), end = load_place(&a[END]), from = start, to = end;
  bool more = end.byte < whole.length;
  if (is_int(a[AFTER])) {
    more = start.byte < end.byte;
    from = place_after(whole, start);
  } else if (more) {
    to = place_after(whole, end);
    if (is_int(a[LENGTH])) from = place_after(whole, start);
  } else if (is_var(a[BEFORE]) && is_var(a[LENGTH])) {
    more = start.byte < whole.length;
    from = to = place_after(whole, start);
  }
  store_place(&a[START], from);
  store_place(&a[END], to);
  if (more) push_redo(m, next_part, STATE);
  return unify_solution(m, a, start, end);
}

enum { UNKNOWN = -1 };

// A big integer comes back as one more than the total.
static int64_t given_count(Machine *m, Cell count, int64_t total) {
  check_count(m, count);
  return is_var(count) ? UNKNOWN : is_int(count) ? int_of(count) : total + 1;
}

static Cell atom_or_string(Machine *m, Cell term) {
  return is_atom(term) || is_string(term) ? term : make_string(m, need_text(m, term, TEXT_ANY));
}

static bool sub_text(Machine *m, Cell *a, TextShape shape) {
  a[WHOLE] = atom_or_string(m, a[WHOLE]);
  if (!is_var(a[PART])) a[PART] = atom_or_string(m, a[PART]);
  int64_t total = (int64_t)character_count(m, a[WHOLE]);
  int64_t before = given_count(m, a[BEFORE], total), length = given_count(m, a[LENGTH], total);
  int64_t after = given_count(m, a[AFTER], total);
  a[SHAPE] = make_int(shape);
  a[TOTAL] = make_int(total);
  if (!is_var(a[PART])) length = (int64_t)character_count(m, a[PART]);
  if (!is_var(a[PART]) && before == UNKNOWN && after == UNKNOWN) {
    Place start = {0, 0};
    if (!find_part(whole_text(m, a), need_text(m, a[PART], TEXT_ATOMIC), &start)) return false;
    store_place(&a[START], start);
    return next_occurrence(m, a);
  }
  int unknowns = (before == UNKNOWN) + (length == UNKNOWN) + (after == UNKNOWN);
  int64_t from = before != UNKNOWN ? before : unknowns == 1 ? total - after - length : 0;
  int64_t to = after != UNKNOWN ? total - after : length != UNKNOWN ? from + length : from;
  if (from < 0 || from > to || to > total) return false;
  Place start = place_of(m, a[WHOLE], from), end = place_of(m, a[WHOLE], to);
  if (unknowns <= 1) return unify_solution(m, a, start, end);
  store_place(&a[START], start);
  store_place(&a[END], end);
  return next_part(m, a);
}

STANDARD(sub_atom, "sub_atom(+Atom, ?Before, ?Length, ?After, ?Part)",
         "Part has Length characters of Atom, with Before before it and After after it.") {
  need_atomic_text(m, a[WHOLE]);
  if (!is_var(a[PART])) need_atomic_text(m, a[PART]);
  return sub_text(m, a, TEXT_ATOM);
}

BUILTIN(sub_string, "sub_string(+Text, ?Before, ?Length, ?After, ?Part)",
        "The same as sub_atom/5, but Part is a string.") {
  return sub_text(m, a, TEXT_STRING);
}

BUILTIN(string_code, "string_code(+Index, +Text, -Code)",
        "Code is the character of Text at Index, counting from 1.") {
  Cell text = atom_or_string(m, a[1]);
  size_t index = (size_t)given_count(m, need_bound(m, a[0]), INT_CELL_MAX);
  if (index < 1 || index > character_count(m, text)) return false;
  const char *place = need_text(m, text, TEXT_ATOMIC).bytes + byte_offset(m, text, index - 1);
  return unify(m, a[2], make_int(utf8_decode(&place)));
}

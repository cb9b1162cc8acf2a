// Reading text from terms of any shape, and making such terms.
#include "prolog/io/text.h"

#include "core/errors.h"
#include "core/terms/utf8.h"
#include "prolog/io/write.h"
#include "prolog/system/flags.h"

enum { COMMON_CHARACTERS = 256 };

typedef struct {
  Cell atoms[COMMON_CHARACTERS]; // 0 until first asked for
} Characters;

PART(Characters, characters, NULL, NULL)

Cell make_character(Machine *m, int32_t code) {
  Cell *atom = code < COMMON_CHARACTERS ? &characters(m)->atoms[code] : &(Cell){0};
  char bytes[MAX_UTF8_BYTES];
  if (!*atom) *atom = intern(m, (Text){bytes, utf8_encode(bytes, code)});
  return *atom;
}

static int32_t code_of(Cell c) {
  return is_int(c) && is_character_code(int_of(c)) ? (int32_t)int_of(c) : -1;
}

// A list holds codes or characters, not both. Its first element says which.
static bool holds_codes(Cell list, unsigned shapes) {
  return !(shapes & TEXT_CHARS) || (shapes & TEXT_CODES && is_pair(list) && is_int(head_of(list)));
}

static Text terminated(Machine *m, Buffer *buffer) {
  PUSH(m, buffer, char, 0);
  return (Text){buffer->bytes, buffer->length - 1};
}

static bool get_list_text(Machine *m, Cell list, unsigned shapes, Text *text) {
  Cell end;
  skip_list(list, &end);
  if (end != NIL) return false;
  Buffer buffer = {0};
  for (bool codes = holds_codes(list, shapes); list != NIL; list = tail_of(list)) {
    int32_t code = codes ? code_of(head_of(list)) : character_of(m, head_of(list));
    if (code < 0) return false;
    utf8_append(m, &buffer, code);
  }
  *text = terminated(m, &buffer);
  return true;
}

bool get_text(Machine *m, Cell term, unsigned shapes, Text *text) {
  term = deref(term);
  if (shapes & TEXT_LIST && (is_pair(term) || term == NIL))
    return get_list_text(m, term, shapes, text);
  if (shapes & TEXT_ATOM && is_atom(term)) {
    *text = atom_text(m, term);
  } else if (shapes & TEXT_STRING && is_string(term)) {
    *text = string_text(term);
  } else if (shapes & TEXT_NUMBER && is_number(term)) {
    Buffer buffer = {0};
    write_number(m, &buffer, term);
    *text = terminated(m, &buffer);
  } else {
    return false;
  }
  return true;
}

static _Noreturn void refuse_list(Machine *m, Cell list, unsigned shapes) {
  size_t count;
  const Cell *items = need_list(m, list, &count);
  for (size_t n = 0; n < count; n++) need_bound(m, items[n]);
  bool codes = holds_codes(list, shapes);
  while (codes ? code_of(*items) >= 0 : character_of(m, *items) >= 0) items++;
  if (codes && is_integer(*items)) representation_error(m, "character_code");
  type_error(m, codes ? "character_code" : "character", *items);
}

Text need_text(Machine *m, Cell term, unsigned shapes) {
  Text text;
  if (get_text(m, term, shapes, &text)) return text;
  term = need_bound(m, term);
  if (shapes & TEXT_LIST && (is_pair(term) || !(shapes & TEXT_ATOM))) refuse_list(m, term, shapes);
  type_error(m, shapes & TEXT_LIST ? "text" : shapes & TEXT_ATOM ? "atom" : "string", term);
}

Cell make_text_list(Machine *m, Text text, TextShape shape, Cell tail) {
  size_t length = utf8_length(text);
  if (!length) return tail;
  Cell *cells = heap_alloc(m, 2 * length);
  for (Cell *pair = cells; pair < cells + 2 * length; pair += 2) {
    int code = utf8_decode(&text.bytes);
    pair[0] = shape == TEXT_CODES ? make_int(code) : make_character(m, code);
    pair[1] = tagged(pair + 2, LIST);
  }
  cells[2 * length - 1] = tail;
  return tagged(cells, LIST);
}

Cell make_text(Machine *m, Text text, TextShape shape) {
  if (shape == TEXT_ATOM) return intern_unpinned(m, text);
  return shape == TEXT_STRING ? make_string(m, text) : make_text_list(m, text, shape, NIL);
}

Text need_atomic_text(Machine *m, Cell term) {
  term = deref(term);
  if (is_atom(term)) return atom_text(m, term);
  return need_text(m, term, is_strictly_iso(m) ? TEXT_ATOM : TEXT_ATOMIC);
}

bool unify_text(Machine *m, Cell term, Text text, TextShape shape) {
  Text given;
  if (get_text(m, term, shape & TEXT_LIST ? TEXT_LIST | TEXT_STRING : TEXT_ATOMIC, &given))
    return texts_equal(given, text);
  return unify(m, term, make_text(m, text, shape));
}

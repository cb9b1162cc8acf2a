// Joining texts, and splitting them again.
#include "core/builtin.h"
#include "core/terms/utf8.h"
#include "prolog/io/text.h"
#include "prolog/terms/lists.h"

// The whole is the string or atom a[2], a[3] the shape of its parts, and a[4] the byte to cut at.
static bool next_cut(Machine *m, Cell *a) {
  Text whole = need_text(m, a[2], TEXT_ATOM | TEXT_STRING);
  TextShape shape = (TextShape)int_of(a[3]);
  size_t cut = (size_t)int_of(a[4]);
  if (cut < whole.length) {
    a[4] = make_int((int64_t)(cut + utf8_size(whole.bytes[cut])));
    push_redo(m, next_cut, 5);
  }
  return unify(m, a[0], make_text(m, text_slice(whole, 0, cut), shape)) &&
         unify(m, a[1], make_text(m, text_slice(whole, cut, whole.length), shape));
}

// `texts` holds those of the three arguments that are bound.
static bool concatenate(Machine *m, Cell *a, const Text *texts, TextShape shape) {
  Text front = texts[0], back = texts[1], whole = texts[2];
  if (!is_var(a[0]) && !is_var(a[1])) {
    Buffer joined = {0};
    buffer_append(m, &joined, front);
    buffer_append(m, &joined, back);
    return is_var(a[2]) ? unify(m, a[2], make_text(m, buffer_text(&joined), shape))
                        : texts_equal(whole, buffer_text(&joined));
  }
  need_bound(m, a[2]);
  if (is_var(a[0]) && is_var(a[1])) {
    if (!is_atom(a[2]) || a[2] == NIL) a[2] = make_string(m, whole);
    a[3] = make_int(shape);
    a[4] = make_int(0);
    return next_cut(m, a);
  }
  if (front.length + back.length > whole.length) return false;
  size_t cut = is_var(a[1]) ? front.length : whole.length - back.length;
  Text before = text_slice(whole, 0, cut), after = text_slice(whole, cut, whole.length);
  if (is_var(a[1])) return texts_equal(front, before) && unify(m, a[1], make_text(m, after, shape));
  return texts_equal(back, after) && unify(m, a[0], make_text(m, before, shape));
}

STANDARD(atom_concat, "atom_concat(?Front, ?Back, ?Atom)", "Atom is Front followed by Back.") {
  Text texts[3] = {0};
  if (is_var(a[2]) && (is_var(a[0]) || is_var(a[1]))) instantiation_error(m);
  for (size_t n = 0; n < 3; n++)
    if (!is_var(a[n])) texts[n] = need_atomic_text(m, a[n]);
  return concatenate(m, a, texts, TEXT_ATOM);
}

BUILTIN(string_concat, "string_concat(?Front, ?Back, ?String)",
        "String is Front followed by Back.") {
  Text texts[3] = {0};
  for (size_t n = 0; n < 3; n++)
    if (!is_var(a[n])) texts[n] = need_text(m, a[n], a[n] == NIL ? TEXT_ATOM : TEXT_ANY);
  return concatenate(m, a, texts, TEXT_STRING);
}

BUILTIN(text_concat, "text_concat(?Front, ?Back, ?Text)",
        "Text is Front followed by Back. Results are strings or lists if any argument is.") {
  Text texts[3] = {0};
  TextShape shape = TEXT_ATOM;
  for (size_t n = 0; n < 3; n++) {
    if (is_var(a[n])) continue;
    texts[n] = need_text(m, a[n], TEXT_ANY);
    if (is_string(a[n])) shape = TEXT_STRING;
    if (is_pair(a[n]) && shape == TEXT_ATOM)
      shape = is_int(head_of(a[n])) ? TEXT_CODES : TEXT_CHARS;
  }
  return concatenate(m, a, texts, shape);
}

// Returns false if the list or one of its elements is unbound.
static bool join(Machine *m, Cell list, Text separator, Buffer *joined) {
  check_partial_list(m, list);
  for (bool first = true; is_pair(list); list = tail_of(list), first = false) {
    Cell item = head_of(list);
    if (is_var(item)) return false;
    if (!is_atomic(item)) type_error(m, "atomic", item);
    if (!first) buffer_append(m, joined, separator);
    buffer_append(m, joined, need_text(m, item, TEXT_ATOMIC));
  }
  return list == NIL;
}

static Cell split(Machine *m, Text text, Text separator) {
  Buffer parts = {0};
  for (const char *found;
       (found = memmem(text.bytes, text.length, separator.bytes, separator.length));) {
    size_t length = (size_t)(found - text.bytes);
    PUSH(m, &parts, Cell, intern_unpinned(m, text_slice(text, 0, length)));
    text = text_slice(text, length + separator.length, text.length);
  }
  PUSH(m, &parts, Cell, intern_unpinned(m, text));
  return make_list(m, ITEMS(&parts, Cell), COUNT(&parts, Cell), NIL);
}

BUILTIN(atomic_list_concat, "atomic_list_concat(+Parts, -Atom)", "Atom is the parts, joined.") {
  Buffer joined = {0};
  if (!join(m, a[0], (Text){0}, &joined)) instantiation_error(m);
  return unify_text(m, a[1], buffer_text(&joined), TEXT_ATOM);
}

BUILTIN(atomic_list_concat_with, "atomic_list_concat(?Parts, +Separator, ?Atom)",
        "Atom is the parts with Separator between them. If a part is unbound, splits Atom.") {
  Buffer joined = {0};
  Text separator = need_text(m, a[1], TEXT_ATOMIC);
  if (join(m, a[0], separator, &joined))
    return unify_text(m, a[2], buffer_text(&joined), TEXT_ATOM);
  if (!separator.length) domain_error(m, "non_empty_atom", a[1]);
  return unify(m, a[0], split(m, need_text(m, a[2], TEXT_ATOMIC), separator));
}

BUILTIN(atomic_concat, "atomic_concat(+Front, +Back, -Atom)", "Atom is the two, joined.") {
  Buffer joined = {0};
  if (!join(m, make_list(m, a, 2, NIL), (Text){0}, &joined)) instantiation_error(m);
  return unify_text(m, a[2], buffer_text(&joined), TEXT_ATOM);
}

BUILTIN(atomics_to_string, "atomics_to_string(+Parts, -String)", "String is the parts, joined.") {
  Buffer joined = {0};
  if (!join(m, a[0], (Text){0}, &joined)) instantiation_error(m);
  return unify_text(m, a[1], buffer_text(&joined), TEXT_STRING);
}

static bool is_in_set(Text set, const char *character) {
  return memmem(set.bytes, set.length, character, utf8_size(*character));
}

static Text strip(Text text, Text pad) {
  while (text.length && is_in_set(pad, text.bytes))
    text = text_slice(text, utf8_size(*text.bytes), text.length);
  while (text.length) {
    size_t last = text.length - 1;
    while (utf8_continues(text.bytes[last])) last--;
    if (!is_in_set(pad, text.bytes + last)) break;
    text.length = last;
  }
  return text;
}

BUILTIN(split_string, "split_string(+Text, +Separators, +Pad, -Strings)",
        "Cuts Text at each character of Separators, and strips those of Pad from each part.") {
  Text separators = need_text(m, a[1], TEXT_ANY), pad = need_text(m, a[2], TEXT_ANY);
  Text text = strip(need_text(m, a[0], TEXT_ANY), pad);
  Buffer parts = {0};
  // Padding goes first, so a run of separators that are padding too counts as one. But one of
  // those straight after a plain separator ends an empty part.
  bool after_plain = false;
  for (size_t end = 0; end <= text.length;) {
    bool is_empty = after_plain && end < text.length && is_in_set(separators, text.bytes + end);
    while (!is_empty && end < text.length && is_in_set(pad, text.bytes + end))
      end += utf8_size(text.bytes[end]);
    size_t start = end;
    while (end < text.length && !is_in_set(separators, text.bytes + end))
      end += utf8_size(text.bytes[end]);
    PUSH(m, &parts, Cell, make_string(m, strip(text_slice(text, start, end), pad)));
    after_plain = end < text.length && !is_in_set(pad, text.bytes + end);
    end += end < text.length ? utf8_size(text.bytes[end]) : 1;
  }
  return unify(m, a[3], make_list(m, ITEMS(&parts, Cell), COUNT(&parts, Cell), NIL));
}

// Finding characters by number. A bookmark in each long atom that was lately used lets a loop
// over the characters take linear time.
#include "prolog/text/positions.h"

#include "core/terms/utf8.h"
#include "prolog/io/text.h"

enum { BOOKMARKS = 16, SHORT_TEXT = 32 };

typedef struct {
  Cell atom;
  size_t count;       // of all its characters
  size_t index, byte; // one character, and where it starts
} Bookmark;

typedef struct {
  Bookmark entries[BOOKMARKS];
} Bookmarks;

PART(Bookmarks, bookmarks, NULL, NULL)

static Bookmark *bookmark_in(Machine *m, Cell atom, Bookmark *spare) {
  Text name = atom_text(m, atom);
  Bookmark *mark =
      name.length > SHORT_TEXT ? &bookmarks(m)->entries[atom_index(atom) % BOOKMARKS] : spare;
  if (mark->atom != atom) *mark = (Bookmark){atom, utf8_length(name), 0, 0};
  return mark;
}

size_t character_count(Machine *m, Cell text) {
  return is_atom(text) ? bookmark_in(m, text, &(Bookmark){0})->count : string_length(text);
}

static size_t offset_in_atom(Machine *m, Cell atom, size_t index) {
  Bookmark *mark = bookmark_in(m, atom, &(Bookmark){0});
  Text name = atom_text(m, atom);
  if (mark->count == name.length || index == 0) return index;
  if (index == mark->count) return name.length;
  for (; mark->index > index; mark->index--)
    while (utf8_continues(name.bytes[--mark->byte])) continue;
  mark->byte = utf8_skip(name, mark->byte, index - mark->index);
  mark->index = index;
  return mark->byte;
}

static size_t offset_in_string(Cell string, size_t index) {
  if (string_length(string) == string_text(string).length) return index;
  size_t passed = index / MILESTONE_SPACING;
  size_t byte = passed ? string_milestones(string)[passed - 1] : 0;
  return utf8_skip(string_text(string), byte, index % MILESTONE_SPACING);
}

size_t byte_offset(Machine *m, Cell text, size_t index) {
  return is_atom(text) ? offset_in_atom(m, text, index) : offset_in_string(text, index);
}

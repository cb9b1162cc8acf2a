// Finding characters by number. A bookmark in each long text that was lately used lets a loop
// over the characters take linear time.
#include "builtins/text/positions.h"

#include "builtins/text.h"
#include "io/utf8.h"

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

static Text text_of(const Machine *m, Cell c) {
  return is_atom(c) ? atom_text(m, c) : string_text(c);
}

static Bookmark *bookmark_in(Machine *m, Cell text, Bookmark *spare) {
  bool is_kept = is_atom(text) && atom_text(m, text).length > SHORT_TEXT;
  Bookmark *mark = is_kept ? &bookmarks(m)->entries[atom_index(text) % BOOKMARKS] : spare;
  if (mark->atom != text) *mark = (Bookmark){text, utf8_length(text_of(m, text)), 0, 0};
  return mark;
}

size_t character_count(Machine *m, Cell text) {
  return bookmark_in(m, text, &(Bookmark){0})->count;
}

size_t byte_offset(Machine *m, Cell text, size_t index) {
  Bookmark *mark = bookmark_in(m, text, &(Bookmark){0});
  Text all = text_of(m, text);
  if (mark->count == all.length) return index;
  if (index == mark->count) return all.length;
  if (index == 0) return 0;
  for (; mark->index < index; mark->index++) mark->byte += utf8_size(all.bytes[mark->byte]);
  for (; mark->index > index; mark->index--)
    while (utf8_continues(all.bytes[--mark->byte])) continue;
  return mark->byte;
}

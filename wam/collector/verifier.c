// The heap verifier, which a checking build runs before and after each collection.
#include <stdio.h>
#include <stdlib.h>

#include "collector/collection.h"
#include "core/terms/record.h"

static void require(bool holds, const char *fault, const void *place) {
  if (holds) return;
  fprintf(stderr, "fido: the heap is corrupt: %s, at %p\n", fault, place);
  abort();
}

static void verify_target(const Collection *c, const Cell *target, const void *place) {
  require((char *)target >= c->m->heap.base && target < c->m->H, "a pointer leaves it", place);
  require(target < c->floor || test_bit(c->marks, heap_index(c, target)),
          "a pointer leads to garbage", place);
}

static void verify_box_pointer(const Collection *c, const Cell *box, const void *place) {
  verify_target(c, box - 1, place);
  require(is_box_header(header_of(box)), "a box has no header", place);
}

static void verify_term(const Collection *c, const Cell *place) {
  Cell term = *place;
  const Cell *cells = address_of(term);
  require(tag_of(term) != HEADER, "a header stands for a term", place);
  if (is_atom(term))
    require(term == functor_name(term) && atom_index(term) < c->m->atoms.count &&
                atom_text(c->m, term).bytes,
            "no atom", place);
  if (tag_of(term) == VAR || tag_of(term) == BOX) {
    verify_box_pointer(c, cells, place);
    BoxKind kind = header_kind(header_of(cells));
    require(tag_of(term) == VAR ? kind == BOX_VAR : kind < BOX_VAR, "a box is mistaken", place);
  } else if (is_pointer(term)) {
    verify_target(c, cells, place);
    require((tag_of(*cells) == HEADER) == is_structure(term) && !is_box_header(*cells),
            "a pointer has the wrong tag", place);
    if (is_compound(term)) verify_target(c, arguments_of(term) + arity_of(term) - 1, place);
  }
}

static void verify_value(const Collection *c, const Word *place, TrailedKind kind) {
  if (*place && kind == TRAILED_TERM) verify_term(c, place);
  if (*place && kind == TRAILED_LINK) verify_box_pointer(c, (const Cell *)*place, place);
}

// Returns the number of words after the header.
static size_t verify_box(const Collection *c, const Cell *header) {
  const Cell *word = header + 1 + header_lead(*header);
  verify_target(c, header + header_size(*header), header);
  for (size_t n = header_cells(*header); n > 0; n--) verify_term(c, word++);
  for (size_t n = header_links(*header); n > 0; n--) verify_value(c, word++, TRAILED_LINK);
  return header_size(*header);
}

void verify_heap(const Collection *c) {
  for (size_t n = 0; n < c->size; n++) {
    if (!test_bit(c->marks, n)) continue;
    if (is_box_header(c->floor[n]))
      n += verify_box(c, c->floor + n);
    else if (tag_of(c->floor[n]) != HEADER)
      verify_term(c, c->floor + n);
  }
  for (size_t n = 0; n < COUNT(&c->roots, Root); n++)
    verify_value(c, ITEMS(&c->roots, Root)[n].place, ITEMS(&c->roots, Root)[n].kind);
  for (const TrailEntry *entry = c->base->TR; entry < c->m->TR; entry++)
    if (!c->dropped[entry - c->base->TR] && !points_to_stack(c->m, entry->address))
      verify_value(c, &entry->old, trailed_kind(entry));
  for (const Choice *b = c->m->B; b > c->base; b = b->previous)
    require(b->H <= c->m->H && b->previous->H <= b->H && b->TR <= c->m->TR &&
                b->previous->TR <= b->TR,
            "the choice points are out of order", b);
}

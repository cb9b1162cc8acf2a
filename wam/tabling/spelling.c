// From terms to spellings, and back.
#include "tabling/spelling.h"

#include "core/errors.h"
#include "core/terms/bits.h"
#include "core/terms/record.h"
#include "prolog/terms/walk.h"

// While terms are spelled, a variable that has been met is bound to its number with this tag.
enum { NUMBERED = HEADER };

INLINE Word number_variable(Machine *m, Cell variable, const TrailEntry *first) {
  Word number = (Word)(m->TR - first) << 3;
  bind_for_now(m, variable, number | NUMBERED);
  return number;
}

// Returns the end of the words, or NULL if they would pass `limit`. The terms that wait their turn
// are stacked above the top of the heap, and the trail lists the variables.
INLINE Word *write_words(Machine *m, const Cell *terms, size_t count, Word *out,
                         const Word *limit) {
  const TrailEntry *first = m->TR;
  Cell *bottom = m->H, *waiting = bottom;
  for (const Cell *end = terms + count; terms < end;) {
    for (Cell term = *terms++;;) {
      if (unlikely(out >= limit)) return NULL;
      term = deref(term);
      if (is_compound(term)) {
        size_t arity = arity_of(term);
        if (unlikely((char *)(waiting + arity) > m->heap.limit)) return NULL;
        *out++ = functor_of(term);
        while (--arity) *waiting++ = arguments_of(term)[arity];
        term = arguments_of(term)[0];
        continue;
      }
      if (!is_pointer(term)) {
        *out++ = tag_of(term) == (Tag)NUMBERED ? term - NUMBERED : term;
      } else if (is_var(term)) {
        *out++ = number_variable(m, term, first);
      } else {
        size_t size = 1 + header_size(header_of(address_of(term)));
        if (out + size > limit) return NULL;
        out = mempcpy(out, address_of(term) - 1, size * sizeof *out);
      }
      if (waiting == bottom) break;
      term = *--waiting;
    }
  }
  return out;
}

// A spelling that outgrows the heap is of a term with much sharing, or with a cycle.
static __attribute__((noinline)) Word *write_long(Machine *m, const Cell *terms, size_t count,
                                                  TrailEntry *first) {
  undo_trail(m, first);
  char *scratch = m->scratch_top;
  for (size_t n = 0; n < count; n++)
    if (!is_acyclic(m, terms[n])) type_error(m, "acyclic_term", terms[n]);
  m->scratch_top = scratch;
  Word *end = write_words(m, terms, count, (Word *)scratch, (Word *)m->scratch.limit);
  if (end) return end;
  undo_trail(m, first);
  memory_exhausted(m, "scratch");
}

Spelled spell_terms(Machine *m, const Cell *terms, size_t count) {
  TrailEntry *first = m->TR;
  Word *start = (Word *)m->scratch_top, *limit = start + count + 2 * (m->H - (Cell *)m->heap.base);
  if ((char *)limit > m->scratch.limit) limit = (Word *)m->scratch.limit;
  Word *end = write_words(m, terms, count, start, limit);
  if (unlikely(!end)) end = write_long(m, terms, count, first);

  Spelled spelled = {{start, (size_t)(end - start)}, end, (size_t)(m->TR - first), false};
  undo_trail(m, first); // its entries can still be read
  scratch_alloc(m, (spelled.spelling.length + spelled.variable_count) * sizeof(Word));
  for (size_t n = 0; n < spelled.variable_count; n++) {
    end[n] = first[n].old;
    spelled.constrained |= tag_of(end[n]) == VAR;
  }
  return spelled;
}

// Each word fills one cell and makes at most one more, so the room is checked just once.
Cell *build_terms(Machine *m, Spelling spelling, size_t count) {
  char *scratch = m->scratch_top;
  Cell **waiting = (Cell **)scratch_alloc(m, 2 * spelling.length * sizeof(Cell));
  Cell *variables = (Cell *)(waiting + spelling.length);
  Cell *terms = heap_alloc(m, 2 * spelling.length), *top = terms + count;
  size_t variable_count = 0;
  for (size_t n = count; n-- > 0;) *waiting++ = terms + n;
  for (const Word *word = spelling.words; word < spelling.words + spelling.length; word++) {
    Cell *place = *--waiting;
    if (*word == make_functor(DOT, 2)) {
      *place = tagged(top, LIST);
      *waiting++ = top + 1;
      *waiting++ = top;
      top += 2;
    } else if (tag_of(*word) == REF) {
      if (*word >> 3 == variable_count) variables[variable_count++] = (Cell)place;
      *place = variables[*word >> 3];
    } else if (tag_of(*word) != HEADER) {
      *place = *word;
    } else if (is_box_header(*word)) {
      *place = tagged(top + 1, BOX);
      top = mempcpy(top, word, (1 + header_size(*word)) * sizeof *word);
      word += header_size(*word);
    } else {
      *place = tagged(top, STR);
      *top = *word;
      for (size_t n = functor_arity(*word); n > 0; n--) *waiting++ = top + n;
      top += 1 + functor_arity(*word);
    }
  }
  m->H = top;
  m->scratch_top = scratch;
  return terms;
}

Spelling first_terms(Spelling spelling, size_t count) {
  size_t length = 0;
  for (; count > 0; count--) {
    Word word = spelling.words[length++];
    if (is_box_header(word))
      length += header_size(word);
    else if (tag_of(word) == HEADER)
      count += functor_arity(word);
  }
  return (Spelling){spelling.words, length};
}

// Two words at a time, in halves that do not wait for each other.
uint32_t hash_spelling(Spelling spelling) {
  uint64_t even = 0, odd = spelling.length & 1 ? spelling.words[spelling.length - 1] : 1;
  for (size_t n = 0; n + 1 < spelling.length; n += 2) {
    even = mix_hash(even, spelling.words[n]);
    odd = mix_hash(odd + 1, spelling.words[n + 1]);
  }
  return (uint32_t)mix_hash(mix_hash(odd, 0), even);
}

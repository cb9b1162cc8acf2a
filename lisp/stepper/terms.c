// Words and terms as the stepper shows them: with names for variables, cut short if they are large,
// and with a ? for what is not written yet.
#include "stepper/stepper.h"

#include <stdio.h>

#include "core/stack.h"
#include "prolog/io/write.h"

enum { SKETCH_NODES = 60, MAX_HOPS = 1 << 16 };

static bool is_on_heap(const View *v, const Cell *address) {
  return (const char *)address >= v->m->heap.base && address < v->p->H;
}

static bool is_slot(const View *v, Cell word) {
  const Frame *e = v->p->E;
  const Choice *b = v->p->B;
  const Cell *top = (const void *)e > (const void *)b ? e->slots + e->size : b->arguments;
  return points_to_stack(v->m, word) && address_of(word) > v->s->stack && address_of(word) < top;
}

static bool is_box_of(const View *v, Cell word, BoxKind first, BoxKind last) {
  const Cell *box = address_of(word);
  if (!is_on_heap(v, box - 1) || (header_of(box) & 15) != (8 | HEADER)) return false;
  return header_kind(header_of(box)) >= first && header_kind(header_of(box)) <= last &&
         is_on_heap(v, box + header_size(header_of(box)) - 1);
}

static bool is_functor(const View *v, Cell word) {
  return (word & 15) == HEADER && atom_index(word) < v->m->atoms.count;
}

static bool is_term(const View *v, Cell word) {
  switch (tag_of(word)) {
  case REF: return is_on_heap(v, address_of(word)) || is_slot(v, word);
  case STR: return is_on_heap(v, address_of(word)) && is_functor(v, *address_of(word));
  case LIST: return is_on_heap(v, address_of(word)) || address_of(word) == v->p->H;
  case INT: return true;
  case VAR: return is_box_of(v, word, BOX_VAR, BOX_VAR);
  case ATOM: return word == ATOM_AT(atom_index(word)) && atom_index(word) < v->m->atoms.count;
  case BOX: return is_box_of(v, word, BOX_FLOAT, BOX_STRING);
  default: return false;
  }
}

Cell checked_term(const View *v, Cell word) {
  for (size_t hops = 0; hops < MAX_HOPS && is_term(v, word); hops++, word = *address_of(word))
    if (!is_var(word) || *address_of(word) == word) return word;
  return 0;
}

Cell checked_argument(const View *v, Cell term, size_t n) {
  return is_on_heap(v, arguments_of(term) + n) ? checked_term(v, arguments_of(term)[n]) : 0;
}

const Cell *next_item(const Cell *item) {
  return item + 1 + ((*item & 15) == (8 | HEADER) ? header_size(*item) : 0);
}

typedef struct {
  View *v;
  SeenTable counts; // how often each name has been asked for
  size_t patience;  // list elements that may yet be looked at
} Labeller;

static Cell numbered(Machine *m, Cell name, size_t number) {
  char *scratch = m->scratch_top;
  Buffer text = {0};
  buffer_append(m, &text, atom_text(m, name));
  buffer_append(m, &text, (Text){"_", 1});
  write_number(m, &text, make_int((int64_t)number));
  Cell label = intern(m, buffer_text(&text));
  m->scratch_top = scratch;
  return label;
}

// Later variables of one name are X_2, X_3 and so on.
static void give_label(Labeller *l, const Cell *cell, Cell name) {
  Cell label = name;
  while ((*seen_entry(l->v->m, &l->counts, label))++)
    label = numbered(l->v->m, name,
                     label == name ? *seen_entry(l->v->m, &l->counts, name)
                                   : ++*seen_entry(l->v->m, &l->counts, name));
  l->v->labels[cell - l->v->p->first_cell] = label;
}

static Cell name_at(const View *v, const Cell *cell) { return v->heap_notes[cell - v->s->floor]; }

// The elements of Qs that were made without a name, as by length/2, are Qs_1, Qs_2 and so on.
static void label_elements(Labeller *l, Cell list, Cell name) {
  const View *v = l->v;
  for (size_t n = 1; list && is_pair(list) && l->patience; n++, l->patience--) {
    const Cell *element = arguments_of(list),
               *target = is_own(v, element) ? address_of(*element) : NULL;
    if (!target || label_of(v, element) || is_atom(name_at(v, element))) return;
    if (is_var(*element) && is_own(v, target) && !label_of(v, target) &&
        !is_atom(name_at(v, target)))
      give_label(l, target, numbered(v->m, name, n));
    else if (name_at(v, element) && !is_var(*element))
      give_label(l, element, numbered(v->m, name, n));
    list = checked_argument(v, list, 1);
  }
}

// A variable that gets a domain is bound to a younger Var, which takes over its label.
void label_variables(View *v) {
  if (v->labels) return;
  const Cell *first = v->p->first_cell;
  size_t size = v->p->H - first;
  Labeller l = {v, {0}, 4 * size};
  v->labels = scratch_zeroed(v->m, (size + 1) * sizeof(Cell));
  for (const Cell *cell = first; cell < v->p->H; cell++) {
    if (!label_of(v, cell) && name_at(v, cell))
      give_label(&l, cell, functor_name(name_at(v, cell)));
    Cell label = label_of(v, cell);
    const Cell *target = address_of(*cell);
    if (!label) continue;
    if (is_var(*cell) && target > cell && is_own(v, target) && !label_of(v, target))
      v->labels[target - first] = label;
    if (is_atom(name_at(v, cell))) label_elements(&l, checked_term(v, *cell), label);
  }
}

Cell label_of(const View *v, const void *address) {
  return is_own(v, address) ? v->labels[(const Cell *)address - v->p->first_cell] : 0;
}

Cell variable_sketch(const View *v, Cell variable) {
  Cell label = label_of(v, address_of(variable));
  char name[24] = "_";
  if (is_slot(v, variable)) {
    Word note = v->stack_notes[address_of(variable) - v->s->stack];
    label = is_atom(note) && note != IN_USE ? note : 0;
    cl_object slot = slot_object(v, address_of(variable));
    if (slot != ECL_NIL) snprintf(name, sizeof name, "_Y%d", (int)ecl_fixnum(ecl_cdr(slot)));
  }
  if (is_own(v, address_of(variable)))
    snprintf(name, sizeof name, "_%td", address_of(variable) - v->p->first_cell);
  return TERM(v->m, "$VAR", label ? label : intern_string(v->m, name));
}

// A small copy of a checked term. The recursion is no deeper than the budget.
static Cell sketch(const View *v, Cell term, int *budget) {
  if (!term) return ATOM("?");
  if (is_var(term)) return variable_sketch(v, term);
  if (!is_compound(term)) return term;
  if (has_functor(term, FUNCTOR(":", 2)) && checked_argument(v, term, 0) == ATOM("user") &&
      --*budget > 0)
    return sketch(v, checked_argument(v, term, 1), budget);
  if ((*budget -= (int)lesser((int64_t)arity_of(term), SKETCH_NODES + 1)) < 0) return ATOM("...");
  Cell copy = new_compound(v->m, functor_of(term));
  for (size_t n = 0; n < arity_of(term); n++)
    arguments_of(copy)[n] = sketch(v, checked_argument(v, term, n), budget);
  return copy;
}

cl_object atom_string(const View *v, Cell atom) {
  return atom && atom != IN_USE && atom != A_CHOICE ? lisp_string(atom_text(v->m, atom)) : ECL_NIL;
}

cl_object term_string(const View *v, Cell word) {
  Machine *m = v->m;
  Cell *top = m->H;
  char *scratch = m->scratch_top;
  Buffer text = {0};
  write_term(m, &text, sketch(v, checked_term(v, word), &(int){SKETCH_NODES}), AS_WRITEQ);
  cl_object string = lisp_string(buffer_text(&text));
  m->H = top, m->scratch_top = scratch;
  return string;
}

cl_object heap_address(const View *v, const void *address) {
  return is_own(v, address) || address == v->p->H ? FIXNUM((const Cell *)address - v->p->first_cell)
                                                  : ECL_NIL;
}

cl_object functor_string(const View *v, Cell functor) {
  Buffer text = {0};
  write_term(v->m, &text, functor_name(functor), AS_WRITEQ);
  buffer_append(v->m, &text, (Text){"/", 1});
  write_number(v->m, &text, make_int((int64_t)functor_arity(functor)));
  return lisp_string(buffer_text(&text));
}

cl_object word_object(const View *v, Cell word) {
  if (is_functor(v, word))
    return cl_list(4, KEYWORD("FUN"), ECL_NIL, functor_string(v, word), ECL_NIL);
  Cell term = checked_term(v, word);
  if (!term) return ECL_NIL;
  const cl_object tags[] = {KEYWORD("REF"), KEYWORD("STR"),  KEYWORD("LIST"), KEYWORD("INT"),
                            KEYWORD("VAR"), KEYWORD("ATOM"), KEYWORD("BOX")};
  cl_object target = is_int(word) || is_atom(word) ? ECL_NIL : heap_address(v, address_of(word));
  return cl_list(6, tags[tag_of(word)], target, term_string(v, term),
                 is_var(term) ? heap_address(v, address_of(term)) : ECL_NIL,
                 is_slot(v, word) ? slot_object(v, address_of(word)) : ECL_NIL,
                 is_slot(v, term) ? slot_object(v, address_of(term)) : ECL_NIL);
}

cl_object noted_word(const View *v, Cell word, Word note) {
  if (note != A_CHOICE || !is_int(word)) return word_object(v, word);
  return cl_list(5, KEYWORD("CHOICE"), ECL_NIL, lisp_string((Text){"", 0}), ECL_NIL,
                 ecl_list1(stack_address(v, cell_choice(v->m, word))));
}

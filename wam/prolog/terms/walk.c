// What one walk over a term can tell: its variables, and whether it has cycles.
#include "prolog/terms/walk.h"

#include "core/builtin.h"
#include "core/terms/bits.h"
#include "prolog/terms/lists.h"

// The map covers all the heap that there is. A walk never reaches what is built during it.
static uint64_t *new_heap_map(Machine *m) {
  return scratch_zeroed(m, heap_map_words(m) * sizeof(uint64_t));
}

INLINE size_t heap_index(const Machine *m, Cell compound) {
  assert(address_of(compound) >= (Cell *)m->heap.base && address_of(compound) < m->H);
  return (size_t)(address_of(compound) - (Cell *)m->heap.base);
}

bool walked_before(Machine *m, uint64_t **marks, Cell compound) {
  if (!*marks) *marks = new_heap_map(m);
  size_t n = heap_index(m, compound);
  if (test_bit(*marks, n)) return true;
  set_bit(*marks, n);
  return false;
}

bool is_ground(Machine *m, Cell term) {
  char *scratch = m->scratch_top;
  Walk walk = start_walk(m, &term);
  bool ground = !next_variable(m, &walk);
  m->scratch_top = scratch;
  return ground;
}

Buffer variables_of(Machine *m, Cell term) {
  Buffer variables = {0};
  TrailEntry *start = m->TR;
  Walk walk = start_walk(m, &term);
  for (Cell variable; (variable = next_variable(m, &walk));) {
    PUSH(m, &variables, Cell, variable);
    bind_for_now(m, variable, NIL);
  }
  undo_trail(m, start);
  return variables;
}

typedef struct {
  Cell term;
  size_t visited; // how many of its arguments
} Ancestor;

// A cycle leads back to a compound term that has been entered and not yet left.
static bool has_cycle(Machine *m, Cell compound) {
  uint64_t *entered = new_heap_map(m), *left = new_heap_map(m);
  Buffer path = {0};
  Ancestor top = {compound, 0};
  set_bit(entered, heap_index(m, compound));
  for (;;) {
    if (top.visited == arity_of(top.term)) {
      set_bit(left, heap_index(m, top.term));
      if (!path.length) return false;
      top = POP(&path, Ancestor);
      continue;
    }
    Cell child = argument(top.term, top.visited++);
    if (!is_compound(child) || test_bit(left, heap_index(m, child))) continue;
    if (test_bit(entered, heap_index(m, child))) return true;
    set_bit(entered, heap_index(m, child));
    PUSH(m, &path, Ancestor, top);
    top = (Ancestor){child, 0};
  }
}

bool is_acyclic(Machine *m, Cell term) {
  char *scratch = m->scratch_top;
  Walk walk = start_walk(m, &term);
  while (walk.patience && next_subterm(m, &walk)) continue;
  bool acyclic = walk.patience || !has_cycle(m, deref(term));
  m->scratch_top = scratch;
  return acyclic;
}

STANDARD(ground, "ground(@Term)", "Term holds no variable.") { return is_ground(m, a[0]); }

BUILTIN(nonground, "nonground(@Term, -Variable)", "Variable is the first variable in Term.") {
  Walk walk = start_walk(m, a);
  Cell variable = next_variable(m, &walk);
  return variable && unify(m, a[1], variable);
}

STANDARD(acyclic_term, "acyclic_term(@Term)", "Term is finite.") { return is_acyclic(m, a[0]); }

BUILTIN(cyclic_term, "cyclic_term(@Term)", "Some part of Term holds itself.") {
  return !is_acyclic(m, a[0]);
}

static Cell variable_list(Machine *m, Cell term, Cell tail) {
  Buffer variables = variables_of(m, term);
  return make_list(m, ITEMS(&variables, Cell), COUNT(&variables, Cell), tail);
}

STANDARD(term_variables, "term_variables(@Term, -Variables)",
         "Lists the variables of Term, each once, from the left.") {
  check_partial_list(m, a[1]);
  return unify(m, a[1], variable_list(m, a[0], NIL));
}

BUILTIN(term_variables_3, "term_variables(@Term, -Variables, ?Tail)",
        "As term_variables/2, with a list that ends in Tail.") {
  return unify(m, a[1], variable_list(m, a[0], a[2]));
}

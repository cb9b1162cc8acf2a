// Finding the next occurrence that an active constraint may match, when it has many.
//
// The tests of all occurrences (chr/indexing.pl) form one tree, in which those that begin alike
// share a path. A slot is an argument of the active constraint or, after a `partner` edge, of a
// stored one. So one look at each partner serves all the rules that could use it.
//
//   and(X, 0, Z), neg(Z, X) ==> X = 1.
//   is(1, 0), partner(0, 1, 'neg/2'), same(3, 2), fires(2, 0, Rule), is(0, 1)
//
// Any tests after `fires` are the rule's body. While they all hold, to fire would change nothing.
#include <stdlib.h>

#include "constraints/chr/suspension.h"
#include "core/builtin.h"
#include "core/procedure.h"
#include "core/terms/atom_roots.h"
#include "core/vector.h"

// With more partners than this, an occurrence's own, finer index is the quicker way.
enum { MOST_PARTNERS = 32, NO_OCCURRENCE = INT32_MAX };

typedef enum {
  IS,      // `slot` is the constant `symbol`, or has that functor
  SAME,    // `slot` is identical to the slot `other`
  PARTNER, // a stored constraint of the kind `symbol` has `slot` as its argument `other`
  FIRES,   // the heads match. If `symbol` is a rule, it must be new to the history; `other` is the
           // place of the active constraint among its heads, and `slot` is how many those are
  IS_NOT,  // `slot` is bound, and not as for IS
} Test;

// Siblings stand in the order of their first occurrences.
typedef struct Edge {
  Test test;
  uint32_t slot, other;
  int32_t first, last; // of the occurrences below it
  Cell symbol;
  struct Edge *below, *sibling;
} Edge;

typedef struct {
  Cell kind;
  Edge *root;
  Procedure **procedures; // the one that stores the constraint, and then those of the occurrences
  size_t count;
} Tree;

typedef VECTOR(Tree) Forest;

static void free_edges(Edge *edge) {
  for (Edge *sibling; edge; edge = sibling) {
    sibling = edge->sibling;
    free_edges(edge->below);
    free(edge);
  }
}

static void clear_tree(Tree *tree) {
  free_edges(tree->root);
  free((void *)tree->procedures);
  *tree = (Tree){.kind = tree->kind};
}

static void close_forest(Machine *m __attribute__((unused)), void *state) {
  Forest *all = state;
  FOR_ITEMS(tree, *all) clear_tree(tree);
  free(all->items);
}

PART(Forest, forest, NULL, close_forest)

static Tree *tree_of(Machine *m, Cell kind) {
  FOR_ITEMS(tree, *forest(m)) {
    if (tree->kind == kind) return tree;
  }
  return NULL;
}

static Edge read_edge(Machine *m, Cell term) {
  uint32_t slot = (uint32_t)need_natural(m, argument(term, 0));
  if (name_of(term) == ATOM("is") || name_of(term) == ATOM("is_not")) {
    Cell symbol = argument(term, 1);
    return (Edge){name_of(term) == ATOM("is") ? IS : IS_NOT, slot,
                  .symbol = pin_atom(m, is_compound(symbol) ? functor_of(symbol) : symbol)};
  }
  uint32_t other = (uint32_t)need_natural(m, argument(term, 1));
  if (has_functor(term, FUNCTOR("same", 2))) return (Edge){SAME, slot, other, .symbol = NIL};
  Test test = has_functor(term, FUNCTOR("partner", 3)) ? PARTNER : FIRES;
  return (Edge){test, slot, other, .symbol = pin_atom(m, argument(term, 2))};
}

static bool is_shared(const Edge *a, const Edge *b) {
  return a->test == b->test && a->test != FIRES && a->slot == b->slot && a->other == b->other &&
         a->symbol == b->symbol;
}

static void add_path(Machine *m, Edge **place, Cell tests, int32_t occurrence) {
  for (; tests != NIL; tests = tail_of(tests), place = &(*place)->below) {
    Edge edge = read_edge(m, head_of(tests));
    while (*place && !is_shared(*place, &edge)) place = &(*place)->sibling;
    if (!*place) {
      edge.first = occurrence;
      *(*place = allocate_memory(m, NULL, sizeof edge)) = edge;
    }
    (*place)->last = occurrence;
  }
}

BUILTIN(index_occurrences, "$chr_index(+Module, +Kind, +Store, +Occurrences)",
        "Makes a kind's tree from a Name-Tests for each occurrence. Store names what comes last.") {
  Forest *all = forest(m);
  size_t count;
  const Cell *occurrences = need_list(m, a[3], &count);
  if (!tree_of(m, need_atom(m, a[1]))) APPEND(m, *all, {.kind = a[1]});
  Tree *tree = tree_of(m, a[1]);
  clear_tree(tree);
  tree->procedures = (Procedure **)allocate_memory(m, NULL, (count + 1) * sizeof(Procedure *));
  for (size_t n = 0; n <= count; n++) {
    Cell name = need_atom(m, n ? argument(occurrences[n - 1], 0) : a[2]);
    tree->procedures[n] = procedure_in(m, need_atom(m, a[0]), make_functor(name, 1));
    if (n) add_path(m, &tree->root, argument(occurrences[n - 1], 1), (int32_t)n);
  }
  tree->count = count + 1;
  return true;
}

typedef struct {
  Machine *m;
  Cell active, partner; // suspensions
  Cell *slots;          // dereferenced
  size_t arity;         // of the active constraint
  int32_t after, best;
} Search;

static size_t fill_slots(Cell *slots, Cell suspension) {
  Cell constraint = argument(suspension, CONSTRAINT);
  size_t arity = arity_of(constraint);
  for (size_t n = 0; n < arity; n++) slots[n] = argument(constraint, n);
  return arity;
}

INLINE bool are_same(Machine *m, Cell a, Cell b) {
  return a == b ||
         (tag_of(a) == tag_of(b) && (is_compound(a) || tag_of(a) == BOX) && identical(m, a, b));
}

INLINE bool holds(const Search *s, const Edge *edge) {
  Cell term = s->slots[edge->slot];
  if (edge->test == SAME) return are_same(s->m, term, s->slots[edge->other]);
  bool is = (is_compound(term) ? functor_of(term) : term) == edge->symbol;
  return edge->test == IS ? is : !is && !is_var(term);
}

static bool has_effect(const Search *s, const Edge *end) {
  for (const Edge *goal = end->below; goal; goal = goal->below)
    if (!holds(s, goal)) return true;
  return !end->below;
}

static bool is_new(const Search *s, const Edge *end) {
  if (end->symbol == NIL || is_var(argument(s->active, ID))) return true;
  Cell heads[] = {s->partner, s->partner};
  heads[end->other] = s->active;
  return !has_fired(end->symbol, heads, end->slot);
}

static void follow(Search *s, const Edge *edge);

static void accept_all(Search *s, const Edge *edge) {
  for (; edge && edge->first < s->best; edge = edge->sibling) {
    if (edge->first > s->after)
      s->best = edge->first;
    else if (edge->last > s->after)
      accept_all(s, edge->below);
  }
}

static void follow_partners(Search *s, const Edge *edge) {
  Cell key = s->slots[edge->slot];
  Cell rest = find_partners(s->m, edge->symbol, make_int((int64_t)1 << edge->other), &key);
  for (int count = 0; rest != NIL && count < MOST_PARTNERS; rest = tail_of(rest), count++) {
    Cell partner = head_of(rest);
    if (!are_same(s->m, argument(argument(partner, CONSTRAINT), edge->other), key) ||
        !is_alive(partner) || partner == s->active)
      continue;
    s->partner = partner;
    fill_slots(s->slots + s->arity, partner);
    follow(s, edge->below);
  }
  if (rest != NIL) accept_all(s, edge->below);
}

// The recursion is as deep as one occurrence has tests.
static void follow(Search *s, const Edge *edge) {
  for (; edge && edge->first < s->best; edge = edge->sibling) {
    if (edge->last <= s->after) continue;
    if (edge->test == PARTNER) {
      follow_partners(s, edge);
    } else if (edge->test != FIRES) {
      if (holds(s, edge)) follow(s, edge->below);
    } else if (has_effect(s, edge) && is_new(s, edge)) {
      s->best = edge->first;
    }
  }
}

BUILTIN(next_occurrence, "$chr_next(+Suspension, +After)",
        "Goes on with the first later occurrence that may match, or else stores the constraint.") {
  const Tree *tree = tree_of(m, argument(a[0], KIND));
  if (!tree || !tree->count) // a copy of a machine has the clauses alone
    return continue_with(m, TERM(m, "index_and_go_on", a[0], a[1]), ATOM("chr"), m->B);
  Cell *slots = scratch_alloc(m, 2 * sizeof(Cell) * MAX_PROCEDURE_ARITY);
  Search s = {m, a[0], 0, slots, fill_slots(slots, a[0]), (int32_t)int_of(a[1]), NO_OCCURRENCE};
  follow(&s, tree->root);
  m->B0 = m->B;
  m->P = tree->procedures[s.best == NO_OCCURRENCE ? 0 : s.best]->entry;
  return true;
}

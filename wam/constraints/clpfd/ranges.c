// Compiling the range of an indexical to pieces and a tree.
#include "constraints/clpfd/ranges.h"

#include "constraints/domains/concepts.h"
#include "constraints/propagators/indexical/indexical.h"
#include "core/errors.h"
#include "prolog/terms/walk.h"

typedef struct {
  Builder b; // its table of variables holds their numbers
  Buffer vars, reads, pieces;
  Cell whole;
  bool impossible; // a variable that must be an integer cannot be one
} RangeReader;

static bool is_reading(Cell term) {
  if (!is_structure(term) || arity_of(term) != 1) return false;
  Cell name = name_of(term);
  return name == ATOM("dom") || name == ATOM("min") || name == ATOM("max") || name == ATOM("val");
}

bool is_indexical_range(Machine *m, Cell range) {
  Walk walk = start_walk(m, &range);
  for (Cell part; (part = next_subterm(m, &walk));)
    if (is_reading(part)) return true;
  return false;
}

// Only what has atoms already may keep them.
static Var *variable_for(RangeReader *r, Cell term, bool numeric) {
  Machine *m = r->b.m;
  bool as_it_is = !numeric && (is_atom(term) || is_domain_variable(term));
  Var *x = as_it_is ? var_of(m, term) : integer_var(m, term);
  r->impossible |= !x;
  return x ? x : new_var(m, 0, 0);
}

static uint32_t number_for(RangeReader *r, Cell term, uint8_t reads, bool numeric) {
  Var *x = variable_for(r, term, numeric);
  Cell *number = variable_node(&r->b, (Cell)x);
  if (!*number) {
    *number = COUNT(&r->vars, Var *);
    PUSH(r->b.m, &r->vars, Var *, x);
    PUSH(r->b.m, &r->reads, uint8_t, 0);
  }
  ITEMS(&r->reads, uint8_t)[*number] |= reads;
  return (uint32_t)*number;
}

static void descend(RangeReader *r) {
  if (++r->b.depth > MAX_TREE_DEPTH || COUNT(&r->pieces, Piece) > MAX_TREE_SIZE ||
      COUNT(&r->b.nodes, Node) > MAX_TREE_SIZE)
    representation_error(r->b.m, "range_size");
}

// A variable alone stands for its value.
// NOLINTNEXTLINE(misc-no-recursion): descend() bounds it
static NodeIndex read_term(RangeReader *r, Cell term, bool numeric) {
  Builder *b = &r->b;
  NodeIndex node = 0;
  descend(r);
  if (is_var(term) || (is_reading(term) && name_of(term) != ATOM("dom"))) {
    Cell name = is_var(term) ? ATOM("val") : name_of(term);
    bool waits = name == ATOM("val");
    uint32_t number = number_for(r, is_var(term) ? term : argument(term, 0),
                                 waits ? READS_VALUE : READS_BOUNDS, numeric || !waits);
    node = LEAF(b, N_SLOT, 2 * number + (name == ATOM("max")));
  } else if (is_structure(term) && arity_of(term) >= 1 && arity_of(term) <= 2) {
    NodeIndex x = read_term(r, argument(term, 0), true);
    NodeIndex y = arity_of(term) == 2 ? read_term(r, argument(term, 1), true) : 0;
    node = function_node(b, functor_of(term), x, y);
  } else if (is_value(term) && !(numeric && is_atom(term))) {
    node = value_node(b, term);
  } else if (is_integer(term)) {
    representation_error(b->m, "domain_value");
  }
  if (!node) domain_error(b->m, "clpfd_domain", r->whole);
  b->depth--;
  return node;
}

static NodeIndex read_end(RangeReader *r, Cell term, Cell open, int64_t limit) {
  return term == open ? LEAF(&r->b, N_CONSTANT, limit) : read_term(r, term, true);
}

static uint32_t add_piece(RangeReader *r, PieceKind kind, uint32_t first, uint32_t second) {
  PUSH(r->b.m, &r->pieces, Piece, {kind, first, second});
  return (uint32_t)COUNT(&r->pieces, Piece) - 1;
}

// NOLINTNEXTLINE(misc-no-recursion): descend() bounds it
static bool is_range(RangeReader *r, Cell term) {
  if (!is_structure(term)) return false;
  Cell functor = functor_of(term);
  if (functor != FUNCTOR("+", 2) && functor != FUNCTOR("-", 2))
    return functor == FUNCTOR("dom", 1) || functor == FUNCTOR("..", 2) ||
           functor == FUNCTOR("{}", 1) || functor == FUNCTOR("\\", 1) ||
           functor == FUNCTOR("\\/", 2) || functor == FUNCTOR("/\\", 2);
  descend(r);
  bool found = is_range(r, argument(term, 0));
  r->b.depth--;
  return found;
}

static uint32_t read_concept(RangeReader *r, Cell concept) {
  size_t count, depth = r->b.depth;
  const Range *leaves = concept_leaves(r->b.m, concept, &count);
  uint32_t all = 0;
  for (size_t n = 0; n < count; n++) {
    descend(r);
    NodeIndex low = LEAF(&r->b, N_CONSTANT, leaves[n].low);
    uint32_t piece = add_piece(r, R_INTERVAL, low, LEAF(&r->b, N_CONSTANT, leaves[n].high));
    all = n ? add_piece(r, R_UNION, all, piece) : piece;
  }
  r->b.depth = depth;
  return all;
}

static uint32_t read_range(RangeReader *r, Cell term, bool numeric, bool listed);

// A..B + C reads as (A..B) + C, and A + B..C as A + (B..C), though that is seldom meant.
// NOLINTNEXTLINE(misc-no-recursion): descend() bounds it
static uint32_t read_shift(RangeReader *r, Cell term) {
  Machine *m = r->b.m;
  Cell range = argument(term, 0), offset = argument(term, 1);
  if (has_functor(range, FUNCTOR("..", 2)) || has_functor(offset, FUNCTOR("..", 2)))
    throw_error(m, TERM(m, "unbracketed_range", r->whole));
  uint32_t piece = read_range(r, range, true, false);
  NodeIndex node = read_term(r, name_of(term) == ATOM("-") ? TERM(m, "-", offset) : offset, true);
  return add_piece(r, R_SHIFT, piece, node);
}

// Within braces, a comma is a union and an atom is a value.
// NOLINTNEXTLINE(misc-no-recursion): descend() bounds it
static uint32_t read_range(RangeReader *r, Cell term, bool numeric, bool listed) {
  Cell functor = is_structure(term) ? functor_of(term) : 0;
  uint32_t piece;
  descend(r);
  if (functor == FUNCTOR("..", 2)) {
    NodeIndex low = read_end(r, argument(term, 0), ATOM("inf"), INF);
    piece = add_piece(r, R_INTERVAL, low, read_end(r, argument(term, 1), ATOM("sup"), SUP));
  } else if (functor == FUNCTOR("dom", 1)) {
    piece = add_piece(r, R_DOMAIN, number_for(r, argument(term, 0), READS_DOMAIN, numeric), 0);
  } else if (functor == FUNCTOR("{}", 1)) {
    piece = read_range(r, argument(term, 0), numeric, true);
  } else if (functor == FUNCTOR("\\", 1)) {
    piece = add_piece(r, R_COMPLEMENT, read_range(r, argument(term, 0), numeric, false), 0);
  } else if (functor == FUNCTOR("\\/", 2) || functor == FUNCTOR("/\\", 2) ||
             (listed && functor == FUNCTOR(",", 2))) {
    uint32_t first = read_range(r, argument(term, 0), numeric, listed);
    piece = add_piece(r, functor == FUNCTOR("/\\", 2) ? R_INTERSECTION : R_UNION, first,
                      read_range(r, argument(term, 1), numeric, listed));
  } else if ((functor == FUNCTOR("+", 2) || functor == FUNCTOR("-", 2)) &&
             (is_range(r, term) || has_functor(argument(term, 1), FUNCTOR("..", 2)))) {
    piece = read_shift(r, term);
  } else if (listed && !numeric && is_concept(r->b.m, term)) {
    piece = read_concept(r, term);
  } else {
    piece = add_piece(r, R_POINT, read_term(r, term, numeric || (!listed && is_atom(term))), 0);
  }
  r->b.depth--;
  return piece;
}

// Whether a variable without a domain should be free to take atoms.
static bool mentions_atoms(const RangeReader *r) {
  for (size_t n = 1; n < COUNT(&r->vars, Var *); n++)
    if (ITEMS(&r->vars, Var *)[n]->max >= FIRST_ATOM) return true;
  return false;
}

bool post_range(Machine *m, Cell variable, Cell range) {
  RangeReader r = {.b = {.m = m}, .whole = range};
  PUSH(m, &r.vars, Var *, NULL);
  PUSH(m, &r.reads, uint8_t, 0);
  read_range(&r, range, false, false);
  Var **vars = ITEMS(&r.vars, Var *);
  if (is_var(deref(variable)) && mentions_atoms(&r)) set_min(m, var_of(m, deref(variable)), INF);
  vars[0] = variable_for(&r, deref(variable), false);
  Indexical ix = {vars,
                  ITEMS(&r.b.nodes, Node),
                  ITEMS(&r.pieces, Piece),
                  COUNT(&r.vars, Var *),
                  COUNT(&r.b.nodes, Node),
                  COUNT(&r.pieces, Piece)};
  return !r.impossible &&
         post_indexical(m, TERM(m, "in", variable, range), ix, ITEMS(&r.reads, uint8_t));
}

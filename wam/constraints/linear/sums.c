// Reading linear expressions.
#include "constraints/linear/sums.h"

#include <stdlib.h>

#include "prolog/terms/walk.h"

enum { MAX_CONSTANT_DEPTH = 16, STEPS_BEFORE_DOUBT = 100000 };

// The value of a small expression of numbers and the four operations, or 0.
static Cell constant_of(Machine *m, Cell field, Cell term, unsigned depth) {
  if (is_number(term)) return scalar_of(m, field, term);
  if (!is_structure(term) || arity_of(term) - 1 > 1 || depth == MAX_CONSTANT_DEPTH) return 0;
  bool binary = arity_of(term) == 2;
  Cell name = name_of(term),
       x = binary ? constant_of(m, field, argument(term, 0), depth + 1) : ZERO;
  Cell y = x ? constant_of(m, field, argument(term, binary), depth + 1) : 0;
  if (!y) return 0;
  if (name == ATOM("+")) return plus(m, x, y);
  if (name == ATOM("-")) return minus(m, x, y);
  if (name == ATOM("*") && binary) return scaled(m, x, y);
  return name == ATOM("/") && binary && y != ZERO ? over(m, x, y) : 0;
}

// Puts the parts of factor * term on the stack, as Entries. False if it has none.
static bool take_apart(Machine *m, Cell field, Cell term, Cell factor, Buffer *parts) {
  if (!is_structure(term) || arity_of(term) - 1 > 1) return false;
  bool binary = arity_of(term) == 2;
  Cell name = name_of(term), left = argument(term, 0), right = argument(term, binary);
  if (name == ATOM("+") || name == ATOM("-")) {
    PUSH(m, parts, Entry, {right, name == ATOM("+") ? factor : minus(m, ZERO, factor)});
    if (binary) PUSH(m, parts, Entry, {left, factor});
    return true;
  }
  if (!binary || (name != ATOM("*") && name != ATOM("/"))) return false;
  Cell constant = constant_of(m, field, right, 0);
  if (name == ATOM("/")) {
    if (!constant || constant == ZERO) return false;
    PUSH(m, parts, Entry, {left, over(m, factor, constant)});
    return true;
  }
  Cell other = constant ? left : right;
  if (!constant) constant = constant_of(m, field, left, 0);
  if (constant) PUSH(m, parts, Entry, {other, scaled(m, factor, constant)});
  return constant;
}

static int by_variable(const void *a, const void *b) {
  Cell x = ((const Entry *)a)->unknown, y = ((const Entry *)b)->unknown;
  return (x > y) - (x < y);
}

static void join_repeats(Machine *m, Sum *sum) {
  Entry *entries = sum->entries;
  size_t kept = 0;
  if (sum->count > 1) qsort(entries, sum->count, sizeof *entries, by_variable);
  for (size_t n = 0; n < sum->count;) {
    Entry joined = entries[n++];
    for (; n < sum->count && entries[n].unknown == joined.unknown; n++)
      joined.factor = plus(m, joined.factor, entries[n].factor);
    if (joined.factor != ZERO) entries[kept++] = joined;
  }
  sum->count = kept;
}

bool read_sum(Machine *m, Cell field, Cell expression, Sum *sum) {
  Buffer parts = {0}, entries = {0};
  Cell constant = ZERO;
  PUSH(m, &parts, Entry, {deref(expression), ONE});
  for (size_t steps = 0; parts.length; steps++) {
    if (steps == STEPS_BEFORE_DOUBT && !is_acyclic(m, expression))
      type_error(m, "expression", expression);
    poll_signals(m);
    Entry part = POP(&parts, Entry);
    if (is_var(part.unknown))
      PUSH(m, &entries, Entry, part);
    else if (is_number(part.unknown))
      constant = plus(m, constant, scaled(m, part.factor, scalar_of(m, field, part.unknown)));
    else if (!take_apart(m, field, part.unknown, part.factor, &parts))
      return false;
  }
  *sum = (Sum){field, constant, ITEMS(&entries, Entry), COUNT(&entries, Entry)};
  join_repeats(m, sum);
  return true;
}

Orders relation_of(Cell constraint) {
  if (!is_structure(constraint) || arity_of(constraint) != 2) return 0;
  Cell name = name_of(constraint);
  return name == ATOM("=") || name == ATOM("=:=")   ? EQUAL
         : name == ATOM("=<") || name == ATOM("<=") ? LESS | EQUAL
         : name == ATOM(">=")                       ? GREATER | EQUAL
         : name == ATOM("<")                        ? LESS
         : name == ATOM(">")                        ? GREATER
         : name == ATOM("=\\=")                     ? LESS | GREATER
                                                    : 0;
}

BUILTIN(
    linear_sum, "$linear_sum(+Field, +Expression, -Terms, -Constant)",
    "A plainly linear expression is Constant plus the Terms, a sorted list of Variable-Factor.") {
  Sum sum;
  if (!read_sum(m, a[0], a[1], &sum)) return false;
  Cell terms = NIL;
  for (size_t n = sum.count; n--;)
    terms = make_pair(m, TERM(m, "-", sum.entries[n].unknown, sum.entries[n].factor), terms);
  return unify(m, a[2], terms) && unify(m, a[3], sum.constant);
}

// The standard order of terms: variables, numbers, strings, atoms, compound terms.
#include <math.h>

#include "core/terms/pairs.h"
#include "core/terms/term.h"

#define SIGN_OF_DIFFERENCE(a, b) (((a) > (b)) - ((a) < (b)))

typedef enum { VARIABLES, NUMBERS, STRINGS, ATOMS, COMPOUNDS } Rank;

INLINE Rank rank(Cell term) {
  return is_compound(term) ? COMPOUNDS
         : is_atom(term)   ? ATOMS
         : is_var(term)    ? VARIABLES
         : is_string(term) ? STRINGS
                           : NUMBERS;
}

// The order of UTF-8 bytes is the order of the characters.
static int compare_texts(Text a, Text b) {
  int order = memcmp(a.bytes, b.bytes, a.length < b.length ? a.length : b.length);
  return order ? order : SIGN_OF_DIFFERENCE(a.length, b.length);
}

// Among numbers that their values do not tell apart: NaN, -0.0, other floats, rationals.
static int tie_break(Cell number) {
  if (!is_float(number)) return 3;
  return isnan(float_of(number)) ? 0 : signbit(float_of(number)) ? 1 : 2;
}

static int order_numbers(Cell a, Cell b) {
  if (is_int(a) && is_int(b)) return SIGN_OF_DIFFERENCE(int_of(a), int_of(b));
  Order order = compare_numbers(a, b);
  return order == LESS ? -1 : order == GREATER ? 1 : tie_break(a) - tie_break(b);
}

static int compare_atoms(const Machine *m, Cell a, Cell b) {
  return a == b ? 0 : compare_texts(atom_text(m, a), atom_text(m, b));
}

// Compares two terms but for their arguments.
INLINE int compare_tops(const Machine *m, Cell a, Cell b) {
  if (rank(a) != rank(b)) return SIGN_OF_DIFFERENCE(rank(a), rank(b));
  switch (rank(a)) {
  case VARIABLES: return SIGN_OF_DIFFERENCE(a, b);
  case NUMBERS: return order_numbers(a, b);
  case ATOMS: return compare_atoms(m, a, b);
  case STRINGS: return compare_texts(string_text(a), string_text(b));
  case COMPOUNDS: break;
  }
  if (arity_of(a) != arity_of(b)) return SIGN_OF_DIFFERENCE(arity_of(a), arity_of(b));
  return compare_atoms(m, name_of(a), name_of(b));
}

int compare_terms(Machine *m, Cell a, Cell b) {
  PairWalk walk = start_pair_walk(m);
  int order = 0;
  do {
    a = deref(a);
    b = deref(b);
    if (a == b) continue;
    order = compare_tops(m, a, b);
    if (!order && is_compound(a)) enter_pair(m, &walk, a, b);
  } while (!order && next_pair(&walk, &a, &b));
  end_pair_walk(m, &walk);
  return order;
}

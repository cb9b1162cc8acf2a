// A FlatZinc model, on its way from a file into the store.
//
// parser.c reads each constraint as a term, such as int_lin_le([1,-1], [X,Y], 3), and posting.c
// posts them all once the file has ended. In such a term:
//
//   false and true are 0 and 1, an array is a list, and a set is Low..High or set(Members);
//   a variable of 0..1 is an ordinary variable until a constraint needs its Var. So it costs little
//   to make it the same as another, or to bind it to 1-X, the negation of another.
//
// One definition makes a constraint known, with its _reif and _imp forms if it is a RELATION:
//
//   CONSTRAINT(int_abs, "vv") { return ... operand_var(z, a[0]) ...; }
#pragma once

#include "constraints/propagators/post.h"

// What a constraint's holding is tied to: `cell` is a Boolean operand, and 1 if it simply holds.
typedef struct {
  Cell cell;
  bool negated;
  bool half; // it only implies the constraint
} Truth;

#define ALWAYS ((Truth){make_int(1), false, false})
INLINE bool is_always(Truth truth) { return deref(truth.cell) == make_int(!truth.negated); }
INLINE Truth denied(Truth truth) { return (Truth){truth.cell, !truth.negated, truth.half}; }

typedef struct Model Model;

// The constraints are posted in three passes, so that the later ones meet fewer variables.
typedef enum { ALIASES, DEFINITIONS, OTHERS, PASSES } Pass;

typedef struct {
  const char *name;
  // A letter for each parameter: integer, variable (or integer), boolean or set. A capital is an
  // array of them.
  const char *parameters;
  bool (*post)(Model *z, const Cell *a, Truth truth); // false is a conflict
  bool reifiable;
  Pass pass; // when it is not reified
} Kind;

#define DEFINE_KIND(id, name, parameters, reifiable, pass)                                         \
  static bool flatzinc_##id(Model *z, const Cell *a, Truth truth);                                 \
  static const Kind kind_##id LINKED_INTO("fido_flatzinc") = {name, parameters, flatzinc_##id,     \
                                                              reifiable, pass};                    \
  static bool flatzinc_##id(Model *z, const Cell *a, Truth truth __attribute__((unused)))
#define CONSTRAINT(name, parameters) DEFINE_KIND(name, #name, parameters, false, OTHERS)
#define RELATION(name, parameters) DEFINE_KIND(name, #name, parameters, true, OTHERS)
#define ALIAS(name, parameters) DEFINE_KIND(name, #name, parameters, true, ALIASES)

// How strongly an annotation asks for a constraint to be propagated.
typedef enum { AS_SEEMS_BEST, BY_VALUES, BY_BOUNDS, BY_DOMAINS } Asked;

typedef struct {
  Cell term;
  // For its records. It is 0 unless someone watches, so the term is garbage once it is posted.
  // Then it is '$stated'(Name, Place, Term), with its name and place in the model, or none.
  Cell goal;
  const Kind *kind;
  uint32_t line;
  uint8_t pass, asked; // the pass becomes PASSES if an earlier item takes this one on
  bool reified, half;
} Item;

typedef struct {
  int64_t words[4];
} Key;

struct Model {
  Machine *m;
  Cell file;
  Buffer items;
  size_t variable_count;
  bool listing;     // the items are wanted as terms, with their sources, and not posted
  bool failed;      // there is no solution
  const Item *item; // what is being posted
  Cell goal;        // its goal
  struct {
    uint32_t *slots; // an index plus 1, or 0
    struct Memory {
      Key key;
      Cell value;
    } * entries;
    size_t count, mask;
  } memo;
};

// Throws error(flatzinc(Message), place(File, Line, Column)).
_Noreturn void refuse_at(const Model *z, int64_t line, int64_t column, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
#define REFUSE(z, ...) refuse_at(z, (z)->item->line, 1, __VA_ARGS__)

// posting.c

// Finds the kind of a constraint by its name and arity, and says in which form it stands.
bool find_kind(Text name, size_t arity, Item *item);
// Refuses an item whose arguments do not suit its kind.
void check_arguments(Model *z, const Item *item);
void post_items(Model *z);

// operands.c. An operand is a dereferenced integer, variable or 1-X.

// Takes off each 1-X, and changes *negated for it.
INLINE Cell strip_negations(Cell operand, bool *negated) {
  for (operand = deref(operand); is_structure(operand); operand = argument(operand, 1))
    *negated = !*negated;
  return operand;
}
bool is_boolean_operand(Cell operand);
bool is_finite_range(Cell term);
bool is_integer_set(Cell term);
BoolLiteral operand_literal(Model *z, Cell operand);
Var *operand_var(Model *z, Cell operand);
// These return scratch memory with room for one more. The Vars may repeat.
Var **operand_vars(Model *z, Cell list, size_t *count);
int64_t *operand_integers(Model *z, Cell list, size_t *count);
Range *operand_set(Model *z, Cell set, size_t *count);
// The length of two arrays, which the constraint is refused for not sharing.
size_t common_length(Model *z, Cell first, Cell second);
// Replaces each operand within a term by the variable of its Var, for Prolog's sake.
void give_vars(Model *z, Cell term);
// Makes two operands equal, or each the other's negation.
bool equate(Model *z, Cell a, Cell b, bool negated);
// A place for what has been made for this key. It starts as 0.
Cell *remembered(Model *z, Key key);
void open_memo(Model *z);

// sums.c

// An empty sum with room for so many operands, and adding one.
Linear empty_sum(Model *z, size_t room, Relation relation, int64_t constant);
void add_operand(Model *z, Linear *l, int64_t factor, Cell operand);
// Posts a linear constraint in the simplest form that it has.
bool relate(Model *z, Linear l, Truth truth);
// The same for x - y.
bool relate_operands(Model *z, Cell x, Relation relation, Cell y, Truth truth);
// The same for a disjunction. There must be room for one more literal.
bool relate_clause(Model *z, BoolLiteral *literals, size_t count, Truth truth);
BoolLiteral truth_literal(Model *z, Truth truth);
// A new truth that a half truth implies, for a constraint that can only be reified fully.
bool make_whole(Model *z, Truth *truth);

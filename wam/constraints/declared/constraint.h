// Declared constraints: forward checking and lookahead over any test (chapters 3 and 7 to 9).
//
//   constraint.c  posts one, and keeps it waiting until its arguments are ground or have domains
//   linear.c      the first way: a known shape, solved rather than searched
//   facts.c       the third way: a table
//   forward.c     the second and fourth ways under forward checking: test each value
//   lookahead.c   the same under lookahead: seek supports, and later tabulate them
//   bodies.c      a body of hand-written WAM code, woken as a goal
//
// All of them prune exactly as Definitions 13 and 19 say.
#pragma once

#include "constraints/declared/declaration.h"
#include "constraints/declared/relation.h"

// What a declaration says. It lasts as long as the machine.
struct Constraint {
  Regime regime;
  size_t arity;
  Procedure *procedure; // that was called
  Definition *relation; // the test,
  Procedure *body;      // or else the code that prunes
  bool ground[];        // for each argument, whether it is a `g`
};

// The modes are a list of `d` and `g`.
const Constraint *find_constraint(Machine *m, const Constraint *shape, Cell modes);
// The call with these arguments, as a term.
Cell constraint_goal(Machine *m, const Constraint *constraint, const Cell *arguments);
// What a `d` place takes beside constants; and the error for a compound term there.
bool has_finite_domain(Cell term);
_Noreturn void refuse_compound(Machine *m, const Procedure *procedure, Cell term);
// How many places hold a domain variable, or NOT_AVAILABLE (Definitions 15 and 21).
size_t count_domain_places(Machine *m, const Constraint *constraint, const Cell *arguments);
#define NOT_AVAILABLE SIZE_MAX
// False is a conflict.
bool post_constraint(Machine *m, const Constraint *constraint, Cell goal);

// A constraint's record has the call as its goal, and the Constraint as its last word, after
// the raw words of its propagator. Its first links are its Vars, where repeats become shadows.
Delay *new_record(Machine *m, const DelayClass *class, const Constraint *constraint, Cell goal,
                  Var *const *vars, size_t count, size_t more_links, size_t raw_bytes);
INLINE const Constraint *constraint_of(const Delay *d) {
  return ((Constraint *const *)d)[header_size(header_of(d)) - 1];
}
INLINE const Cell *goal_arguments(Cell goal) { return is_atom(goal) ? NULL : arguments_of(goal); }
// The record's call as it stands now.
INLINE Instance record_instance(Machine *m, const Delay *d) {
  const Constraint *constraint = constraint_of(d);
  return open_instance(m, constraint->relation, goal_arguments(d->goal), BY_VARIABLE);
}
// Kills a record whose premises have changed, and has its call posted afresh.
bool post_again(Machine *m, Delay *d);
Cell show_constraint(Machine *m, const Delay *d);
// The firing test of forward checking.
bool has_one_variable(Machine *m, Delay *d, int64_t datum);

// How the DelayClass of each regime begins.
#define FORWARD_CLASS .name = "forward", .show = show_constraint
#define LOOKAHEAD_CLASS .name = "lookahead", .show = show_constraint, .merged = post_again

// A constraint is dead once at most one variable is left.
INLINE Status status_of_constraint(bool consistent, Var *const *vars, size_t count) {
  return !consistent ? CONFLICT : count_unfixed(vars, count) > 1 ? AT_FIXPOINT : ENTAILED;
}

// Each makes the record for an available constraint, or returns NULL if its way does not suit.
Delay *linear_record(Machine *m, const Constraint *constraint, Cell goal, Instance *instance);
Delay *facts_record(Machine *m, const Constraint *constraint, Cell goal, Instance *instance);
Delay *forward_record(Machine *m, const Constraint *constraint, Cell goal, Instance *instance);
Delay *lookahead_record(Machine *m, const Constraint *constraint, Cell goal, Instance *instance);
Delay *body_record(Machine *m, const Constraint *constraint, Cell goal);

// Applies the inference rule once, as n-consistent does. False is a conflict.
bool make_consistent(Machine *m, Instance *instance);
bool filter_by_facts(Machine *m, const Instance *instance);

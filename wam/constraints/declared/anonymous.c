// From the procedure of an anonymous constraint back to the goal that was written.
#include "constraints/declared/anonymous.h"

#include "core/builtin.h"
#include "prolog/store/clause.h"

static bool starts_with(const char *text, const char *start) {
  return strncmp(text, start, strlen(start)) == 0;
}

bool is_anonymous(Machine *m, const Procedure *p) {
  const char *name = atom_text(m, functor_name(p->functor)).bytes;
  return *name == '$' && p->declaration && p->clauses && p->clauses->all.alive == 1 &&
         (starts_with(name, "$forward(") || starts_with(name, "$lookahead("));
}

static Cell in_module(Machine *m, const Procedure *p, Cell goal) {
  return p->module == ATOM("user") ? goal : TERM(m, ":", p->module, goal);
}

// The parameters of the copied clause are new variables, so binding them needs no trail.
static Cell written_test(Machine *m, Procedure *p, const Cell *arguments) {
  Cell clause = recall_clause(m, p, alive_from(p->clauses->all.first)->clause);
  Cell *parameters = functor_arity(p->functor) ? arguments_of(argument(clause, 0)) : NULL;
  for (size_t n = 0; n < functor_arity(p->functor); n++) {
    Cell parameter = deref(parameters[n]);
    if (tag_of(parameter) == REF && (Cell *)parameter >= m->HB)
      *(Cell *)parameter = deref(arguments[n]);
  }
  Cell regime = make_functor(name_of(p->declaration->cells[0]), 1);
  return make_compound(m, regime, (Cell[]){in_module(m, p, argument(clause, 1))});
}

Cell written_goal(Machine *m, Procedure *p, const Cell *arguments) {
  if (is_anonymous(m, p)) return written_test(m, p, arguments);
  return in_module(m, p,
                   functor_arity(p->functor) ? make_compound(m, p->functor, arguments)
                                             : functor_name(p->functor));
}

bool is_misread(Machine *m, const Procedure *p, const Cell *arguments) {
  if (!is_anonymous(m, p)) return false;
  for (size_t n = 0; n < functor_arity(p->functor); n++) {
    Cell term = deref(arguments[n]);
    if (is_compound(term) && argument(argument(p->declaration->cells[0], 0), n) == ATOM("d"))
      return true;
    for (size_t earlier = 0; is_var(term) && earlier < n; earlier++)
      if (deref(arguments[earlier]) == term) return true;
  }
  return false;
}

const Instr *call_as_written(Machine *m, Procedure *p) {
  Cell goal = written_test(m, p, m->X + 1), test = TERM(m, ":", p->module, argument(goal, 0));
  continue_with(m, make_compound(m, functor_of(goal), &test), ATOM("fido"), m->B);
  return m->P;
}

// The busy machine's code: that of a declared procedure, and xcall (sections 6.3 and 6.4).
#include "constraints/declared/constraint.h"
#include "core/opcodes.h"
#include "core/terms/record.h"
#include "emulator/busy/busy.h"
#include "prolog/io/read.h"
#include "prolog/system/flags.h"

bool is_engine_busy(Machine *m) { return flag_value(m, ATOM("engine")) == ATOM("busy"); }

// The compiler's body is one consistency instruction. Without it, the clauses are the test.
static Cell body_instruction(Machine *m, const Procedure *p) {
  const Code *body = p->code ? p->code->instructions->k.operands[1].procedure->code : NULL;
  if (body) return head_of(recall_term(m, body->source));
  Cell registers = NIL;
  for (size_t n = functor_arity(p->functor); n > 0; n--)
    registers = make_pair(m, make_int((int64_t)n), registers);
  return TERM(m, "p_consistent", registers, make_indicator(m, p->functor));
}

void assemble_busy(Machine *m, Procedure *p) {
  const Constraint *constraint = declared_constraint(m, p);
  Cell name = make_indicator(m, p->functor), arity = make_int((int64_t)constraint->arity);
  Cell ending[] = {constraint->regime == FORWARD ? ATOM("forward_nofire_proceed")
                                                 : ATOM("lookahead_nofire_proceed"),
                   body_instruction(m, p), ATOM("proceed!")};
  Cell code = make_list(m, ending, 3, NIL);
  for (size_t n = constraint->arity; n > 0; n--) {
    Cell test = make_functor(constraint->ground[n - 1] ? ATOM("fground") : ATOM("fdomain"), 3);
    code = make_pair(m, make_compound(m, test, (Cell[]){make_int((int64_t)n), name, arity}), code);
  }
  assemble_procedure(m, p, make_list(m, (Cell[]){ATOM("fire_true"), ATOM("count_0")}, 2, code));
}

static Procedure *assembled_once(Machine *m, Cell name, const char *listing) {
  Procedure *p = procedure_in(m, ATOM("system"), make_functor(name, 1));
  if (p->code) return p;
  char *top = m->scratch_top;
  Reading how = default_reading(m);
  assemble_procedure(m, p, read_term_from_text(m, c_text(listing), &how));
  m->scratch_top = top;
  return p;
}

Procedure *xcall_procedure(Machine *m) {
  assembled_once(m, ATOM("$xcall1"),
                 "[switch_on_type_noderef(1, [], [], [], [], tree, leaf, done, []),"
                 " label(tree), allocate(1),"
                 "   get_list(1), unify_variable_temp(1), unify_variable_perm(1),"
                 "   'call!'('$xcall1'/1, 1, 1),"
                 "   put_value_perm(1, 1), deallocate, 'execute!'('$xcall1'/1, 1),"
                 " label(leaf), allocate(0), mcallifactive(1, 0), deallocate,"
                 " label(done), 'proceed!']");
  return assembled_once(m, ATOM("$xcall"),
                        "[allocate(0),"
                        " label(again), 'call!'('$xcall1'/1, 1, 0), ifagainwakego(again),"
                        " deallocate, proceed]");
}

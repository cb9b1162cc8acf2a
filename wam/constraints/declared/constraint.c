// Posting a declared constraint, and keeping it waiting until it is available.
#include "constraints/declared/constraint.h"

#include "constraints/declared/anonymous.h"
#include "constraints/declared/shapes.h"
#include "constraints/declared/supports.h"
#include "constraints/domains/change.h"
#include "core/errors.h"
#include "core/terms/record.h"
#include "prolog/terms/walk.h"

const Constraint *find_constraint(Machine *m, const Constraint *shape, Cell modes) {
  size_t count;
  const Cell *letters = need_list(m, modes, &count);
  Buffer key = {0};
  const Word head[] = {ATOM("constraint"), shape->regime, (Word)shape->procedure,
                       (Word)shape->relation, (Word)shape->body};
  buffer_append(m, &key, (Text){(const char *)head, sizeof head});
  for (size_t n = 0; n < count; n++) {
    if (letters[n] != ATOM("d") && letters[n] != ATOM("g")) domain_error(m, "modes", modes);
    PUSH(m, &key, Word, letters[n]);
  }
  if (count != shape->arity) domain_error(m, "modes", modes);
  Constraint *constraint = memo_entry(m, &knowledge_of(m)->lasting, ITEMS(&key, Word),
                                      COUNT(&key, Word), sizeof *shape + count);
  *constraint = *shape;
  for (size_t n = 0; n < count; n++) constraint->ground[n] = letters[n] == ATOM("g");
  return constraint;
}

Cell constraint_goal(Machine *m, const Constraint *constraint, const Cell *arguments) {
  Cell name = functor_name(constraint->procedure->functor);
  return constraint->arity ? make_compound(m, make_functor(name, constraint->arity), arguments)
                           : name;
}

bool has_finite_domain(Cell variable) {
  return tag_of(variable) == VAR && !is_infinite(cell_var(variable));
}

void refuse_compound(Machine *m, const Procedure *p, Cell term) {
  Cell context = TERM(m, "context", procedure_indicator(m, p), new_variable(m));
  throw_term(m, TERM(m, "error", TERM(m, "type_error", ATOM("atomic"), term), context));
}

static size_t count_variables(Machine *m, const Constraint *constraint, const Cell *arguments) {
  size_t count = 0;
  bool waits = false;
  for (size_t n = 0; n < constraint->arity; n++) {
    Cell term = deref(arguments[n]);
    if (constraint->ground[n]) continue;
    if (is_compound(term)) refuse_compound(m, constraint->procedure, term);
    count += is_var(term);
    waits |= is_var(term) && !has_finite_domain(term);
  }
  return waits ? NOT_AVAILABLE : count;
}

size_t count_domain_places(Machine *m, const Constraint *constraint, const Cell *arguments) {
  size_t count = count_variables(m, constraint, arguments);
  for (size_t n = 0; n < constraint->arity; n++)
    if (constraint->ground[n] && !is_atomic(deref(arguments[n])) && !is_ground(m, arguments[n]))
      return NOT_AVAILABLE;
  return count;
}

Delay *new_record(Machine *m, const DelayClass *class, const Constraint *constraint, Cell goal,
                  Var *const *vars, size_t count, size_t more_links, size_t raw_bytes) {
  Delay *d = new_delay(m, class, goal, count + more_links, WORDS(raw_bytes) + 1);
  for (size_t n = 0; n < count; n++) delay_vars(d)[n] = vars[n];
  separate(m, delay_vars(d), count);
  ((const Constraint **)delay_raw(d))[WORDS(raw_bytes)] = constraint;
  return d;
}

bool has_one_variable(Machine *m __attribute__((unused)), Delay *d,
                      int64_t datum __attribute__((unused))) {
  return count_unfixed(delay_vars(d), link_count(d)) <= 1;
}

static bool activate(Machine *m, const Constraint *constraint, Cell goal) {
  if (constraint->body) return post(m, body_record(m, constraint, goal));
  bool forward = constraint->regime == FORWARD;
  Instance instance = open_instance(m, constraint->relation, goal_arguments(goal),
                                    forward ? BY_PLACE : BY_VARIABLE);
  Delay *d = linear_record(m, constraint, goal, &instance);
  if (!d) d = facts_record(m, constraint, goal, &instance);
  if (!d) d = (forward ? forward_record : lookahead_record)(m, constraint, goal, &instance);
  return post(m, d);
}

// A waiting record has one link: a Var that is bound to the list of the variables that keep its `g`
// arguments from being ground. Those of a term that one is bound to inherit the record (7.3).
static Cell inherit(Machine *m, Delay *d, Cell term, Cell pending) {
  Buffer variables = variables_of(m, term);
  while (variables.length) {
    Var *x = var_of(m, deref(POP(&variables, Cell)));
    watch(m, d, x, ON_VALUE, 0);
    pending = make_pair(m, x->value, pending);
  }
  return pending;
}

static Status run_waiting(Machine *m, Delay *d) {
  Cell *place = &delay_vars(d)[0]->value, pending = deref(*place);
  while (pending != NIL && !is_var(head_of(pending)))
    pending = inherit(m, d, head_of(pending), tail_of(pending));
  if (pending != *place) set_cell(m, place, pending);
  const Constraint *constraint = constraint_of(d);
  if (count_variables(m, constraint, goal_arguments(d->goal)) == NOT_AVAILABLE || pending != NIL)
    return AT_FIXPOINT;
  return entailed_if(activate(m, constraint, d->goal));
}

static Delay *waiting_record(Machine *m, const Constraint *constraint, Cell goal) {
  static const DelayClass waiting[] = {
      [FORWARD] = {FORWARD_CLASS, .run = run_waiting, .opaque = true, .exact = true},
      [LOOKAHEAD] = {LOOKAHEAD_CLASS, .run = run_waiting, .opaque = true, .exact = true}};
  Var *holder = new_var(m, 0, 0);
  holder->value = NIL;
  return new_record(m, &waiting[constraint->regime], constraint, goal, &holder, 1, 0, 0);
}

bool post_constraint(Machine *m, const Constraint *constraint, Cell goal) {
  if (likely(count_domain_places(m, constraint, goal_arguments(goal)) != NOT_AVAILABLE))
    return activate(m, constraint, goal);
  Delay *d = waiting_record(m, constraint, goal);
  Cell *pending = &delay_vars(d)[0]->value;
  for (size_t n = 0; n < constraint->arity; n++) {
    Cell term = argument(goal, n);
    if (constraint->ground[n])
      *pending = inherit(m, d, term, *pending);
    else if (is_var(term))
      watch(m, d, var_of(m, term), has_finite_domain(term) ? ON_VALUE : ON_BOUNDS, 0);
  }
  OBSERVE(m, EVENT_POST, .delay = d);
  return true;
}

// This may be called in the middle of a unification, where no test can run.
bool post_again(Machine *m, Delay *d) {
  Delay *again = waiting_record(m, constraint_of(d), d->goal);
  Delay *running = m->wake.running;
  again->origin = d->origin;
  kill_delay(m, d);
  m->wake.running = d; // so that an observer sees where the new one comes from
  OBSERVE(m, EVENT_POST, .delay = again);
  m->wake.running = running;
  schedule(m, again);
  return true;
}

bool make_consistent(Machine *m, Instance *instance) {
  if (instance->method->facts && !instance->has_terms) return filter_by_facts(m, instance);
  bool few =
      !instance->count || (instance->count == 1 && domain_size(*instance->vars) <= FEW_VALUES);
  const Sum *sum = few ? NULL : linear_form(m, instance);
  Verdict verdict = sum ? filter_sum(m, instance->vars, sum, instance->count) : TOO_HARD;
  if (verdict != TOO_HARD) return verdict == FILTERED;
  return keep_supported(m, instance, NULL);
}

Cell show_constraint(Machine *m, const Delay *d) {
  return written_goal(m, constraint_of(d)->procedure, goal_arguments(d->goal));
}

const Constraint *declared_constraint(Machine *m, Procedure *p) {
  char *top = m->scratch_top;
  Cell *heap = m->H, declaration = recall_term(m, p->declaration), head = argument(declaration, 0);
  Constraint shape = {.regime = name_of(declaration) == ATOM("forward") ? FORWARD : LOOKAHEAD,
                      .arity = functor_arity(p->functor),
                      .procedure = p,
                      .relation = procedure_relation(m, p)};
  const Constraint *constraint =
      find_constraint(m, &shape, make_list(m, goal_arguments(head), shape.arity, NIL));
  m->scratch_top = top, m->H = heap;
  return constraint;
}

// The busy machine's delay records, and the goal tree that touching their variables builds.
//
// WAKE is the argument of a call of xcall, which stands first among the woken goals. It is [] or
// [Earlier|Leaf], and a record is in it as often as it has been touched. A leaf is
// '$delay'(Goal, Handle), where the handle is a variable that only the record watches.
#include "constraints/declared/anonymous.h"
#include "constraints/declared/constraint.h"
#include "constraints/domains/change.h"
#include "core/builtin.h"
#include "core/opcodes.h"
#include "emulator/busy/busy.h"
#include "prolog/terms/walk.h"

PART(BusyRegisters, registers, NULL, NULL)

BusyRegisters *busy_registers(Machine *m) { return registers(m); }

static uint64_t stamp_now(const Machine *m) { return m->epoch + m->counts.collections; }

static void set_record(Machine *m, Delay *d, bool woken) {
  BusyRegisters *r = registers(m);
  r->record = d, r->woken = woken, r->stamp = stamp_now(m);
}

static Delay *current_record(Machine *m) {
  return registers(m)->stamp == stamp_now(m) ? registers(m)->record : NULL;
}

static const DelayClass xcall = {.name = "xcall", .level = GOAL};

static Cell *goal_tree(const Delay *d) { return arguments_of(argument(d->goal, 1)); }

static Delay *waiting_xcall(const Machine *m) {
  Delay *d = m->wake.first[GOAL];
  return d && class_of(d) == &xcall ? d : NULL;
}

// It goes before goals of freeze/2, which must see all pruning done.
static Delay *new_xcall(Machine *m) {
  Cell goal = make_compound(m, xcall_procedure(m)->functor, (Cell[]){NIL});
  Delay *d = new_delay(m, &xcall, TERM(m, ":", ATOM("system"), goal), 0, 0);
  WakeList *w = &m->wake;
  d->next = w->first[GOAL] ? w->first[GOAL] : d;
  if (!w->first[GOAL]) w->last[GOAL] = d;
  m->trigger = NULL;
  return w->first[GOAL] = d;
}

Cell take_goal_tree(Machine *m) {
  Delay *d = waiting_xcall(m);
  if (!d) return NIL;
  m->wake.first[GOAL] = d->next == d ? NULL : d->next;
  d->next = NULL;
  return *goal_tree(d);
}

// A record's links are its handle, and the variable that it last saw in each `d` place. Its raw
// word is its procedure.
static Procedure *procedure_of(const Delay *d) { return *(Procedure **)delay_raw(d); }

static bool touch(Machine *m, Delay *d) {
  Cell *tree = goal_tree(waiting_xcall(m) ? waiting_xcall(m) : new_xcall(m));
  set_cell(m, tree, make_pair(m, *tree, TERM(m, "$delay", d->goal, delay_vars(d)[0]->value)));
  return true;
}

// There is no firing test, and the record itself is never on the wake list.
static bool advise_touch(Machine *m, Delay *d, int64_t datum __attribute__((unused))) {
  return !touch(m, d);
}

static Cell show_record(Machine *m, const Delay *d) {
  return written_goal(m, procedure_of(d), goal_arguments(d->goal));
}

#define BUSY_CLASS .level = GOAL, .advise = advise_touch, .merged = touch, .show = show_record
static const DelayClass classes[] = {
    [FORWARD] = {.name = "forward", BUSY_CLASS}, [LOOKAHEAD] = {.name = "lookahead", BUSY_CLASS}};

static Regime regime_after(const Instr *i) {
  while (i->plain != OP_lookahead_nofire_proceed && !(instruction_table[i->plain].traits & ENDS))
    i++;
  return i->plain == OP_lookahead_nofire_proceed ? LOOKAHEAD : FORWARD;
}

static Delay *record_for(Machine *m, const Instr *i) {
  Procedure *p = i->k.procedure;
  Delay *d = current_record(m);
  if (d && procedure_of(d) == p) return d;
  if (functor_arity(p->functor) != i->b || i->a > i->b)
    domain_error(m, "arity", procedure_indicator(m, p));
  xcall_procedure(m); // now, since a touch may come in the middle of a unification
  d = new_delay(m, &classes[regime_after(i)], make_compound(m, p->functor, m->X + 1), 1 + i->b, 1);
  *(Procedure **)delay_raw(d) = p;
  delay_vars(d)[0] = new_var(m, -UNLIMITED, UNLIMITED);
  watch(m, d, delay_vars(d)[0], ON_VALUE, 0);
  set_record(m, d, false);
  OBSERVE(m, EVENT_POST, .delay = d);
  return d;
}

static bool is_watching(const Delay *d, const Var *x) {
  FOR_WATCHERS(other, x, ON_DOMAIN) {
    if (other == d) return true;
  }
  return false;
}

// Puts DLYRCRD, made if need be, among the goals of each variable. Returns whether there is one.
static bool suspend_on(Machine *m, const Instr *i, Cell term) {
  char *top = m->scratch_top;
  Buffer variables = variables_of(m, term);
  for (size_t n = 0; n < COUNT(&variables, Cell); n++) {
    Delay *d = record_for(m, i);
    Var *x = var_of(m, deref(ITEMS(&variables, Cell)[n]));
    if (is_watching(d, x)) continue;
    watch(m, d, x, ON_DOMAIN, 0);
    if (i->plain != OP_fdomain || i->a >= link_count(d)) continue;
    trail_link(m, &delay_vars(d)[i->a]);
    delay_vars(d)[i->a] = x;
  }
  m->scratch_top = top;
  return variables.length;
}

void test_domain(Machine *m, const Instr *i, Cell term) {
  if (is_compound(term)) refuse_compound(m, i->k.procedure, term);
  if (!is_var(term)) return;
  registers(m)->count++;
  registers(m)->fire &= has_finite_domain(term);
  suspend_on(m, i, term);
}

void test_ground(Machine *m, const Instr *i, Cell term) {
  if (suspend_on(m, i, term)) registers(m)->fire = false;
}

bool decide_firing(Machine *m, bool fires, bool dies) {
  Delay *d = current_record(m);
  m->counts.wasted_wakes += d && registers(m)->woken && !fires;
  set_record(m, NULL, false);
  if (!d || !fires) return fires;
  if (dies) kill_delay(m, d);
  m->wake.running = d;
  m->trigger = NULL; // so that backtracking forgets that
  return true;
}

const Instr *enter_record(Machine *m, Cell leaf) {
  Cell handle = has_functor(leaf, FUNCTOR("$delay", 2)) ? argument(leaf, 1) : NIL;
  Delay **watchers = tag_of(handle) == VAR ? cell_var(handle)->watchers[ON_VALUE] : NULL;
  Delay *d = watchers ? *watchers : NULL;
  if (!d || class_of(d)->advise != advise_touch) type_error(m, "delay_record", leaf);
  m->counts.wakes++;
  m->counts.wasted_wakes += is_dead(d);
  if (is_dead(d)) return NULL;
  OBSERVE(m, EVENT_WAKE, .delay = d);
  set_record(m, d, true);
  memcpy(m->X + 1, arguments_of(d->goal), arity_of(d->goal) * sizeof(Cell));
  return procedure_of(d)->start;
}

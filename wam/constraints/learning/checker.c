// Checking reasons. A wrong one shows as a false optimum, rarely and late; this finds it at once.
//
// A reason is wrong if its record has a solution in which the premises hold and the conclusion does
// not. So at level 0 those are imposed, and the record's Vars are labelled by plain search.
#include "constraints/learning/learner.h"
#include "core/stack.h"

enum { MAX_NODES = 200, MAX_GIVEN = 1 << 20 };

// A gap has no statement, so a reason that has one is not checked.
void keep_for_check(Learner *l, Delay *d, Statement s, uint32_t first_premise) {
  uint32_t count = l->given.count;
  bool full = count > MAX_GIVEN || count * sizeof(Given) > l->m->memory_limit / 2;
  if (full || (s.x && s.claim == GAP)) return;
  APPEND(l->m, l->given, {d, s});
  for (uint32_t n = first_premise; n < l->premises.count; n++) {
    Premise p = l->premises.items[n];
    APPEND(l->m, l->given, {NULL, {l->tracks.items[l->log.items[p.at].track].x, p.claim, p.value}});
    if (p.claim != GAP) continue;
    l->given.count = count;
    return;
  }
}

void explain_level(Learner *l) {
  uint32_t first = l->premises.count;
  for (uint32_t at = LAST(l->levels).fact; present_level(l) && at < l->log.count; at++) {
    explain_fact(l, (Premise){at, l->log.items[at].claim, l->log.items[at].value});
    l->premises.count = first;
  }
}

// NOLINTNEXTLINE(misc-no-recursion): it goes MAX_NODES deep
static bool has_solution(Machine *m, Var *const *vars, size_t count, int *nodes) {
  if (!propagate(m) || m->wake.first[GOAL]) return false;
  while (count && (!is_var_link(*vars) || is_fixed(*vars))) vars++, count--;
  if (!count) return true;
  if (--*nodes < 0 || domain_size(*vars) == INFINITE_SIZE) return false;
  Statement guess = {*vars, EQUALS, *nodes & 1 ? (*vars)->min : (*vars)->max};
  push_redo(m, NULL, 0);
  bool found = apply_statement(m, guess) && has_solution(m, vars, count, nodes);
  backtrack(m);
  pop_choice(m);
  return found || (apply_statement(m, negated(guess)) && has_solution(m, vars, count, nodes));
}

static bool is_wrong(Machine *m, const Given *given, const Given *end) {
  if (given->statement.x && !apply_statement(m, negated(given->statement))) return false;
  for (const Given *premise = given + 1; premise < end && !premise->record; premise++)
    if (!apply_statement(m, premise->statement)) return false;
  size_t count;
  Var *const *scope = scope_of(m, given->record, &count);
  return has_solution(m, scope, count, &(int){MAX_NODES});
}

static Cell statement_term(Machine *m, const Model *model, Statement s) {
  if (!s.x) return ATOM("false");
  Cell var = TERM(m, "x", make_int(in_model(model, s.x) ? (int64_t)s.x->number : -1));
  Cell names[] = {ATOM(">="), ATOM("=<"), ATOM("="), ATOM("\\=")};
  return make_compound(m, make_functor(names[s.claim], 2), (Cell[]){var, limit_term(m, s.value)});
}

void check_reasons(Learner *l) {
  Machine *m = l->m;
  struct Observer *observer = m->observer;
  Counts counts = m->counts;
  char *top = m->scratch_top;
  const Given *end = l->given.items + l->given.count, *wrong = NULL;
  m->learner = NULL, m->observer = NULL;
  for (const Given *given = l->given.items; !wrong && given < end; given++) {
    if (!given->record) continue;
    push_redo(m, NULL, 0);
    if (is_wrong(m, given, end)) wrong = given;
    backtrack(m);
    pop_choice(m);
    m->scratch_top = top;
  }
  m->learner = l, m->observer = observer, m->counts = counts;
  l->given.count = 0;
  if (!wrong) return;
  Cell premises = NIL, name = intern_string(m, class_of(wrong->record)->name);
  for (const Given *premise = wrong + 1; premise < end && !premise->record; premise++)
    premises = make_pair(m, statement_term(m, l->model, premise->statement), premises);
  throw_error(m, TERM(m, "wrong_reason", name, wrong->record->goal,
                      statement_term(m, l->model, wrong->statement), premises));
}

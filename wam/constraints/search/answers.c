// Giving an answer, and going on after it.
#include "constraints/search/control.h"
#include "constraints/search/costs.h"
#include "constraints/search/walk.h"

void read_control(Search *s) {
  if (s->improving || !s->cost || !is_int(best_so_far(s->control))) return;
  s->solved = true, s->best = int_of(best_so_far(s->control));
}

// The level at which the labelled variables had their values.
static uint32_t answer_level(const Search *s) {
  uint32_t level = depth_of(s);
  while (level && s->path.items[s->forks.items[level].step].inner) level--;
  return level;
}

// Decisions about inner variables came before the labelled ones had their values, or the records
// that an answer must show are dead. So it goes to the same values again, by plain search.
bool needs_plain_answer(const Search *s) {
  if (!s->learning || s->improving || s->model.all_determined || !s->model.pure) return false;
  return s->run.kind >= BY_ACTIVITY || (s->adopting && !s->ground);
}

State return_plainly(Search *s, bool answered) {
  s->paused.count = 0;
  for (uint32_t n = 0, count = steps_to_floor(s); n < count; n++)
    APPEND(s->m, s->paused, s->path.items[n]);
  for (uint32_t n = 0; n < s->labelled; n++) {
    Var *x = cell_var(s->terms.items[n]);
    int64_t value = holds(s, (Statement){x, EQUALS, x->min}) ? x->min : x->max; // it may be dormant
    APPEND(s->m, s->paused, {{x, EQUALS, value}, .flipped = false});
  }
  take_again(s, &s->paused, s->paused.count, s->paused.count);
  s->paused_floor = s->paused.count;
  s->ahead_leads = answered ? ANSWERED : TO_ANSWER;
  plan_plain_run(s);
  return start_over(s);
}

State leave_answer(Search *s) {
  go_back(s, answer_level(s), false);
  s->floor = depth_of(s);
  s->paused.count = 0;
  return SPENT;
}

static bool after_answer(Machine *m, Cell *a) {
  Search *s = cell_search(a[0]);
  if (s->learning) m->learner = s->learner;
  if (s->partner && s->partner->recalled) return walk(s, IDLE);
  read_control(s);
  note_solution(s);
  if (s->improving) return walk(s, GOING);
  return walk(s, needs_plain_answer(s) ? return_plainly(s, true) : leave_answer(s));
}

bool give_answer(Search *s) {
  Machine *m = s->m;
  if (!s->ground && !s->improving) go_back(s, answer_level(s), false);
  m->X[1] = search_cell(s);
  push_pinning_redo(m, after_answer, 1);
  if (s->learning) {
    m->learner = NULL;
    if (s->adopting) wake_booleans(s->learner);
  }
  if (!s->improving) return true;
  Cell cost = var_term(s->cost);
  if (!is_value(cost)) representation_error(m, "domain_value");
  s->solved = true, s->best = int_of(cost);
  note_cost(m, cost);
  s->guide.count = 0;
  FOR_ITEMS(x, s->model.vars) APPEND(m, s->guide, (*x)->min);
  return true;
}

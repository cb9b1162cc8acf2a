// What the parts of a search's walk share.
#pragma once

#include "constraints/search/search.h"
#include "core/stack.h"

// The other side of a decision.
INLINE Step flip(Step step) {
  step.statement = negated(step.statement), step.flipped = true;
  return step;
}

INLINE State going_if(bool consistent) { return consistent ? GOING : CLASH; }

INLINE bool holds(const Search *s, Statement statement) {
  return s->learning ? learner_holds(s->learner, statement) : is_entailed(statement);
}
INLINE bool is_open(const Search *s, Statement statement) {
  return !holds(s, statement) && !holds(s, negated(statement));
}
INLINE bool narrow(Search *s, Statement statement, Motive motive) {
  return s->learning ? learner_impose(s->learner, statement, motive)
                     : apply_statement(s->m, statement);
}

INLINE uint32_t steps_to_floor(const Search *s) {
  return s->floor < depth_of(s) ? s->forks.items[s->floor + 1].step : s->path.count;
}

INLINE bool is_run_over(const Search *s) {
  return (s->fails >= s->run.fails || work_done(s) >= s->run.work) && !s->ahead.count &&
         !s->ahead_leads && s->blind == NOT_BLIND;
}

// steps.c. False is a conflict.
void push_fork(Search *s);
bool decide(Search *s, Statement statement, bool inner);
bool deduce(Search *s, Step step);
void go_back(Search *s, uint32_t level, bool fail);
// Learns from a conflict if it can, and goes back to where there is something left to try.
State retreat(Search *s, State state);
void go_blind(Search *s);
void note_rewiring(Search *s);

// runs.c
bool open_root(Search *s);
void close_root(Search *s);
// Puts the first `count` steps of a path ahead.
void take_again(Search *s, const Path *path, uint32_t count, uint32_t below_floor);
// Undoes all that the search has done, and begins again with the steps ahead.
State start_over(Search *s);
State next_run(Search *s);

// jobs.c
State take_job(Search *s);

// decisions.c
bool step_ahead(Search *s);
// Returns false if there is nothing left to decide.
bool descend(Search *s, State *state);

// answers.c
void read_control(Search *s);
bool needs_plain_answer(const Search *s);
State return_plainly(Search *s, bool answered);
State leave_answer(Search *s);
bool give_answer(Search *s);

// walk.c. Ends a built-in.
bool walk(Search *s, State state);

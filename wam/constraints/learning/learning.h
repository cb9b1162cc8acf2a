// Learning from failure, as a search sees it.
//
// While a learner is attached, every change of a domain is logged with its cause. A conflict is
// traced back through the log to a clause: some statements of which one must hold in any solution.
// The clause prunes from then on, and tells how far the search may jump back.
//
//   log.c       the log, and undoing it       analysis.c    from a conflict to a clause
//   literals.c  statements that clauses use   activity.c    which statement to decide next
//   premises.c  what propagators say          adoption.c    records that are just clauses
//   reasons.c   why a change was made         forgetting.c  keeping memory level
//   clauses.c   pruning by clauses            checker.c     refuting wrong reasons
//   model.c     the Vars and records          graph.c       a conflict, for those who watch
//   sharing.c   clauses for other learners    inequalities.c  pruning by a sum that is no record
#pragma once

#include "constraints/domains/reason.h"
#include "constraints/learning/model.h"

typedef struct Learner Learner;

typedef struct {
  // Clauses speak only of determined Vars, so that they cut off nothing that plain search would
  // give as an answer, conditional or not.
  bool exact;
  bool adopt;      // records that are clauses become the learner's. Its answers must then be ground
  bool unread;     // then labelled Booleans may be dormant too,
  const Var *cost; // but not this one
  bool projected;  // only determined Vars are offered for decisions
  bool checked;    // reasons are kept for check_reasons()
} Manner;

// Why a search itself narrows a domain.
typedef enum {
  AS_DECISION,  // it opens a level
  BY_DECISIONS, // all else under the decisions so far has been searched
  AS_GIVEN,     // it holds at all levels, as a bound on the cost does
} Motive;

// The model's Vars and records must stay where they are until the learner is closed.
void open_learner(Machine *m, Learner **place, const Model *model, Manner manner);
void close_learner(Learner *l);
// Begins to log, at level 0, and narrows the domains to what it knows. False if there is no
// solution. The last choice point must be younger than the learner.
bool attach_learner(Learner *l);
// Only narrows the domains, for a search that does not learn.
bool recall_domains(Learner *l);
// Stops logging. It must be at level 0, with nothing left to propagate. What it has learnt stays.
void detach_learner(Learner *l);

// At level 0: gives it a Var of its own, which goes by the number that is returned. Attaching the
// learner makes the Var anew, without records. The model's Vars go by their numbers too.
uint32_t add_learners_var(Learner *l, int64_t min, int64_t max);
Var *learners_var(const Learner *l, uint32_t number);
bool is_learners_var(const Learner *l, const Var *x);
// Whether it has the Var, and keeps its domain up to date.
bool is_awake(const Learner *l, const Var *x);

// Call this just after pushing a choice point, and the next just after returning to an older level.
void open_level(Learner *l);
void return_to_level(Learner *l, uint32_t level);
// Call this whenever other code may have changed domains or choice points, and before propagating.
// Returns whether the clauses have something to do.
bool catch_up_learner(Learner *l);
// Call this before failing back to a choice point that a woken goal has left.
void expect_backtracking(Learner *l);
// Whether something has happened since the last call that no reason can describe.
bool take_rewiring(Learner *l);

// As is_entailed() and apply_statement(), which do not see the Booleans that only the learner
// keeps.
bool learner_holds(const Learner *l, Statement s);
bool learner_impose(Learner *l, Statement s, Motive motive);
// Gives those Booleans their values, once all have one.
void wake_booleans(Learner *l);

typedef struct {
  uint32_t level;  // at which the conflict arose; 0 if there is no solution at all
  uint32_t target; // the level at which the clause prunes
  uint32_t levels; // that the clause mentions
} Lesson;

// Analyses the conflict that has just happened, or else one that the decisions so far have led to.
Lesson analyse_conflict(Learner *l, bool by_decisions);
// Keeps the clause of that analysis, after a return to a level below its own. False is a conflict.
bool keep_lesson(Learner *l);

// The numbers of the Vars that have changed on the present level, in scratch memory, with repeats.
const uint32_t *changed_on_level(const Learner *l, size_t *count);
// The levels whose decisions imply a statement that holds, the last first. Returns their number.
size_t blame_levels(Learner *l, Statement s, uint32_t *levels);

// The open statement that has been in most conflicts of late, or one whose Var is NULL. It agrees
// with `guide`, a value for each Var of the model, or else with how it stood last.
Statement most_active(Learner *l, const int64_t *guide);
// The same, agreeing with the target: what held below the level of the conflict that came after
// most facts.
Statement most_active_on_target(Learner *l);
// Call the first at each such conflict. After the second, the next one counts whatever its size.
void raise_target(Learner *l);
void lower_target(Learner *l);

// sharing.c. The clause of the last analysis, if it has at most `room` statements. Returns how
// many.
size_t export_lesson(const Learner *l, Statement *statements, size_t room);
// Keeps a clause that another search of the same model has learnt, unless it would prune at once
// under a decision. Nothing may be waiting to propagate. False is a conflict.
bool import_clause(Learner *l, const Statement *statements, size_t count);

// Whether much could be freed by tidy_learner(), which is called as detach_learner() is.
bool is_untidy(const Learner *l);
void tidy_learner(Learner *l);
// A measure of the time that it has taken, which is the same on every run.
uint64_t learner_work(const Learner *l);

// Asks for the reason of each change on the present level, to have it checked.
void explain_level(Learner *l);
// At level 0: seeks a solution of each record that contradicts a reason that it has given since the
// last call, and throws if there is one.
void check_reasons(Learner *l);

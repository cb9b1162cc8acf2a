// The search that can learn, jump back, restart and change its mind.
//
// labeling.c is the search of the thesis: its state is its choice points, and the emulator does its
// backtracking. This one pushes the same choice points, but returns to them itself, and so may skip
// some. It leaves C only to give an answer and to let woken goals run. Meanwhile the collector
// moves nothing that is older.
//
//   search.c     reading what is asked    runs.c            restarts, and changes of manner
//   walk.c       the loop                 turns.c           which kind of run is next
//   decisions.c  what to try              strategy.c        how long it is, and what it assumes
//   steps.c      going down, and back     neighbourhoods.c  what it may keep of the best solution
//   answers.c    giving them              jobs.c            sharing the tree with others
//   costs.c      how it is getting on     cores.c           raising the bound on the cost
//
// The steps from the root are its path. A step is a decision, which opens a level, or the negation
// of one whose side has been searched. The levels up to the floor have given answers, so it never
// jumps over them, and no answer comes twice.
#pragma once

#include "constraints/relaxation/relaxation.h"
#include "constraints/search/branching.h"
#include "constraints/search/ranking.h"
#include "constraints/search/restarts.h"

typedef struct {
  uint32_t first, end; // of its terms
  Selection selection;
  Branching branching;
  Delay *ranking; // or NULL
} Phase;

typedef struct {
  Statement statement;
  bool flipped;
  float share; // of the values, on the side that was tried first
  bool inner;  // it is about a variable that does not tell answers apart
} Step;
typedef VECTOR(Step) Path;

// A level, with how far along its lists the search was before the decision.
typedef struct {
  Choice *choice;
  uint32_t step, term, assumption;
} Fork;

// A run lasts from one restart to the next.
typedef enum {
  PLAIN,       // the phases, without the learner. It goes on where the last such run stopped
  IN_ORDER,    // the phases, learning
  BY_ACTIVITY, // the statements that were in recent conflicts
  NEAR_BEST,   // the same, keeping part of the best solution
  RELAXED,     // the fractions of the linear relaxation, which it solves at each node
  BY_CORES,    // that each term of the cost is as small as it can be
  RUN_KINDS
} RunKind;

typedef struct {
  RunKind kind;
  uint64_t fails, work; // it ends when the search's counts reach either
  bool guided;          // values are those of the best solution, where they can be
  bool aimed;           // or else of the fullest assignment that had no conflict
  bool halves;          // wide domains are split in two
  bool solved;          // it has found a solution
  // A neighbourhood's assumptions open so many levels. They propagate together, on the last one, so
  // the search cannot return to one of the others.
  uint32_t kept_levels;
  uint32_t greed;  // so many terms of the cost are still to be tried, once each, at their least
  Statement probe; // a far better cost, which it tries first. Its Var may be NULL
} Run;

typedef enum {
  GOING,    // something may be waiting to propagate
  CLASH,    // propagation has failed
  SPENT,    // the present level has nothing more to give, for no reason that can be named
  IDLE,     // so has the job
  FINISHED, // so has the whole tree
} State;

// What shares a search with other processes (constraints/workers/).
struct Search;
typedef struct Partner {
  // Is called at each node, once propagators have run. If it returns true, it has set the state.
  bool (*attend)(struct Search *s, State *state);
  State (*find_job)(struct Search *s);
  void (*close)(struct Search *s);
  bool recalled; // the answer just given was not taken, so nothing may be concluded from it
} Partner;

typedef struct Search {
  Machine *m;
  // What is asked.
  VECTOR(Cell) terms; // the variables of the phases, then the inner ones, and last the cost
  VECTOR(Phase) phases;
  uint32_t labelled; // how many of the terms tell answers apart
  uint32_t variant;  // searches that differ in this go different ways
  VECTOR(Statement) hints;
  Var *cost;
  int64_t sign; // 1 to make the cost small, -1 to make it great
  Cell control; // of an optimisation around it (control.h), or []
  enum {
    FOLLOWING,   // the phases, learning where that pays
    LEARNING,    // the phases, always learning, with the answers of plain search
    TAKING_OVER, // from plain search: the same answers, learning where that pays
    FREE,        // in any way
  } freedom;
  bool improving;   // each answer is better than the last. Otherwise all are wanted
  bool ground;      // answers bind the inner variables too
  bool checked;     // all reasons are
  bool restless;    // for tests: runs of any kind, a few fails long,
  RunKind favoured; // and most of them of this kind, unless it is PLAIN
  Restarts restarts;

  Model model;
  Records posted; // its records, before any was prepared
  Learner *learner;
  Objective objective;
  Relaxation *relaxation;
  struct Cores *cores;
  bool coreless;            // the cost is no sum, or there are cores enough
  bool may_learn, learning; // the learner is attached
  bool adopting;
  bool rewired; // it went blind at level 0, so some of the model's Vars are out of date
  // It stands in for labeling.c, so it needs no model while it is alone. If it is patient, it may
  // learn after PATIENCE fails without an answer.
  bool plain, patient;

  // Where it is.
  Path path;
  VECTOR(Fork) forks; // from level 0
  uint32_t floor;
  uint32_t term, assumption; // the first that may be open
  // From this level on, something has happened that reasons cannot describe. It searches plainly.
  uint32_t blind;
  Run run;
  VECTOR(Statement) assumptions;                     // this run's first decisions
  Path paused;                                       // the path of the last plain run,
  uint32_t paused_floor;                             // of which so many steps led to its floor
  Path ahead;                                        // steps to take again, the next one last,
  uint32_t loose;                                    // of which so many lie above the floor
  enum { UNKNOWN, TO_ANSWER, ANSWERED } ahead_leads; // to a solution that is known

  bool solved;
  int64_t best;          // its cost
  int64_t bound;         // that no solution beats
  VECTOR(int64_t) guide; // its value for each Var of the model
  uint64_t fails, nodes;
  uint64_t chores; // work that nothing else counts
  struct Strategy *strategy;

  // With a partner it searches one job at a time: the part of the tree in which some statements
  // hold. They are its first decisions, and it never tries their other sides.
  Partner *partner;
  VECTOR(Statement) job;
  bool solves;            // they give all Vars the values of a solution, so nothing needs to wake
  uint32_t taken;         // how many of them it has made to hold,
  uint32_t base, job_end; // which has brought it to this level and this length of its path
  uint32_t sighted;       // the length of its path when it went blind
} Search;

// So many fails without an answer, and a search from the left is handed to one that can learn.
enum { PATIENCE = 20000 };

#define NOT_BLIND UINT32_MAX
INLINE uint32_t depth_of(const Search *s) { return s->forks.count - 1; }

// A measure of the time taken, which is the same on every run.
INLINE uint64_t work_done(const Search *s) {
  return s->m->counts.wakes + 2 * s->nodes + (s->learner ? learner_work(s->learner) : 0) +
         s->chores;
}

// search.c. Finds the model of a plain search, which must be suspended.
void survey_plainly(Search *s);
// Its cost as a sum. The first call must be at level 0.
const Objective *objective_of(Search *s);

// Ends a built-in, as its first answer or its failure. It first takes the steps ahead.
bool begin_walk(Search *s);
// Returns to the state before a choice point, and removes it. To an observer it may be a fail.
void undo_choice(Machine *m, Choice *choice, bool fail);
// The steps to the first assignment that a search from the left has not ruled out, as it stands.
void add_position(Machine *m, Path *path, const Cell *terms, size_t count, int direction);

// jobs.c. Undoes all that the search has done. Its steps up to the floor are left in s->paused.
void suspend_walk(Search *s);
// Begins again at the root, without a job. False if there is no solution.
bool reopen_walk(Search *s);
// As begin_walk(), for a search that has been suspended.
bool resume_walk(Search *s);
// Leaves the job. The caller then fills in s->job, or else has it take some steps again.
void leave_job(Search *s);
void retrace(Search *s, const Path *path);
// Adds the steps up to its oldest open decision to the job, and so leaves the other side of that to
// someone else. False if no such side can be searched elsewhere.
bool narrow_job(Search *s);
// Adds the steps that it took before it went blind to the job, and gives up all that lies below.
// The state is then SPENT. Its caller takes those steps off the job again.
void skip_blind_part(Search *s);

// strategy.c. Fills in s->run and s->assumptions. The last run is still in place.
void plan_run(Search *s);
void plan_plain_run(Search *s);
void note_solution(Search *s);
void note_lesson(Search *s, Lesson lesson);
void free_strategy(struct Strategy *strategy);

// A search as a term, and back.
INLINE Cell search_cell(const Search *s) { return make_int((int64_t)s); }
INLINE Search *cell_search(Cell c) { return (Search *)int_of(deref(c)); }

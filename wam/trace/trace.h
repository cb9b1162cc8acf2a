// A trace: what the plots need to know of a run, in memory that does not grow with the run.
//
//   columns.c   the steps between one fail and the next; neighbours merge as the run grows
//   sources.c   what each constraint of the source has done
//   path.c      the choice points above the running branch
//   tree.c      the search tree, whose small subtrees fold as it grows
//   labels.c    what tells apart the branches of a choice that narrows no domain
//   register.c  the variables and delay records of the running branch, and their names
//   moments.c   domains and constraints after some of the decisions
//   conflicts.c the implication graph of one conflict of a search that learns
//   stand_ins.c delay records for the constraints that live in attributes
#pragma once

#include "constraints/domains/delay.h"
#include "core/origin.h"
#include "trace/gate.h"

enum {
  MAX_COLUMNS = 1024,
  MAX_STROKES = 40000,
  MAX_SOURCES = 4096,
  MAX_BRANCHES = 768,
  MAX_DEPTH = 100, // of the tree: what lies deeper is folded
  MAX_VARS = 200,
  MAX_DELAYS = 3000,
  SHADES = 5, // a constraint's step removes 0, 1, 2 or 3, 4 to 7, or more values
  INKS = 64,
};

// The actions of Table 10.1 are the first inks. The first sources to run get the other ones.
typedef enum { CALL, EXCEPTION, FORWARD, LOOKAHEAD, ACTIONS } Action;

typedef struct {
  uint64_t fails, answers;
  uint64_t low, high, depths; // the least depth resumed at, the greatest failed at, and their sum
  uint64_t shades[SHADES];    // the first is not kept: it is all the other steps of constraints
  uint64_t inks[INKS];        // steps
  uint64_t strokes;           // how many have been made when it ends
} Column;

// Steps in their order, for as long as there are few.
typedef struct {
  uint8_t ink, shade;
  uint32_t count;
} Stroke;

// A goal of the program.
typedef struct {
  Origin origin;
  const Procedure *callee;
  size_t later; // if it is interpreted: how many goals like it follow in its conjunction
  Cell name;    // of a rule that fires, or of the module whose attribute wakes; or 0
} Site;

// The delay records of one class that one site has posted. Without a class, the site's own doings.
typedef struct {
  uint64_t posts, wakes, removed, fails;
  uint8_t ink;
  bool propagates; // its records run in C, and are no stand-ins
  Action action;
  Site site;
  const DelayClass *class;
  Place place;
  const Procedure *caller; // if it is compiled
  size_t later;
} Source;

// The variables that a choice's first branch has bound. A collection or a throw makes them stale.
enum { MAX_BOUND = 3 };
typedef struct {
  const Cell *cells[MAX_BOUND];
  uint64_t stamp;
} Bound;

// A branch of a choice point, as it begins.
typedef struct {
  const Instr *entry;         // the try, retry or trust that leads into it, or NULL
  const Procedure *procedure; // that the program called, or NULL
  const TrailEntry *TR;       // NULL once it has its label
  const Cell *H;
  Bound bound;
} Opening;

// A choice point that the tree has a node for.
typedef struct {
  const Choice *choice;
  const Code *owner;
  const Instr *CP;
  uint64_t depth;
  Site site;
  bool decides; // its first branch narrowed a domain or posted a constraint
  Bound bound;
} Node;

// The tree is its branches in preorder. The counts are those that no later branch has.
typedef struct {
  uint32_t depth;
  bool folded;   // it stands for a subtree, or several
  bool decides;  // its label is that of a decision
  bool spent;    // its choice had no value left, so it is no branch to draw
  uint32_t jump; // from its end the search jumped to a choice this deep, or 0
  uint64_t restarts;
  uint64_t width; // for how many siblings
  uint64_t fails, conflicts, answers;
  Cell label, last_label; // of the first sibling and the last: atoms, or 0
} Branch;

typedef struct {
  bool tree;
  uint64_t first_moment, moments;
  bool conflict;
  uint64_t conflict_number; // from 1, or 0 for one that is worth looking at
} Wishes;

typedef struct {
  Observer observer;
  const Gate *gate;
  Wishes wishes;

  Column *column;   // the one that is filling
  uint64_t span;    // the fails in a full column
  uint64_t removed; // by the constraint that is running
  size_t stroke_count;
  bool in_order; // all strokes so far are kept

  Site site;
  const Instr *site_at; // m->in_program when the site made its call
  size_t source_count, ink_count;
  Source *program;        // the last that program_source() gave
  const Frame *exception; // the last exception frame, which may be gone
  Source *woken;          // whose goals it was pushed for, if they have one source
  const Source *renewing; // whose stand-in has been woken since the program last made a call
  size_t woken_sources;   // since that push

  Node *nodes, *top; // the first is the root, which has no choice point
  size_t node_room;
  uint64_t depth;
  bool undecided; // the branch that a fail began is yet to make its decision
  bool idle;      // and has run nothing of the program
  bool exhausted; // the goal has failed for good

  size_t branch_count;
  size_t labels, labels_at[MAX_DEPTH + 1]; // how many more may be made; and have been, by depth
  Opening opening;                         // of the branch that the last fail began
  uint64_t throws;
  uint64_t fold_limit; // a subtree of no more fails than this is folded

  uint64_t moment, moment_depth; // the one under way, or the next
  bool in_moment;
  bool graph_is_final; // see `graph`
  Cell caption;
  Event conflict; // that the next fail comes of, if its kind says so
  Record *before; // the variables before the decision of a moment that is kept, or NULL
  Record **snapshots;
  size_t snapshot_count;

  uint64_t lessons, jumps; // the conflicts analysed; the machine's count of jumps at the last
  Record *graph;           // of the one that is kept, or NULL

  Column columns[MAX_COLUMNS];
  Stroke strokes[MAX_STROKES];
  Source sources[MAX_SOURCES];
  uint16_t source_slots[2 * MAX_SOURCES];
  Branch branches[MAX_BRANCHES];
  uint64_t woken_in[MAX_DELAYS]; // the last moment in which each was woken, from 1
} Trace;

// Records the goals of the queries that run from now on. There must be no other observer.
void start_trace(Machine *m, Wishes wishes);
// trace(Columns, Sources, Branches, MomentCount, Moments, Conflict, History, Timeline), as
// analysis/plots/runs.lisp reads it.
Cell trace_term(Machine *m);
void stop_trace(Machine *m);
bool is_tracing(Machine *m);
extern const DelayClass stand_in;

INLINE Cell count_term(Machine *m, uint64_t count) {
  return make_integer(m, count > INT64_MAX ? INT64_MAX : (int64_t)count);
}
// Integers as a list.
#define COUNTS(m, ...)                                                                             \
  counts_term(m, (uint64_t[]){__VA_ARGS__}, sizeof((uint64_t[]){__VA_ARGS__}) / sizeof(uint64_t))
Cell counts_term(Machine *m, const uint64_t *counts, size_t length);

// columns.c
void add_stroke(Trace *t, uint8_t ink);
void shade_step(Trace *t, uint64_t removed);
void next_column(Trace *t);
Cell columns_term(Machine *m, const Trace *t);

INLINE void add_step(Trace *t, uint8_t ink) {
  t->column->inks[ink]++;
  if (unlikely(t->in_order)) add_stroke(t, ink);
}

// sources.c
void note_interpreted_call(Machine *m, Trace *t, const Procedure *callee);
// Gives a new delay record its source.
Source *adopt_delay(Machine *m, Trace *t, const Delay *d, bool posted);
// Who is narrowing a domain while no constraint runs.
Source *program_source(Machine *m, Trace *t);
// Whose woken goal is running, if that can be told.
Source *goal_source(const Machine *m, Trace *t);
Source *rule_source(Machine *m, Trace *t, const Instr *fire_rule);
Cell sources_term(Machine *m, const Trace *t);

INLINE Source *source_of(Machine *m, Trace *t, const Delay *d) {
  return likely(d->origin - 1 < t->source_count) ? &t->sources[d->origin - 1]
                                                 : adopt_delay(m, t, d, false);
}

// path.c
void note_decision(Machine *m, Trace *t, const Event *event);
// `failed` is the instruction that did so, or NULL.
void note_fail(Machine *m, Trace *t, const Instr *failed);
void note_retreat(Machine *m, Trace *t);
void note_answer(Machine *m, Trace *t);

// tree.c
void add_branch(Trace *t);
void give_label(Trace *t, Cell label);
Cell branches_term(Machine *m, Trace *t);

INLINE Branch *last_branch(Trace *t) { return &t->branches[t->branch_count - 1]; }
// Once the tree folds, few of the deeper branches will stay.
INLINE bool wants_label(const Trace *t) {
  enum { SHALLOW = 3, LABELS_A_LEVEL = 1000 };
  return t->wishes.tree && t->labels && t->depth <= MAX_DEPTH &&
         (t->depth <= SHALLOW || t->labels_at[t->depth] < LABELS_A_LEVEL);
}

// labels.c. Each labels the last branch by what it did before the trail reached `end`.
void label_first_branch(Machine *m, Trace *t, Node *node, TrailEntry *end);
void label_later_branch(Machine *m, Trace *t, TrailEntry *end);
void open_later_branch(Machine *m, Trace *t, const Node *node);

// register.c
typedef struct {
  size_t count;
  Var *vars[MAX_VARS];  // the oldest first
  Cell names[MAX_VARS]; // atoms
} Variables;

void register_delay(Machine *m, const Delay *d);
void register_var(Machine *m, Var *x);
Delay *const *registered_delays(Machine *m, size_t *count);
void list_variables(Machine *m, Variables *all);
// Fills in the Vars that a record is about, and returns their number.
size_t delay_variables(const Delay *d, Var *vars[MAX_VARS]);
// The Vars in a term, of which some may be bound.
size_t term_variables(Cell term, Var *vars[MAX_VARS], size_t count);
// What the query calls an ordinary variable, as an atom; or 0.
Cell cell_name(Machine *m, const Cell *cell);
void write_brief(Machine *m, Buffer *text, Cell term, const Variables *all);
// Text for a decision, as an atom.
Cell decision_label(Machine *m, const Event *event);

// conflicts.c
void note_lesson_graph(Machine *m, Trace *t);
Cell graph_term(Machine *m, const Trace *t);

// moments.c
INLINE bool keeps_moment(const Trace *t) {
  return t->moment - t->wishes.first_moment < t->wishes.moments;
}
INLINE bool needs_register(const Trace *t) {
  return t->moment < t->wishes.first_moment + t->wishes.moments || (t->wishes.tree && t->labels) ||
         (t->wishes.conflict && !t->graph_is_final);
}
// Calls the action while the memory is as it was when the trail ended at `mark`.
void look_back(Machine *m, TrailEntry *mark, void (*action)(Machine *, void *), void *data);
// The next moment's decision is made under this choice point.
void keep_before(Machine *m, Trace *t, const Choice *b);
void mark_woken(Machine *m, Trace *t, const Delay *d);
void keep_moment(Machine *m, Trace *t, const char *outcome, const Choice *before);
// With a choice point, the moment ended just as that was made.
INLINE void end_moment(Machine *m, Trace *t, const char *outcome, const Choice *before) {
  if (strcmp(outcome, "fail") != 0) t->conflict = (Event){0};
  if (keeps_moment(t)) keep_moment(m, t, outcome, before);
  t->moment++;
  t->in_moment = false;
}
Cell moments_term(Machine *m, const Trace *t);

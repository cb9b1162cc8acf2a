// The learner's state, which its parts share. All of it is off the heap.
#pragma once

#include "constraints/learning/graph.h"
#include "constraints/learning/learning.h"

// ---- Literals

// A proposition is a statement x >= v or x = v that a clause has needed. A literal is twice its
// number, plus 1 for its negation. Proposition 0 is always true.
typedef uint32_t Lit;
enum { ALWAYS, NEVER };
#define NO_LITERAL UINT32_MAX

typedef enum {
  BOUND,
  EQUALITY,
  BOOLEAN, // the one proposition of a Var of two neighbouring values: it is the greater
  DORMANT, // the same, where no record watches the Var, so that it need not be touched
} PropositionKind;

typedef struct {
  int64_t value;
  uint32_t at; // the fact that made it true or false
  uint32_t track : 28, kind : 2;
  uint32_t was_false : 1;
  uint32_t taken : 1; // off the heap of active ones, until it is open again
} Proposition;

// The propositions about one value of a Var, or ALWAYS where there is none.
typedef struct {
  int64_t value;
  Lit at_least, equals;
} Mark;

// ---- The log

// Why a fact holds: a Delay, or one of these in the low bits with a number above them.
typedef uintptr_t Cause;
typedef enum {
  A_RECORD,
  A_CLAUSE,  // its place in the arena
  A_LITERAL, // the other one of a clause of two
  A_STATED,  // where an eager reason begins and ends among the premises
  A_MOTIVE,
  AN_INEQUALITY, // where its weights are (inequalities.c)
  THE_DOMAIN,    // one of the following
} CauseKind;
enum {
  THE_HOLES,  // a bound jumped over them
  THE_BOUNDS, // they met
  THE_VALUE,  // the bounds followed it
};
INLINE Cause make_cause(CauseKind kind, uint64_t number) { return number << 3 | kind; }
INLINE CauseKind cause_kind(Cause cause) { return cause & 7; }
INLINE uint64_t cause_number(Cause cause) { return cause >> 3; }

// The claim of a fact that a long range of values went. It has no literal.
#define GAP FAILS

typedef enum { UNSEEN, NEEDED, RESOLVED, IMPLIED, NOT_IMPLIED } Standing;

// One change of a domain. Fact 0 stands for all that held when the learner was last tidy.
typedef struct {
  int64_t value;
  int64_t old; // the bound before, or the last value of a gap
  Cause cause;
  uint32_t track, level;
  uint32_t far;      // for a bound, an earlier one still, so that a long chain is quick to search
  uint32_t previous; // the last fact before it with the same Var and claim
  Lit literal;       // that it made true, for a Boolean or a hole
  uint8_t claim;
  bool boolean;
  // While a conflict is analysed: its standing, and the statement that it is needed for.
  uint8_t standing, needed_claim;
  int64_t needed;
} Fact;

// A statement that is part of a reason, with the first fact that implied it.
typedef struct {
  uint32_t at;
  Claim claim;
  int64_t value;
} Premise;

// What is known of a Var.
typedef struct {
  Var *x;
  int64_t min, max;       // by the log. A Boolean's stay as they began
  Lit boolean;            // or ALWAYS if it is none
  uint32_t last[GAP + 1]; // its latest fact of each claim. A Boolean's is under EQUALS
  uint32_t moves[2];      // how many facts each bound has
  VECTOR(Mark) marks;     // rising, between two that lie beyond all values
  uint32_t low, high;     // the first and the last of those within min and max
  int64_t least, most;    // its bounds at fact 0,
  VECTOR(Range) ranges;   // and its values, if it had holes
  bool dormant;           // then `boolean` may be any literal that is equivalent
  bool mute;              // no clause may speak of it
} Track;

// ---- Clauses

typedef struct {
  uint32_t size;
  uint32_t levels; // how many it mentioned, at the least; 0 for one of the model's own
  float activity;
  uint32_t searched; // where the last search for another literal to watch ended
  Lit literals[];    // the first two are watched. The first is the one that it makes true
} Clause;
enum { CLAUSE_WORDS = sizeof(Clause) / sizeof(uint32_t) };

typedef struct {
  Lit blocker;     // while this is true, the clause need not be looked at
  uint32_t clause; // twice its place in the arena, plus 1 if the blocker is all the rest of it
} Watch;
typedef VECTOR(Watch) Watches;

typedef struct {
  double activity;
  uint32_t place; // in the heap, from 1, or 0
} Score;

// A bound of an addend, for the reason of a sum. Without a track, it is a literal.
typedef struct {
  const Track *track;
  uint32_t at;
  Claim claim;
  int64_t size, value;
} Weight;

typedef struct {
  uint32_t fact, premise, inequality; // its first
  uint32_t needed;                    // how many of its facts the conflict in hand needs
} LevelStart;

// A reason to be checked: a record and its conclusion, and then each premise without a record.
typedef struct {
  Delay *record;
  Statement statement;
} Given;

struct Learner {
  Machine *m;
  const Model *model;
  Manner manner;
  VECTOR(Track) tracks;
  uint64_t work;
  uint64_t passed; // marks that bounds have moved over

  VECTOR(Fact) log;
  VECTOR(LevelStart) levels;
  Cause cause;          // of a change that no record makes
  const Choice *choice; // of the present level
  const Cell *root_top; // records above this were posted under decisions
  // Other code has pushed choice points, and may backtrack unseen. So the log's length is kept in
  // a word of the heap, which is trailed.
  int64_t *length;
  bool astray;
  bool rewired;
  bool has_adopted;

  VECTOR(Proposition) propositions;
  VECTOR(int8_t) truth; // for each literal: 1, -1, or 0 while it is open
  VECTOR(uint32_t) unused;
  VECTOR(Lit) kept; // whether or not a clause needs them

  VECTOR(uint32_t) arena;
  uint32_t first_learnt; // its place there
  uint32_t learnt_count, learnt_limit;
  uint32_t kept_words; // of learnt clauses, by the last forgetting
  float clause_bump;
  VECTOR(Watches) watches; // for each literal, the clauses to look at when it becomes true
  VECTOR(Lit) queue;       // true literals that those have yet to hear of,
  uint32_t queue_start;    // from here
  Delay *record;           // which stands for all clauses on the wake list
  VECTOR(Delay *) adopted; // records that the clauses stand for
  VECTOR(Lit) proposed;    // while adopting: clauses, each after its size
  VECTOR(Lit) equivalent;

  VECTOR(Premise) premises; // eager reasons, and above them those being worked on
  VECTOR(Weight) weights, inequalities;
  struct {
    const Delay *record;
    uint64_t wake;
    uint32_t start;
  } stated;
  Statement failed; // what was asked for in vain, or
  Lit clash;        // the false literal that a clause asked for
  uint32_t now;     // the fact that is being explained

  VECTOR(uint32_t) seen; // the facts that have a standing
  VECTOR(Lit) lesson;    // the clause that was learnt last
  uint32_t lesson_levels;
  bool by_decisions;    // it was learnt from no conflict of a record
  bool watched;         // then the analysis notes
  VECTOR(Arrow) arrows; // which fact was a premise of which

  VECTOR(Score) scores;
  VECTOR(uint32_t) heap;
  double bump;
  VECTOR(int8_t) target; // a truth for each proposition,
  uint32_t target_size;  // and the length of the log then

  size_t tidy_size;     // of the propositions and tracks, when it was last tidy,
  uint64_t tidy_passed; // and `passed` then
  VECTOR(Given) given;
};

INLINE Track *track_of(const Learner *l, const Var *x) {
  if (unlikely(x->number >= l->tracks.count)) return NULL;
  Track *t = &l->tracks.items[x->number];
  return likely(t->x == x) ? t : NULL;
}
INLINE uint32_t present_level(const Learner *l) { return l->levels.count - 1; }
INLINE int truth_of_literal(const Learner *l, Lit a) { return l->truth.items[a]; }
INLINE Proposition *proposition_of(const Learner *l, Lit a) {
  return &l->propositions.items[a >> 1];
}
INLINE Clause *clause_at(const Learner *l, uint64_t place) {
  return (Clause *)(l->arena.items + place);
}

// A true literal as a premise, and any literal as a statement.
INLINE Premise literal_premise(const Learner *l, Lit a) {
  const Proposition *p = proposition_of(l, a);
  if (p->kind == EQUALITY) return (Premise){p->at, EQUALS + (a & 1), p->value};
  return (Premise){p->at, AT_LEAST + (a & 1), p->value - (a & 1)};
}
INLINE Statement literal_statement(const Learner *l, Lit a) {
  Premise p = literal_premise(l, a);
  return (Statement){l->tracks.items[proposition_of(l, a)->track].x, p.claim, p.value};
}

INLINE void add_premise(Learner *l, Premise p) {
  assert(p.at < l->now);
  if (p.at) APPEND(l->m, l->premises, p);
}

// A record that was posted under decisions holds only because of them.
INLINE bool needs_decisions(const Learner *l, const Delay *d) {
  return (const Cell *)d >= l->root_top || class_of(d)->opaque;
}

// log.c
void log_dormant(Learner *l, Lit a, Cause cause);
// Brings the log up to date, if other code may have backtracked.
void follow_machine(Learner *l);
Cause present_cause(const Learner *l);

// literals.c
Lit new_proposition(Learner *l, const Track *t, PropositionKind kind, int64_t value);
// The first mark at or above a value.
Mark *find_mark(const Track *t, int64_t value);
// The literal of a statement, or NO_LITERAL; and the same, which is made if need be.
Lit known_literal(const Track *t, Claim claim, int64_t value);
Lit literal_saying(Learner *l, Track *t, Claim claim, int64_t value);
// Whether the domain had a value at fact 0.
bool had_value(const Track *t, int64_t value);
// The first fact that implied a statement, which holds.
uint32_t first_fact(const Learner *l, const Track *t, Claim claim, int64_t value);

// reasons.c and premises.c. These add to the premises.
void explain_fact(Learner *l, Premise p);
void explain_conflict(Learner *l);
void add_decisions(Learner *l, uint32_t level);
void add_holes(Learner *l, const Track *t, int64_t low, int64_t high);

// analysis.c. Whether the clause has a later fact about the same Var that implies this one.
bool is_subsumed(const Learner *l, uint32_t at);

// clauses.c
extern const DelayClass clauses_class;
Cause add_clause(Learner *l, const Lit *literals, uint32_t size, uint32_t levels);
void watch_clause(Learner *l, uint32_t place);
// These make a literal true, and a statement about a Var that is not dormant. False is a conflict.
bool enforce_statement(Learner *l, Statement s, Cause cause);
bool enforce(Learner *l, Lit a, Cause cause);

// inequalities.c. A multiple of a Var that is no Boolean, or else of a literal.
typedef struct {
  int64_t factor;
  Var *x;
  Lit truth;
} Share;
// Prunes once by an inequality that all solutions obey: the shares add up to at most the limit. No
// sum of them may overflow, and they are reordered. False is a conflict.
bool enforce_inequality(Learner *l, Share *shares, size_t count, int64_t limit);
void explain_by_inequality(Learner *l, uint64_t number, Statement s);

// activity.c
void bump_proposition(Learner *l, uint32_t number);
void offer_again(Learner *l, uint32_t number);
void bump_clause(Learner *l, Clause *c);
void decay_activities(Learner *l);
void rebuild_heap(Learner *l);

// adoption.c, forgetting.c and checker.c
bool adopt_records(Learner *l);
// `same` holds, for each proposition, a literal that stands for it. This finds the last of them.
Lit leading_literal(Lit *same, Lit a);
bool has_too_many_clauses(const Learner *l);
void forget_clauses(Learner *l);
void keep_for_check(Learner *l, Delay *d, Statement s, uint32_t first_premise);

// One search on many cores.
//
// A search begins alone. If it lasts, its process goes back to the root and forks workers, which so
// have the whole model: Lisp functions, CHR's store and all. It is then their foreman. It deals out
// jobs, and when a worker finds an answer, it gives the variables those values and returns to the
// program as any search does. A job is a list of statements (search/search.h), and a busy worker
// makes one for an idle one out of the other side of its oldest decision.
//
//   crew.c     hiring and dismissing             link.c      messages
//   foreman.c  dealing out jobs                  cluster.c   keeping the ranks of MPI in step
//   worker.c   doing them                        postman.c   MPI itself
//   results.c  from a message to an answer       timeline.c  who was busy when
//
// Where the search is free to go any way, workers race instead: each has the whole job and its own
// strategy, and they tell one another what they learn. A race for a first answer is over once there
// is one, and the others then take their jobs from the winner.
#pragma once

#include <sys/queue.h>

#include "constraints/search/search.h"
#include "constraints/workers/link.h"

// So many race for an optimum, while any others split the tree. Clauses are shared among as many.
enum { TEAM = 8 };

// What a worker has done since its last report.
typedef struct {
  int64_t microseconds; // in which it was busy
  int64_t depth, bound; // the second is a cost that no solution beats, if it seeks better ones
  Counts counts;
} Report;

// A worker, as the foreman knows it.
typedef struct Hand {
  enum { ABSENT, STARTING, WAITING, WORKING, ASKED, RACING, RECALLED } state;
  TAILQ_ENTRY(Hand) place; // among those that are WAITING, or those that are WORKING
  Queue job;               // the message that would have another do it again,
  bool answered;           // unless the program would then get an answer twice
  int process;             // 0 unless it is a child of this one,
  Link link;               // and then this leads to it
} Hand;
typedef TAILQ_HEAD(Hands, Hand) Hands;

typedef struct Crew {
  Partner partner;
  Search *s;
  uint32_t size;
  bool restless; // for tests: it is hired at once, and listens at each node
  double start, cpu_start;
  uint64_t first_wake;
  uint32_t searches_before; // on the cluster

  // Once it is hired.
  Hand *hands;
  uint32_t children; // the first so many
  Path whole;        // the steps that lead past the answers given before
  uint32_t number;   // on a cluster, where the crews that are open form a list
  struct Crew *older;
  Queue mail; // from other ranks

  // The foreman's.
  Hands waiting, working; // the longest first
  uint32_t present, idle, asked, busy;
  Queue spare; // jobs
  uint32_t spares;
  bool splitting; // the spare and the busy jobs together are the whole
  bool has_best;
  int64_t best;         // the cost that the workers have been told to beat,
  Queue solution;       // and that message
  Queue results;        // for the program, which gets
  Queue ending;         // this after them
  double resumed;       // when the program was last given one
  double next_solution; // and when it may next be given a better solution

  // The result that the program is being given, and how many bytes of answers it has had.
  Queue result;
  const Message *current;
  uint32_t used;
} Crew;

// The Vars whose values make an answer: all of the model, or the labelled ones.
INLINE bool answers_in_full(const Search *s) {
  return s->improving || s->ground || (s->model.pure && s->model.all_determined);
}
INLINE uint32_t answer_size(const Search *s) {
  return answers_in_full(s) ? s->model.vars.count : s->labelled;
}
INLINE bool beats(const Search *s, int64_t cost, int64_t best) {
  return s->sign > 0 ? cost < best : cost > best;
}

INLINE Statement read_statement(const Search *s, const int64_t *words) {
  return (Statement){s->model.vars.items[words[0] >> 2], words[0] & 3, words[1]};
}
INLINE void write_statement(Statement statement, int64_t *words) {
  words[0] = (int64_t)statement.x->number << 2 | statement.claim, words[1] = statement.value;
}
INLINE void negate_written(int64_t *words) {
  Statement other = negated((Statement){NULL, words[0] & 3, words[1]});
  words[0] ^= 1, words[1] = other.value;
}

// crew.c. Ends a child, if it has not ended.
void dismiss(Hand *hand);

// foreman.c. Deals out jobs until there is a result for the program.
void open_office(Crew *c);
const Message *await_result(Crew *c);

// worker.c. What a child does.
_Noreturn void work(Crew *c, Link link, uint32_t number);

// results.c
void read_job(Search *s, const Message *message);
void read_guide(Search *s, const int64_t *values);
State take_result(Search *s);

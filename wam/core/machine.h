// The machine: its registers and memory areas. There is no other state, so a process may have many.
#pragma once

#include <stdatomic.h>

#include "core/scratch.h"
#include "core/terms/atom.h"
#include "core/wake_list.h"

typedef struct Instr Instr;
typedef struct Procedure Procedure;
typedef struct Record Record;

#ifdef FIDO_CHECKING
enum { CHECKING = true };
#else
enum { CHECKING = false };
#endif

enum { MAX_REGISTERS = 2048, MAX_PROCEDURE_ARITY = 1024, MAX_PARTS = 64 };

// An environment. Its slots hold terms but are no variables themselves: all variables live on the
// heap, so none is unsafe. Only emulator/textbook/ does otherwise.
typedef struct Frame {
  struct Frame *previous;
  const Instr *CP; // where to go on in the previous environment
  uint32_t size;   // slots Y1 to Ysize
  uint32_t cut;    // the choice point that save_cut_pointer saved, in cells from the stack's base
  Cell slots[];
} Frame;

// The trail holds old values. The two low bits of the address say what the word is.
typedef enum { TRAILED_TERM, TRAILED_RAW, TRAILED_LINK } TrailedKind;
typedef struct {
  uintptr_t address;
  Cell old;
} TrailEntry;

// A choice point. Choice points and environments share one stack, which grows upwards.
typedef struct Choice {
  struct Choice *previous, *B0;
  const Instr *alternative, *CP;
  Frame *E; // NULL once a soft cut has taken the alternative away
  Cell *H;
  TrailEntry *TR;
  size_t arity;
  Cell arguments[]; // X1 to Xarity
} Choice;

// A reserved range of addresses. The system gives it memory as it is touched.
typedef struct {
  char *base, *limit, *end; // passing the limit is a resource error; the end lies well beyond
} Area;

typedef struct {
  uint64_t instructions, calls, fails, choices; // counted by the observed loop alone
  uint64_t wakes, collections;                  // always counted
  uint64_t nodes, dead_ends;                    // of searches: decisions, and returns from them
  uint64_t conflicts, clauses, jumps, restarts; // of those that learn
  uint64_t pivots, cores;                       // with which they bound a cost
  uint64_t wasted_wakes; // the busy machine's, of a constraint that was dead or could not fire
} Counts;

// A point in the program: an instruction, or an interpreted clause (core/origin.h).
typedef Cell Origin;
#define NOWHERE ((Origin)INT)

enum { SIGNAL_INTERRUPT = 1, SIGNAL_ALARM = 2, SIGNAL_SHORTAGE = 4 };

struct Machine {
  Cell *H, *HB; // the top of the heap; words below HB are older than the last choice point
  Cell *S;      // the next argument to read, or NULL in write mode
  // Calls compare H with this, and stop to attend to things when it is reached. It is where the
  // next collection is due, or NULL while the wake list or a signal is waiting.
  Cell *volatile trigger;
  Frame *E;
  Choice *B, *B0; // the last choice point; the last one as the running procedure was called
  const Instr *CP;
  TrailEntry *TR;
  uint64_t epoch;     // a time stamp, new with each choice point made or returned to
  Cell *frozen;       // backtracking keeps the heap below this: nb_setval/2 put terms there
  Choice *guard;      // a cut that would remove this choice point has more to do
  Origin caller;      // what last made a call or could throw, for the place of an error
  const Instr *P;     // where to go on when the running built-in succeeds
  Procedure *builtin; // the running built-in, which errors name, or NULL
  char *scratch_top;
  WakeList wake;
  struct Observer *observer; // NULL unless someone watches (core/observer.h)
  struct Learner *learner;   // NULL unless a search is learning (constraints/domains/reason.h)
  const Instr *in_program;   // while observed: the program's last instruction to begin, or NULL
  Counts counts;

  Area heap, stack, trail, scratch;
  size_t memory_limit; // the bytes that each area may hold
  Cell *collect_at;    // the trigger's usual value
  atomic_int signals;
  AtomTable atoms;
  struct Query *query;     // the innermost open query
  struct Handler *handler; // where a throw jumps to
  Record *ball;            // what the last query threw
  Record *shortage;        // the ball for when there is no memory to make one
  void *spare;             // memory that is held back for a shortage (core/memory.h), or NULL
  enum { CATCHABLE, INTERRUPTING, HALTING } ball_kind;
  Origin thrower;             // the part of the program that was nearest to the throw
  int exit_status;            // what halt/1 was given
  uint64_t program_version;   // changes when a procedure that a constraint's test may call does
  unsigned testing;           // how many constraint tests are running as queries
  uint64_t interpreted_calls; // of procedures that wait to be compiled
  size_t code_holds;          // while not 0, something off the stack points into code
  bool walking;               // a search is at work that may take its steps again
  bool occurs_check;          // the flag of that name is not `false`
  size_t registers_used;      // no code names a higher register
  const struct Host *host;    // may be NULL: then every clause is interpreted
  void *parts[MAX_PARTS];
  Cell X[MAX_REGISTERS + 1]; // from X[1]
};

// Returns a machine with the built-ins of C and no library, or NULL if there is no memory for one.
Machine *machine_create(const struct Host *host);
void machine_destroy(Machine *m);
// The highest limit that the reserved ranges allow: MAX_MEMORY_LIMIT, unless memory is capped.
#define MAX_MEMORY_LIMIT ((size_t)16 << 30)
size_t highest_memory_limit(const Machine *m);
// Returns false if the limit is below a megabyte or above the highest.
bool set_memory_limit(Machine *m, size_t bytes);
// Safe in a signal handler and from another thread.
void machine_signal(Machine *m, int signal);

_Noreturn void memory_exhausted(Machine *m, const char *area);
// malloc, calloc and realloc in one: new memory is zeroed if `old` is NULL. Throws if there is
// none, and then `old` is as it was.
void *allocate_memory(Machine *m, void *old, size_t bytes);
// Frees m->ball, and leaves NULL there.
void drop_ball(Machine *m);

// Takes cells from the heap. The collector runs only between instructions, and a query never
// moves what is older than itself, so C code may hold on to terms.
INLINE Cell *heap_alloc(Machine *m, size_t cells) {
  if (unlikely(cells > (size_t)1 << 40 || (char *)(m->H + cells) > m->heap.limit))
    memory_exhausted(m, "heap");
  m->H += cells;
  return m->H - cells;
}

// A part is state that one file keeps in each machine, zeroed and opened on first use.
//   PART(Streams, streams, open_streams, close_streams)   defines   Streams *streams(Machine *)
// Both hooks take the machine and the state as `void *`, and either may be NULL.
typedef struct {
  size_t size;
  void (*open)(Machine *, void *), (*close)(Machine *, void *);
} Part;

extern const Part __start_fido_parts[] __attribute__((visibility("hidden")));
void *open_part(Machine *m, const Part *part);

#define PART(Type, name, open, close)                                                              \
  static const Part name##_part LINKED_INTO("fido_parts") = {sizeof(Type), open, close};           \
  static inline Type *name(Machine *m) {                                                           \
    void *state = m->parts[&name##_part - __start_fido_parts];                                     \
    return likely(state) ? state : open_part(m, &name##_part);                                     \
  }

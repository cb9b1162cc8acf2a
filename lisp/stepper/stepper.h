// The stepper's half in C. It watches the real machine, cuts its run into steps, and keeps what
// each step changed, so that it can put the machine's memory back as it was and read it.
#pragma once

#include "bridge/bridge.h"
#include "collector/collection.h"
#include "constraints/domains/delay.h"
#include "constraints/learning/graph.h"
#include "core/observer.h"
#include "core/opcodes.h"
#include "core/origin.h"
#include "emulator/busy/busy.h"

typedef enum {
  STEP_START,
  STEP_INSTRUCTION, // and whatever library code it leads to
  STEP_META_CALL,   // the interpreter or the library calls `procedure`
  STEP_LIBRARY,     // the library code of `procedure` goes on, after a wake or a backtrack
  STEP_WAKE,        // `delay` runs
  STEP_PIVOT,       // the simplex has exchanged the two unknowns of `pivot`
  STEP_LEARN,       // a conflict is analysed, and the search jumps back
  STEP_RESTART,     // a search gives up its decisions
  STEP_BACKTRACK,
  STEP_THROW,
  STEP_CATCH,
  STEP_UNCAUGHT,
  STEP_ANSWER,
  STEP_EXHAUSTED, // no choice point is left
} StepKind;

enum { SHOWN_STATEMENTS = 6 };
typedef struct {
  uint32_t size, from, to; // of the clause; the levels of the jump
  Statement clause[SHOWN_STATEMENTS];
} Learnt;

typedef struct {
  StepKind kind;
  uint64_t number;
  const Instr *instruction;   // the last one that was shown
  const Procedure *procedure; // what it calls, or NULL
  const Delay *delay;         // what it wakes, or what has a conflict
  Cell emptied;               // the variable whose domain it empties, or 0
  Cell ball;                  // what it throws, as an atom
  Cell pivot[2];              // the unknown that becomes basic, and the one that was
  const Cell *H;              // as it begins
  const Frame *E;             //
  const Choice *B;            // the last choice point that is older than it
  Learnt learnt;
  bool failed, conflict, threw;
  bool busy;        // it did more than its own instruction: library code ran, or a propagator
  bool interrupted; // its instruction must wait for the wake list, and will come again
  bool returned;    // its instruction follows a call
  bool named;       // it gave a variable a name
} Step;

enum { SHOWN_REGISTERS = 128 };

// The machine's registers, as a step leaves them.
typedef struct {
  Cell *H, *HB, *S;
  Frame *E;
  Choice *B, *B0;
  const Instr *P, *CP;
  TrailEntry *TR;
  WakeList wake;
  BusyRegisters busy;
  const Delay *waking; // it has left the wake list, to run in the next step
  Cell *first_cell;    // of the goal's own. Addresses are counted from these two
  TrailEntry *first_entry;
  uint64_t collections;
  Cell X[SHOWN_REGISTERS + 1];
  Cell X_notes[SHOWN_REGISTERS + 1];
} Processor;

// A note says of a word what the machine has no need to know:
//
//   a variable              its name in the source, which is BORROWED if it came after the variable
//   a slot or a register    the name of what it holds, or IN_USE, or 0; or A_CHOICE if it holds a
//                           choice point, to cut to
//   an environment          the instruction that made it, or that will pop it
//   its CP, a choice point  the procedure whose call made it, as a hidden pointer
#define IN_USE NIL
#define A_CHOICE DOT
#define BORROWED(name) make_functor(name, 0)
INLINE const Instr *noted_instruction(Word note) {
  return tag_of(note) == REF ? (Instr *)note : NULL;
}
INLINE const Procedure *noted_procedure(Word note) {
  return is_int(note) ? hidden_pointer(note) : NULL;
}

typedef enum { PROCESSOR, HEAP, STACK, TRAIL, HEAP_NOTES, STACK_NOTES, REGIONS } RegionKind;

typedef struct {
  Word *words;
  size_t capacity;
} Words;

// The history is one copy of the regions, as they were after the step `cursor`, and for each step
// the bits that it flipped. Flipping them again moves the copy a step back or forth.
typedef struct {
  uint64_t region : 8, index : 56;
  Word bits;
} Flip;

typedef struct {
  Step step;
  size_t lengths[REGIONS], count;
  Flip flips[];
} Moment;

// Recording takes time in proportion to the words in use. So of a large machine only the steps that
// are shown or that end a run are recorded, and of a huge one only those that are shown.
enum { MAX_MOMENTS = 100000, LARGE_MACHINE = 1 << 15, HUGE_MACHINE = 1 << 22 };
typedef struct {
  Words copies[REGIONS];
  Moment *moments[MAX_MOMENTS]; // a ring, which the next three count along
  size_t first, cursor, end;
  size_t flips; // in all of them
  Words found;  // the flips of the newest, as they are gathered
} History;

// Where to stop next, besides at breakpoints and watched variables.
typedef struct {
  enum {
    TO_STEP,
    TO_RETURN,
    TO_NEXT,
    TO_FAIL,
    TO_CONFLICT,
    TO_WAKE,
    TO_PIVOT,
    TO_RULE,
    TO_ANSWER,
    TO_END
  } kind;
  uint64_t number; // of TO_STEP
  Step call;       // what TO_RETURN passes over
} Aim;

enum { MAX_STOPS = 32 };
typedef struct {
  Cell name;
  int64_t arity; // or -1 for any
} Breakpoint;

typedef struct {
  Cell label;
  const Cell *variable; // NULL while there is none with that label
  uint64_t digest;      // of its value and its domains
  uint64_t collections; // when it was found
} Watch;

typedef struct {
  const Code *code;
  cl_object names; // what CODE-NAMES said of it. The session keeps this alive
} NamedCode;

typedef struct {
  Observer observer, *outer;
  const struct Query *query;
  Choice *base;   // under the goal
  Frame *exit;    // where the goal's answers go
  Cell *floor;    // the heap from here on is in the history
  Word *stack;    // likewise the stack,
  Word *trail;    // and the trail
  bool attached;  // it is the machine's observer, and hands all events on to the outer one
  bool running;   // the machine is inside the goal
  bool library;   // library code is stepped into
  bool cancelled; // Ctrl-C
  bool textbook;  // the engine
  Step step;      // the one that is under way
  uint64_t steps;
  size_t variables;          // of the query
  size_t renamed;            // the trail entries that bind them to the new ones that are shown
  const Instr *pending;      // it has started, and its notes are not made yet
  const Procedure *called;   // by the last call that was shown
  Origin site;               // and where that was
  const Choice *noted;       // the choice points up to this one have their notes
  size_t named;              // no heap note lies beyond this
  const BusyRegisters *busy; // NULL for the optimized engine
  Processor processor;
  Words heap_notes, stack_notes;
  Words sites; // for each Delay.origin
  size_t site_count;
  Words codes; // NamedCodes
  size_t code_count, last_code;
  History history;
  Aim aim;
  Breakpoint breakpoints[MAX_STOPS];
  Watch watches[MAX_STOPS];
  size_t breakpoint_count, watch_count;
} Stepper;

// session.c

// The alternatives of the choice points under the goal, and above each of its answers. They only
// fail, so no count and no plot sees them.
extern const Instr run_out, come_back;
// The open stepper.
Stepper *the_stepper(Machine *m);
// Calls a function of package FIDO in the midst of a step, which must not feel it.
cl_object call_aside(Machine *m, Stepper *s, cl_object function, cl_object argument);

// steps.c

void hear(Observer *self, Machine *m, const Event *event);
// Ends the step that is under way, and starts another.
void next_step(Machine *m, Stepper *s, StepKind kind, const Instr *P);
void attach(Machine *m, Stepper *s);
void detach(Machine *m, Stepper *s);

// notes.c

Word *heap_note(Machine *m, Stepper *s, const void *address);
Word *stack_note(Machine *m, Stepper *s, const void *address);
void name_variable(Machine *m, Stepper *s, Cell term, Cell name);
void use_registers(Stepper *s, size_t count);
// Before an instruction that is shown. Returns whether it follows a call in the same code.
bool note_arrival(Machine *m, Stepper *s, const Instr *i);
void note_start(Machine *m, Stepper *s, const Instr *i);
void note_end(Machine *m, Stepper *s);
void note_frame(Machine *m, Stepper *s, const Frame *e, const Instr *instruction);
// The procedure whose call pushed E, or NULL.
const Procedure *frame_maker(Machine *m, Stepper *s);
void note_backtrack(Machine *m, Stepper *s);
void note_post(Machine *m, Stepper *s, Delay *d);
Origin site_of(const Stepper *s, const Delay *d);

// history.c

// Makes room for so many words. New ones are 0.
Word *reserve_words(Machine *m, Words *words, size_t count);
void read_registers(const Machine *m, Stepper *s);
size_t words_in_use(const Machine *m, const Stepper *s);
void record_step(Machine *m, Stepper *s);
// Records a step that shows the machine as the last one left it.
void record_afterword(Machine *m, Stepper *s);
void move_cursor(History *h, size_t to);
void free_history(History *h);
INLINE Moment *moment_at(const History *h, size_t n) { return h->moments[n % MAX_MOMENTS]; }

// The machine at one moment. Its heap, stack and trail are where they always are.
typedef struct {
  Machine *m;
  Stepper *s;
  const Processor *p;
  const Word *heap_notes, *stack_notes;
  Cell *labels; // NULL, or for each word of the heap what label_variables() calls it
} View;

View present_view(Machine *m, Stepper *s);
// Puts the memory back as it was at the cursor, for as long as the function runs.
void visit_cursor(Machine *m, Stepper *s, void (*function)(View *, void *), void *data);

// aims.c

// Why the stepper should stop after a step, as a keyword or a watched variable's name; or NIL.
cl_object reason_to_stop(View *v, const Step *step);
bool is_breakpoint(const Stepper *s, const Procedure *procedure);

// terms.c. These take any word at all: a dead register may point anywhere.

INLINE bool is_own(const View *v, const void *address) {
  return (const Cell *)address >= v->p->first_cell && (const Cell *)address < v->p->H;
}
// Dereferences a word, or returns 0 if it is no term.
Cell checked_term(const View *v, Cell word);
// An argument of such a term, or 0 if that is not written yet.
Cell checked_argument(const View *v, Cell term, size_t n);
// The next heap cell, or the next box.
const Cell *next_item(const Cell *item);
void label_variables(View *v);
Cell label_of(const View *v, const void *address);
// '$VAR'(Name), even if the variable is bound by now.
Cell variable_sketch(const View *v, Cell variable);
cl_object atom_string(const View *v, Cell atom);
cl_object functor_string(const View *v, Cell functor);
cl_object term_string(const View *v, Cell word);
cl_object heap_address(const View *v, const void *address);
// (tag target text variable slot open). `variable` is the address of what it stands for, if that is
// unbound. `slot` is its target, and `open` its unbound variable, if these are on the stack.
cl_object word_object(const View *v, Cell word);
// The same for a register or a slot with this note.
cl_object noted_word(const View *v, Cell word, Word note);

// unknowns.c

cl_object unknown_objects(const View *v);

// frames.c

cl_object point_object(const Instr *i);
// NIL if CP, with this E, returns to the top level.
cl_object continuation_object(const View *v, const Frame *e, const Instr *CP);
cl_object stack_address(const View *v, const void *address);
// (frame . number) for the address of a slot, or NIL.
cl_object slot_object(const View *v, const Cell *slot);
cl_object stack_objects(const View *v);

#define KEYWORD(name) SYMBOL_IN("KEYWORD", name)
#define FIXNUM(n) ecl_make_fixnum((cl_fixnum)(n))

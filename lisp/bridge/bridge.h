// The bridge between the machine and Lisp.
//
// Both languages leave a computation by a long jump, and neither may jump over the other's frames.
// So there are just two ways across: a PRIMITIVE takes Lisp into the machine, and call_lisp() takes
// the machine into Lisp. Each stops what the far side throws, and throws it anew on the near side.
// Interning a symbol needs call_lisp() too, since ECL then serves interrupts even if they are off.
#pragma once

#include <ecl/ecl.h>
#undef ATOM // ECL has an old macro of this name

#ifndef ecl_bignum // before ECL 23.9
#define ecl_bignum(object) ((object)->big.big_num)
#endif

#include "core/errors.h"
#include "core/host.h"
#include "core/terms/seen.h"
#include "core/terms/term.h"

// Starting Lisp (boot.c). ECL takes some 60 ms to boot, so nothing starts before it is needed.

typedef enum { NO_LISP, CORE_LISP, ALL_LISP } LispLevel;
// Call it from inside the machine. The core is the compiler; the rest adopts this machine.
void start_lisp(Machine *m, LispLevel level);
bool lisp_has_started(void);
// False if a cap on memory leaves too little for that. Then start_lisp() throws.
bool lisp_can_start(void);

// A symbol, looked up once: as Lisp starts, if its package exists by then.
typedef struct {
  const char *package, *name;
  cl_object symbol;
} KnownSymbol;

cl_object look_up_symbol(KnownSymbol *known);

#define SYMBOL_IN(package, name)                                                                   \
  ({                                                                                               \
    static KnownSymbol known_ LINKED_INTO("fido_symbols") = {package, name, NULL};                 \
    known_.symbol ? known_.symbol : look_up_symbol(&known_);                                       \
  })
#define SYMBOL(name) SYMBOL_IN("FIDO", name)
#define TERMS_SYMBOL(name) SYMBOL_IN("FIDO.TERMS", name)

// Terms (to_lisp.c, from_lisp.c). Users see values: a list is a list, and f(a) is #(:f :a). The
// compiler sees the syntax of compiler/terms.lisp.

typedef enum { AS_VALUE, AS_SYNTAX } Form;
// How deep a term may nest. The elements of a list, and last arguments, do not count.
enum { MAX_LISP_NESTING = 10000 };

// Terms that cross in one conversion share their variables:  Conversion c = {.m = m, .form = ...};
// Keep it on the C stack, where Lisp's collector sees it.
typedef struct {
  Machine *m;
  Form form;
  SeenTable objects; // a variable's Lisp object
  cl_object cells;   // NULL, or a hash table the other way
  size_t size;       // compound terms so far
  cl_object rename;  // NULL, or a function from an atom's keyword to the symbol to give instead
} Conversion;

cl_object to_lisp(Conversion *c, Cell term);
Cell from_lisp(Conversion *c, cl_object object);
cl_object lisp_string(Text text);
// In scratch memory, with a 0 byte after it.
Text string_from_lisp(Machine *m, cl_object string);
// Makes an atom or a string, with `intern_unpinned` or `make_string`.
Cell term_from_string(Machine *m, cl_object string, Cell (*make)(Machine *, Text));
void remember_variable(Conversion *c, cl_object object, Cell variable);

// Atoms (atoms.c).

cl_object atom_keyword(Machine *m, Cell atom);
// The atom that stands for an opaque object; and back, or NULL for any other atom.
Cell object_atom(Machine *m, cl_object object);
cl_object atom_object(Machine *m, Cell atom);
// The atom's object, or else the function that its text denotes.
cl_object atom_function(Machine *m, Cell atom);
void forget_atom(Machine *m, Cell atom);

// Crossing (crossing.c).

extern const Host lisp_host;

// Applies a Lisp function, or a symbol's, to a list. A Lisp error is thrown as a FIDO exception.
cl_object call_lisp(Machine *m, cl_object function, cl_object arguments);

// A way for what runs millions of times, as a propagator does. It leaves output where it is, and
// floating point as the machine has it. Meanwhile *place holds `context`. It returns the result, or
// what was thrown to the tag STOPPED, as any serious condition is.
cl_object call_lisp_briskly(Machine *m, cl_object function, void **place, void *context);

// PRIMITIVE(open_query, "%OPEN-QUERY") { ... } defines a function of package FIDO. The body runs
// inside the current machine `m`, with its arguments in a[0], a[1], ... and NIL after them. It may
// throw FIDO exceptions, which Lisp gets as conditions, but must cause no Lisp error.
typedef cl_object Primitive(Machine *m, const cl_object *a);
typedef struct {
  const char *name;
  cl_objectfn function;
} PrimitiveEntry;

cl_object run_primitive(Primitive *primitive, ecl_va_list arguments);

#define PRIMITIVE(name, lisp_name)                                                                 \
  static Primitive primitive_##name;                                                               \
  static cl_object lisp_##name(cl_narg count, ...) {                                               \
    ecl_va_list arguments;                                                                         \
    ecl_va_start(arguments, count, count, 0);                                                      \
    cl_object result = run_primitive(primitive_##name, arguments);                                 \
    ecl_va_end(arguments);                                                                         \
    return result;                                                                                 \
  }                                                                                                \
  static const PrimitiveEntry entry_##name LINKED_INTO("fido_primitives") = {lisp_name,            \
                                                                             lisp_##name};         \
  static cl_object primitive_##name(Machine *m __attribute__((unused)),                            \
                                    const cl_object *a __attribute__((unused)))

// LISP_FUNCTION(name, "%NAME") { ... } has no machine and one `argument`, and may call any Lisp.
#define LISP_FUNCTION(name, lisp_name)                                                             \
  static cl_object function_##name(cl_object argument);                                            \
  static cl_object lisp_##name(cl_narg count, ...) {                                               \
    ecl_va_list arguments;                                                                         \
    ecl_va_start(arguments, count, count, 0);                                                      \
    cl_object result = function_##name(count ? ecl_va_arg(arguments) : ECL_NIL);                   \
    ecl_va_end(arguments);                                                                         \
    ecl_return1(ecl_process_env(), result);                                                        \
  }                                                                                                \
  static const PrimitiveEntry entry_##name LINKED_INTO("fido_primitives") = {lisp_name,            \
                                                                             lisp_##name};         \
  static cl_object function_##name(cl_object argument __attribute__((unused)))

// Signals (signals.c).

// The machine that this thread is inside, or NULL while it runs Lisp.
extern _Thread_local Machine *volatile running_machine __attribute__((tls_model("initial-exec")));
// These put our handlers in front: of those that the process began with, and of ECL's.
void take_process_signals(void);
void take_lisp_signals(void);
void take_thread_interrupts(void);
// Ends the process by the signal that told it to end, so that its parent sees the cause. Ctrl-C is
// such a signal if it has cut the program short. Returns if there was none.
void end_by_signal(bool cut_short);

// Memory (memory.c). In the program fido, a shortage in either of these is an error to handle.

void guard_gmp_memory(void);
void guard_lisp_heap(void);
void renew_lisp_heap_guard(void); // it serves for one shortage

// Output (output.c). The two sides buffer apart, so each hands over at a crossing.

typedef struct {
  cl_object output, errors; // text for Lisp's streams, or NIL
} Written;

void output_to_machine(Machine *m);
Written output_to_lisp(Machine *m);

// Starting Lisp: booting ECL inside the program fido, or joining an ECL that loads fido.fas.
#include <fcntl.h>
#include <fenv.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#include "bridge/bridge.h"
#include "core/memory.h"

typedef void Module(cl_object);
// The build makes these tables. The program that makes the library image has no second one.
extern Module *const lisp_core[], *const lisp_rest[] __attribute__((weak));
extern const PrimitiveEntry __start_fido_primitives[], __stop_fido_primitives[];
extern KnownSymbol __start_fido_symbols[], __stop_fido_symbols[];

enum {
  LISP_STACK_BYTES = 64 * MEGABYTE,
  NURSERY_BYTES = 32 * MEGABYTE,
  LEAST_MEMORY = 96 * MEGABYTE, // to boot in
};
static const size_t LISP_HEAP_BYTES = (size_t)4 << 30;

static LispLevel started;
static cl_object blocks = ECL_NIL; // a module's constants live as long as its block does

bool lisp_has_started(void) { return started != NO_LISP; }
bool lisp_can_start(void) { return lisp_has_started() || memory_is_available(LEAST_MEMORY); }

static size_t smaller(size_t a, size_t b) { return a < b ? a : b; }

static void load_modules(Module *const *modules) {
  for (; modules && *modules; modules++) {
    blocks = ecl_cons(ecl_make_codeblock(), blocks);
    ecl_init_module(ECL_CONS_CAR(blocks), *modules);
  }
}

cl_object look_up_symbol(KnownSymbol *known) {
  return known->symbol = ecl_make_symbol(known->name, known->package);
}

static void load_core(void) {
  ecl_register_root(&blocks);
  load_modules(lisp_core);
  for (const PrimitiveEntry *entry = __start_fido_primitives; entry < __stop_fido_primitives;
       entry++)
    ecl_def_c_function_va(ecl_make_symbol(entry->name, "FIDO"), entry->function, 0);
  for (KnownSymbol *known = __start_fido_symbols; known < __stop_fido_symbols; known++)
    if (ecl_find_package(known->package) != ECL_NIL) look_up_symbol(known);
  take_thread_interrupts();
  started = CORE_LISP;
}

static void load_rest(void) {
  load_modules(lisp_rest);
  started = ALL_LISP;
}

// Nearly all that the boot allocates stays alive, so collecting meanwhile would be wasted, and so
// would threads to mark with. The collector takes these settings only from the environment.
static void boot_without_collecting(size_t nursery) {
  static char name[] = "fido", *arguments[] = {name, NULL};
  bool ours = !getenv("GC_MARKERS");
  setenv("GC_MARKERS", "1", false);
  setenv("GC_DONT_GC", "1", true);
  cl_boot(1, arguments);
  unsetenv("GC_DONT_GC");
  if (ours) unsetenv("GC_MARKERS");
  GC_expand_hp(nursery);
  GC_set_min_bytes_allocd(nursery);
  GC_set_warn_proc(GC_ignore_warn_proc);
  GC_enable();
}

// ECL takes the size of every thread's stack from this one limit, and cannot do with "unlimited".
static size_t set_stack_size(size_t wanted, bool capped) {
  struct rlimit stack;
  getrlimit(RLIMIT_STACK, &stack);
  if (capped || stack.rlim_cur == RLIM_INFINITY || stack.rlim_cur < wanted)
    stack.rlim_cur = smaller(wanted, stack.rlim_max);
  setrlimit(RLIMIT_STACK, &stack);
  pthread_attr_t threads;
  pthread_attr_init(&threads);
  pthread_attr_setstacksize(&threads, stack.rlim_cur);
  pthread_setattr_default_np(&threads);
  pthread_attr_destroy(&threads);
  return stack.rlim_cur;
}

// Under a cap Lisp takes part of what is left: its heap never shrinks, and clauses need room too.
// Returns the size of the nursery.
static size_t share_memory(void) {
  size_t available = available_memory(2 * LISP_HEAP_BYTES);
  bool capped = available < 2 * LISP_HEAP_BYTES;
  size_t stack =
      set_stack_size(smaller(LISP_STACK_BYTES, available / MEGABYTE / 16 * MEGABYTE), capped);
  size_t safety = smaller(MEGABYTE, stack / 8);
  if (capped) claim_c_stack(stack - safety);
  ecl_set_option(ECL_OPT_C_STACK_SIZE, (cl_fixnum)stack);
  ecl_set_option(ECL_OPT_C_STACK_SAFETY_AREA, (cl_fixnum)safety);
  ecl_set_option(ECL_OPT_HEAP_SIZE, (cl_fixnum)(available / 2));
  return smaller(NURSERY_BYTES, available / 16);
}

// ECL aborts if it looks at a file from a folder that has been deleted, so then it starts at the
// root. Returns the folder to go back to, or -1.
static int leave_deleted_folder(void) {
  char path[PATH_MAX];
  int folder = getcwd(path, sizeof path) ? -1 : open(".", O_PATH | O_CLOEXEC);
  if (folder < 0 || chdir("/") == 0) return folder;
  close(folder);
  return -1;
}

static void return_to_folder(int folder) {
  if (folder < 0) return;
  if (fchdir(folder) == 0)
    cl_set(SYMBOL_IN("CL", "*DEFAULT-PATHNAME-DEFAULTS*"), cl_pathname(lisp_string((Text){"", 0})));
  close(folder);
}

static void boot(void) {
  ecl_set_option(ECL_OPT_SIGNAL_HANDLING_THREAD, false);
  ecl_set_option(ECL_OPT_TRAP_SIGPIPE, false);
  ecl_set_option(ECL_OPT_SET_GMP_MEMORY_FUNCTIONS, false);
  boot_without_collecting(share_memory());
  guard_lisp_heap();
  // After each signal ECL goes back to the mask that it booted with, and ours holds Ctrl-C back.
  sigdelset(cl_core.default_sigmask, SIGINT);
  load_core();
  si_set_signal_handler(ecl_make_fixnum(SIGINT), SYMBOL("INTERRUPT"));
  take_lisp_signals();
}

void start_lisp(Machine *m, LispLevel level) {
  if (likely(started >= level)) return;
  if (!lisp_can_start()) memory_exhausted(m, "memory");
  sigset_t interrupt, before;
  sigemptyset(&interrupt);
  sigaddset(&interrupt, SIGINT);
  pthread_sigmask(SIG_BLOCK, &interrupt, &before);
  int folder = leave_deleted_folder();
  if (started == NO_LISP) boot();
  if (level == ALL_LISP && lisp_rest) {
    load_rest();
    cl_funcall(2, SYMBOL("ADOPT-MACHINE"), ecl_make_pointer(m));
  }
  return_to_folder(folder);
  fedisableexcept(FE_ALL_EXCEPT);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
}

// ECL's LOAD calls this twice: with the file's block, and then with none to have it run.
__attribute__((visibility("default"))) Module init_fas_CODE;
void init_fas_CODE(cl_object block) {
  if (started != NO_LISP) return;
  if (block != OBJNULL) {
    block->cblock.data_text = NULL;
    block->cblock.data_size = block->cblock.temp_data_size = 0;
    block->cblock.locked = true;
    return;
  }
  load_core();
  load_rest();
}

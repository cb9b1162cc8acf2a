// Starting Lisp: booting ECL inside the program fido, or joining an ECL that loads fido.fas.
#include <fenv.h>
#include <signal.h>
#include <stdlib.h>

#include "bridge/bridge.h"

typedef void Module(cl_object);
// The build makes these tables. The program that makes the library image has no second one.
extern Module *const lisp_core[], *const lisp_rest[] __attribute__((weak));
extern const PrimitiveEntry __start_fido_primitives[], __stop_fido_primitives[];

enum { MEGABYTE = 1 << 20, LISP_STACK_BYTES = 64 * MEGABYTE, NURSERY_BYTES = 32 * MEGABYTE };

static LispLevel started;
static cl_object blocks = ECL_NIL; // a module's constants live as long as its block does

bool lisp_has_started(void) { return started != NO_LISP; }

static void load_modules(Module *const *modules) {
  for (; modules && *modules; modules++) {
    blocks = ecl_cons(ecl_make_codeblock(), blocks);
    ecl_init_module(ECL_CONS_CAR(blocks), *modules);
  }
}

static void load_core(void) {
  ecl_register_root(&blocks);
  load_modules(lisp_core);
  for (const PrimitiveEntry *entry = __start_fido_primitives; entry < __stop_fido_primitives;
       entry++)
    ecl_def_c_function_va(ecl_make_symbol(entry->name, "FIDO"), entry->function, 0);
  take_thread_interrupts();
  started = CORE_LISP;
}

static void load_rest(void) {
  load_modules(lisp_rest);
  started = ALL_LISP;
}

// Nearly all that the boot allocates stays alive, so collecting meanwhile would be wasted, and so
// would threads to mark with. The collector takes these settings only from the environment.
static void boot_without_collecting(void) {
  static char name[] = "fido", *arguments[] = {name, NULL};
  bool ours = !getenv("GC_MARKERS");
  setenv("GC_MARKERS", "1", false);
  setenv("GC_DONT_GC", "1", true);
  cl_boot(1, arguments);
  unsetenv("GC_DONT_GC");
  if (ours) unsetenv("GC_MARKERS");
  GC_expand_hp(NURSERY_BYTES);
  GC_set_min_bytes_allocd(NURSERY_BYTES);
  GC_set_warn_proc(GC_ignore_warn_proc);
  GC_enable();
}

static void boot(void) {
  ecl_set_option(ECL_OPT_SIGNAL_HANDLING_THREAD, false);
  ecl_set_option(ECL_OPT_TRAP_SIGPIPE, false);
  ecl_set_option(ECL_OPT_SET_GMP_MEMORY_FUNCTIONS, false);
  ecl_set_option(ECL_OPT_C_STACK_SIZE, LISP_STACK_BYTES);
  ecl_set_option(ECL_OPT_C_STACK_SAFETY_AREA, MEGABYTE);
  boot_without_collecting();
  // After each signal ECL goes back to the mask that it booted with, and ours holds Ctrl-C back.
  sigdelset(cl_core.default_sigmask, SIGINT);
  load_core();
  si_set_signal_handler(ecl_make_fixnum(SIGINT), SYMBOL("INTERRUPT"));
  take_process_signals();
}

void start_lisp(Machine *m, LispLevel level) {
  if (likely(started >= level)) return;
  sigset_t interrupt, before;
  sigemptyset(&interrupt);
  sigaddset(&interrupt, SIGINT);
  pthread_sigmask(SIG_BLOCK, &interrupt, &before);
  if (started == NO_LISP) boot();
  if (level == ALL_LISP && lisp_rest) {
    load_rest();
    cl_funcall(2, SYMBOL("ADOPT-MACHINE"), ecl_make_pointer(m));
  }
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

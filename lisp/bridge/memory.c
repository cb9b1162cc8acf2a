// When memory runs out in GMP or in Lisp's collector. Left alone, one aborts and the other hangs.
#include "core/memory.h"

#include <stdlib.h>

#include "bridge/bridge.h"

static void *lisp_spare;
static GC_oom_func ecl_heap_is_full;

// GMP may have freed the limbs of the register that it was writing to.
static _Noreturn void abandon_lisp_arithmetic(void) {
  for (size_t n = 0; n < ECL_BIGNUM_REGISTER_NUMBER; n++)
    mpz_init2(ecl_bignum(ecl_process_env()->big_register[n]), 2048);
  cl_error(1, SYMBOL_IN("EXT", "STORAGE-EXHAUSTED"));
}

// A jump out of GMP loses its working space, so that is the last resort. If the spare block is
// enough, the operation ends, and the machine throws when it next polls.
static void *resize_number(void *old, size_t old_bytes __attribute__((unused)), size_t bytes) {
  void *block = realloc(old, bytes);
  if (likely(block)) return block;
  Machine *m = running_machine;
  if (release_spare(m ? &m->spare : &lisp_spare)) block = realloc(old, bytes);
  if (!block) m ? memory_exhausted(m, "memory") : abandon_lisp_arithmetic();
  if (m) machine_signal(m, SIGNAL_SHORTAGE);
  return block;
}

static void *allocate_number(size_t bytes) { return resize_number(NULL, 0, bytes); }

void guard_gmp_memory(void) { mp_set_memory_functions(allocate_number, resize_number, NULL); }

static void limit_heap(size_t bytes) { GC_set_max_heap_size(cl_core.max_heap_size = bytes); }

// ECL takes it that its own limit was reached, raises that a little, and needs the rise to signal
// the condition. If it was the system that refused, the rise must come from the spare block.
static void *heap_is_full(size_t bytes) {
  if (!memory_is_available(4 * (size_t)MEGABYTE))
    limit_heap(GC_get_heap_size() + GC_get_unmapped_bytes());
  release_spare(&lisp_spare);
  return ecl_heap_is_full(bytes);
}

// ECL's handler puts itself back in the place of ours, and then may jump.
void renew_lisp_heap_guard(void) {
  if (!ecl_heap_is_full || likely(lisp_spare)) return;
  keep_spare(&lisp_spare);
  GC_set_oom_fn(heap_is_full);
  size_t usual = (size_t)ecl_get_option(ECL_OPT_HEAP_SIZE);
  if (lisp_spare && cl_core.max_heap_size < usual) limit_heap(usual);
}

void guard_lisp_heap(void) {
  ecl_heap_is_full = GC_get_oom_fn();
  renew_lisp_heap_guard();
}

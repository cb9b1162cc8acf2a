// Making and unmaking a machine, and its limits on memory.
#include "core/machine.h"

#include <stdlib.h>
#include <sys/mman.h>

#include "core/builtin.h"
#include "core/memory.h"
#include "core/procedure.h"
#include "core/query.h"
#include "core/terms/atom_roots.h"
#include "core/terms/record.h"

static const size_t USUAL_LIMIT = (size_t)1 << 30;
// Instructions write past a limit until the next check. No procedure can write as much as this.
static const size_t MARGIN = (size_t)40 << 20;

static bool reserve(Area *area, size_t bytes) {
  char *base =
      mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (base == MAP_FAILED) return false;
  *area = (Area){base, base, base + bytes};
  // Large pages spare a big computation its page faults. A small one never reaches them.
  size_t small = 2 * (size_t)MEGABYTE;
  madvise(base + small, bytes - small, MADV_HUGEPAGE);
  return true;
}

static void release_areas(Machine *m) {
  Area *areas[] = {&m->heap, &m->stack, &m->trail, &m->scratch};
  for (size_t n = 0; n < sizeof areas / sizeof areas[0]; n++) {
    if (areas[n]->base) munmap(areas[n]->base, (size_t)(areas[n]->end - areas[n]->base));
    areas[n]->base = NULL;
  }
}

// Beyond its own limit the trail needs an entry for each heap cell, since bind_ref does not check.
// So the areas take six times the limit, and five margins.
//
// Under a cap they leave a share for clauses, big numbers and the host. Both shares grow with the
// cap, so that what runs under one cap runs under a larger one.
static size_t affordable_limit(void) {
  size_t available = available_memory(12 * MAX_MEMORY_LIMIT), plenty = (size_t)256 * MEGABYTE;
  if (available < 5 * MARGIN) return 0;
  size_t quarter = (available - 5 * MARGIN) / 4;
  size_t limit = (3 * quarter - (quarter < plenty ? quarter : plenty)) / 6 / MEGABYTE * MEGABYTE;
  return limit < MAX_MEMORY_LIMIT ? limit : MAX_MEMORY_LIMIT;
}

static bool reserve_areas(Machine *m) {
  size_t limit = affordable_limit();
  if (!limit) return false;
  size_t bytes = limit + MARGIN;
  if (!reserve(&m->heap, bytes) || !reserve(&m->stack, bytes)) return false;
  Area first = m->heap; // a variable of the stack must seem younger than all of the heap
  if (first.base > m->stack.base) m->heap = m->stack, m->stack = first;
  return reserve(&m->trail, limit + 2 * bytes) && reserve(&m->scratch, bytes);
}

size_t highest_memory_limit(const Machine *m) {
  return (size_t)(m->heap.end - m->heap.base) - MARGIN;
}

bool set_memory_limit(Machine *m, size_t bytes) {
  if (bytes < MEGABYTE || bytes > highest_memory_limit(m)) return false;
  m->memory_limit = bytes;
  m->heap.limit = m->heap.base + bytes;
  m->stack.limit = m->stack.base + bytes;
  m->trail.limit = m->trail.base + bytes;
  m->scratch.limit = m->scratch.base + bytes;
  Cell *latest = (Cell *)(m->heap.base + bytes / 2);
  if (m->collect_at > latest) {
    m->collect_at = latest;
    m->trigger = NULL;
  }
  return true;
}

// The stack begins with an empty environment and a choice point, so that neither E nor B is NULL.
static void clear_registers(Machine *m) {
  m->H = m->HB = m->frozen = (Cell *)m->heap.base;
  m->TR = (TrailEntry *)m->trail.base;
  m->scratch_top = m->scratch.base;
  m->E = (Frame *)m->stack.base;
  m->B = m->B0 = m->guard = (Choice *)(m->E + 1);
  *m->B = (Choice){.E = m->E, .H = m->H, .TR = m->TR};
  m->trigger = m->collect_at = m->H + MEGABYTE / sizeof(Cell);
  m->epoch = 1;
  m->caller = m->thrower = NOWHERE;
  m->registers_used = 32; // what built-ins may keep their state in
}

static void install(Machine *m, void *unused) {
  (void)unused;
  open_atoms(m);
  Cell formal = TERM(m, "resource_error", ATOM("memory"));
  m->shortage = record_term(m, TERM(m, "error", formal, new_variable(m)), false);
  m->H = (Cell *)m->heap.base;
  keep_spare(&m->spare);
  mark_library_module(m, ATOM("system"));
  install_builtins(m);
}

Machine *machine_create(const struct Host *host) {
  Machine *m = calloc(1, sizeof *m);
  if (!m) return NULL;
  m->host = host;
  if (reserve_areas(m)) {
    clear_registers(m);
    if (!set_memory_limit(m, USUAL_LIMIT)) set_memory_limit(m, highest_memory_limit(m));
    if (protect(m, install, NULL)) return m;
  }
  machine_destroy(m);
  return NULL;
}

static void close_part(Machine *m, size_t n) {
  if (m->parts[n] && __start_fido_parts[n].close) __start_fido_parts[n].close(m, m->parts[n]);
  free(m->parts[n]);
  m->parts[n] = NULL;
}

void machine_destroy(Machine *m) {
  while (m->query) query_close(m, m->query, false);
  close_procedures(m);
  for (size_t n = MAX_PARTS; n-- > 0;) close_part(m, n);
  close_atoms(m);
  drop_ball(m);
  free(m->shortage);
  release_spare(&m->spare);
  release_areas(m);
  free(m);
}

void *open_part(Machine *m, const Part *part) {
  size_t n = (size_t)(part - __start_fido_parts);
  if (n >= MAX_PARTS) abort();
  m->parts[n] = allocate_memory(m, NULL, part->size);
  if (!part->open || protect(m, part->open, m->parts[n])) return m->parts[n];
  close_part(m, n); // half open, so that the next use must begin again
  rethrow(m);
}

void machine_signal(Machine *m, int signal) {
  atomic_fetch_or(&m->signals, signal);
  m->trigger = NULL;
}

void *allocate_memory(Machine *m, void *old, size_t bytes) {
  void *memory = old ? realloc(old, bytes ? bytes : 1) : calloc(1, bytes ? bytes : 1);
  if (!memory) memory_exhausted(m, "memory");
  return memory;
}

void drop_ball(Machine *m) {
  if (m->ball != m->shortage) free(m->ball);
  m->ball = NULL;
}

static void throw_shortage(Machine *m, void *area) { resource_error(m, area); }

// The error term is built in the margins, which are lent for as long as that takes. If even that
// fails, the ball is the one that was made beforehand. The atoms that the error leaves behind are
// collected at the next call, since with memory full no new ones would come to set that off.
void memory_exhausted(Machine *m, const char *area) {
  release_spare(&m->spare);
  if (!strcmp(area, "memory")) request_atom_collection(m);
  if (m->heap.limit == m->heap.end || !m->shortage) {
    drop_ball(m);
    m->ball = m->shortage;
    m->ball_kind = CATCHABLE;
    m->thrower = NOWHERE;
    rethrow(m);
  }
  m->heap.limit = m->heap.end;
  m->scratch.limit = m->scratch.end;
  protect(m, throw_shortage, (void *)area);
  m->heap.limit = m->heap.base + m->memory_limit;
  m->scratch.limit = m->scratch.base + m->memory_limit;
  rethrow(m);
}

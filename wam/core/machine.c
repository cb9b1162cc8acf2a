// Making and unmaking a machine, and its limits on memory.
#include "core/machine.h"

#include <stdlib.h>
#include <sys/mman.h>

#include "core/builtin.h"
#include "core/procedure.h"
#include "core/query.h"

static const size_t MEGABYTE = (size_t)1 << 20, GIGABYTE = (size_t)1 << 30;
// Instructions write past a limit until the next check. No procedure can write as much as this.
static const size_t MARGIN = (size_t)64 << 20;

static bool reserve(Area *area, size_t bytes) {
  char *base =
      mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (base == MAP_FAILED) return false;
  *area = (Area){base, base, base + bytes};
  // Large pages spare a big computation its page faults. A small one never reaches them.
  madvise(base + 2 * MEGABYTE, bytes - 2 * MEGABYTE, MADV_HUGEPAGE);
  return true;
}

static void release_areas(Machine *m) {
  Area *areas[] = {&m->heap, &m->stack, &m->trail, &m->scratch};
  for (size_t n = 0; n < sizeof areas / sizeof areas[0]; n++) {
    if (areas[n]->base) munmap(areas[n]->base, (size_t)(areas[n]->end - areas[n]->base));
    areas[n]->base = NULL;
  }
}

// Reserves room for the highest limit that the system allows, and returns that limit, or 0.
// Beyond its own limit the trail needs an entry for each heap cell, since bind_ref does not check.
static size_t reserve_areas(Machine *m) {
  for (size_t limit = 16 * GIGABYTE; limit >= 16 * MEGABYTE; limit /= 2) {
    size_t bytes = limit + MARGIN;
    if (reserve(&m->heap, bytes) && reserve(&m->stack, bytes) && reserve(&m->trail, 3 * bytes) &&
        reserve(&m->scratch, bytes))
      return limit;
    release_areas(m);
  }
  return 0;
}

bool set_memory_limit(Machine *m, size_t bytes) {
  if (bytes < MEGABYTE || bytes > (size_t)(m->heap.end - m->heap.base) - MARGIN) return false;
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
  mark_library_module(m, ATOM("system"));
  install_builtins(m);
}

Machine *machine_create(const struct Host *host, void *host_data) {
  Machine *m = calloc(1, sizeof *m);
  if (!m) return NULL;
  m->host = host;
  m->host_data = host_data;
  size_t most = reserve_areas(m);
  if (most) {
    clear_registers(m);
    set_memory_limit(m, most < GIGABYTE ? most : GIGABYTE);
    if (protect(m, install, NULL)) return m;
  }
  machine_destroy(m);
  return NULL;
}

void machine_destroy(Machine *m) {
  while (m->query) query_close(m, m->query, false);
  close_procedures(m);
  for (size_t n = MAX_PARTS; n-- > 0;) {
    if (m->parts[n] && __start_fido_parts[n].close) __start_fido_parts[n].close(m, m->parts[n]);
    free(m->parts[n]);
    m->parts[n] = NULL;
  }
  close_atoms(m);
  free(m->ball);
  release_areas(m);
  free(m);
}

void *open_part(Machine *m, const Part *part) {
  size_t n = (size_t)(part - __start_fido_parts);
  if (n >= MAX_PARTS) abort();
  m->parts[n] = allocate_memory(m, NULL, part->size);
  if (part->open) part->open(m, m->parts[n]);
  return m->parts[n];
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

typedef struct {
  const char *area;
} Shortage;

static void throw_shortage(Machine *m, void *shortage) {
  resource_error(m, ((Shortage *)shortage)->area);
}

// The error term is built in the margins, which are lent for as long as that takes.
void memory_exhausted(Machine *m, const char *area) {
  if (m->heap.limit == m->heap.end) rethrow(m);
  m->heap.limit = m->heap.end;
  m->scratch.limit = m->scratch.end;
  protect(m, throw_shortage, &(Shortage){area});
  m->heap.limit = m->heap.base + m->memory_limit;
  m->scratch.limit = m->scratch.base + m->memory_limit;
  rethrow(m);
}

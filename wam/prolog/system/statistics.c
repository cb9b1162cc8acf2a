// statistics/2: the time and the memory that a machine has used.
#include "core/builtin.h"
#include "core/stack.h"
#include "prolog/system/alarms.h"

// What each clock showed when it was last read.
typedef struct {
  int64_t runtime, walltime, real_time;
} Readings;

PART(Readings, readings, NULL, NULL)

static double process_start;
__attribute__((constructor)) static void note_start(void) { process_start = wall_seconds(); }

static Cell two_numbers(Machine *m, int64_t first, int64_t second) {
  return make_list(m, (Cell[]){make_int(first), make_int(second)}, 2, NIL);
}

// [Total, SinceLastReading]
static Cell read_clock(Machine *m, double now, int64_t *last) {
  int64_t before = *last;
  *last = (int64_t)now;
  return two_numbers(m, *last, *last - before);
}

static Cell time_used(Machine *m, Cell key) {
  double wall = wall_seconds() - process_start;
  if (key == ATOM("cputime") || key == ATOM("process_cputime")) return make_float(m, cpu_seconds());
  if (key == ATOM("runtime")) return read_clock(m, cpu_seconds() * 1e3, &readings(m)->runtime);
  if (key == ATOM("walltime")) return read_clock(m, wall * 1e3, &readings(m)->walltime);
  if (key == ATOM("real_time")) return read_clock(m, wall, &readings(m)->real_time);
  return 0;
}

static Cell memory_used(Machine *m, Cell key) {
  int64_t heap = (char *)m->H - m->heap.base, stack = (char *)stack_top(m) - m->stack.base;
  int64_t trail = (char *)m->TR - m->trail.base, limit = (int64_t)m->memory_limit;
  if (key == ATOM("globalused")) return make_int(heap);
  if (key == ATOM("localused")) return make_int(stack);
  if (key == ATOM("trailused")) return make_int(trail);
  if (key == ATOM("stack")) return make_int(heap + stack + trail);
  if (key == ATOM("stack_limit")) return make_int(limit);
  if (key == ATOM("global_stack")) return two_numbers(m, heap, limit - heap);
  if (key == ATOM("local_stack")) return two_numbers(m, stack, limit - stack);
  if (key == ATOM("memory")) return two_numbers(m, heap + stack + trail, 0);
  return 0;
}

static Cell counted(const Machine *m, Cell key) {
  if (key == ATOM("atoms")) return make_int((int64_t)(m->atoms.count - m->atoms.free_count));
  if (key == ATOM("collections")) return make_int((int64_t)m->counts.collections);
  if (key == ATOM("inferences")) return make_int((int64_t)m->counts.calls);
  if (key == ATOM("wakes")) return make_int((int64_t)m->counts.wakes);
  if (key == ATOM("nodes")) return make_int((int64_t)m->counts.nodes);
  if (key == ATOM("fails")) return make_int((int64_t)m->counts.dead_ends);
  if (key == ATOM("conflicts")) return make_int((int64_t)m->counts.conflicts);
  if (key == ATOM("learnt_clauses")) return make_int((int64_t)m->counts.clauses);
  if (key == ATOM("pivots")) return make_int((int64_t)m->counts.pivots);
  if (key == ATOM("cores")) return make_int((int64_t)m->counts.cores);
  if (key == ATOM("jumps")) return make_int((int64_t)m->counts.jumps);
  if (key == ATOM("restarts")) return make_int((int64_t)m->counts.restarts);
  return 0;
}

BUILTIN(statistics, "statistics(+Key, -Value)",
        "Value measures a Key such as cputime, runtime, walltime, globalused or collections.") {
  Cell key = need_atom(m, a[0]), value = time_used(m, key);
  if (!value) value = memory_used(m, key);
  if (!value) value = counted(m, key);
  if (!value) domain_error(m, "key", key);
  return unify(m, a[1], value);
}

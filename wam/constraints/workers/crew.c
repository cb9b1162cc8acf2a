// Hiring workers once a search has shown that it is worth it, and dismissing them.
#include "constraints/workers/crew.h"

#include <errno.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "collector/globals.h"
#include "constraints/search/control.h"
#include "constraints/workers/cluster.h"
#include "constraints/workers/timeline.h"
#include "core/builtin.h"
#include "core/stack.h"
#include "prolog/system/alarms.h"
#include "prolog/system/flags.h"

// A fork takes a millisecond or two. All ranks of a cluster must stop at the same node.
static const double SECONDS_ALONE = 0.008, SECONDS_A_FORK = 0.001;
enum { NODES_ALONE = 1000, NODES_A_LOOK = 16 };

// The clock is cheap to read, but a busy machine may not have let the process run.
static bool has_lasted(Crew *c) {
  if (c->restless) return true;
  if (cluster_size(c->s->m)) return c->s->nodes >= NODES_ALONE;
  if (c->s->nodes % NODES_A_LOOK != NODES_A_LOOK - 1) return false;
  double enough = SECONDS_ALONE + SECONDS_A_FORK * c->size, passed = wall_seconds() - c->start;
  if (passed < enough / 8) return false;
  if (!c->cpu_start) c->cpu_start = cpu_seconds();
  return passed > enough && cpu_seconds() - c->cpu_start > enough * 3 / 4;
}

// Whether its steps say all that there is to say about where it is.
static bool can_be_retraced(const Search *s) {
  if (s->m->wake.first[GOAL] || s->blind != NOT_BLIND || s->ahead.count || s->ahead_leads)
    return false;
  FOR_ITEMS(step, s->path) {
    if ((Cell *)step->statement.x >= s->forks.items->choice->H) return false;
  }
  return true;
}

static void fork_workers(Crew *c) {
  Machine *m = c->s->m;
  c->hands = allocate_memory(m, NULL, c->size * sizeof *c->hands);
  for (uint32_t count = cluster_size(m) ? 1 : c->size; c->children < count; c->children++) {
    Hand *hand = &c->hands[c->children];
    int child = fork_linked(&hand->link);
    if (child < 0) resource_error(m, "processes");
    if (!child) work(c, hand->link, c->children + cluster_rank(m));
    hand->process = child;
  }
}

static bool never_attends(Search *s __attribute__((unused)), State *state __attribute__((unused))) {
  return false;
}

static bool hire_in_time(Search *s, State *state) {
  Crew *c = (Crew *)s->partner;
  Machine *m = s->m;
  if (!has_lasted(c) || !answer_size(s) || !can_be_retraced(s)) return false;
  note_alone(m, c->start, wall_seconds());
  suspend_walk(s);
  COPY_VECTOR(m, c->whole, s->paused);
  if (s->plain) survey_plainly(s);
  if (cluster_size(m)) begin_together(c);
  fork_workers(c);
  if (!cluster_rank(m)) open_office(c);

  c->partner.attend = never_attends;
  s->may_learn = false;
  s->run.kind = PLAIN;
  s->assumptions.count = 0;
  *state = reopen_walk(s) ? IDLE : FINISHED;
  return true;
}

void dismiss(Hand *hand) {
  if (!hand->process) return;
  kill(hand->process, SIGKILL);
  while (waitpid(hand->process, NULL, 0) < 0 && errno == EINTR) continue;
  hand->process = 0;
}

static void close_crew(Search *s) {
  Crew *c = (Crew *)s->partner;
  for (uint32_t n = 0; n < c->children; n++) // so that they all die at once
    if (c->hands[n].process) kill(c->hands[n].process, SIGKILL);
  for (Hand *hand = c->hands; hand && hand < c->hands + c->size; hand++) {
    dismiss(hand);
    close_link(&hand->link);
    free_queue(&hand->job);
  }
  if (c->number) end_together(c);
  Queue *const queues[] = {&c->mail, &c->spare, &c->solution, &c->results, &c->ending, &c->result};
  for (size_t n = 0; n < sizeof queues / sizeof(Queue *); n++) free_queue(queues[n]);
  free(c->hands);
  free(c->whole.items);
  free(c);
}

static uint32_t core_count(void) {
  cpu_set_t cores;
  long count = sched_getaffinity(0, sizeof cores, &cores) ? sysconf(_SC_NPROCESSORS_ONLN)
                                                          : CPU_COUNT(&cores);
  return (uint32_t)lesser(count, MAX_LOCAL_WORKERS);
}

static uint32_t crew_size(Machine *m) {
  Cell wanted = wanted_workers(m);
  if (wanted == make_int(1)) return 1;
  if (cluster_size(m)) return cluster_size(m);
  if (wanted == ATOM("mpi")) existence_error(m, "cluster", wanted);
  return is_int(wanted) ? (uint32_t)int_of(wanted) : core_count();
}

// A search within a constraint's test or within a learning search has its caller's state to keep,
// and the stepper shows one machine.
static bool must_stay_alone(Machine *m) {
  return m->testing || m->learner || (m->observer && global_value(m, ATOM("$stepper")));
}

BUILTIN(plan_crew, "$plan_crew(+Search)", "Lets a search hire workers, if any are wanted.") {
  uint32_t size = crew_size(m);
  if (size == 1 || must_stay_alone(m)) return true;
  Crew *c = allocate_memory(m, NULL, sizeof *c);
  *c = (Crew){.partner = {.attend = hire_in_time, .find_job = take_result, .close = close_crew},
              .s = cell_search(a[0]),
              .size = size,
              .restless = flag_is_true(m, ATOM("$restless_workers")),
              .start = wall_seconds(),
              .first_wake = m->counts.wakes,
              .searches_before = searches_together(m)};
  c->s->partner = &c->partner;
  return true;
}

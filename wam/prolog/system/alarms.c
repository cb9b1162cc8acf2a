// Alarms and interrupts. A machine with alarms has a thread that sleeps until the earliest is due,
// and then only raises a signal: every action runs in the machine's own thread.
#include "prolog/system/alarms.h"

#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>

#include "core/errors.h"
#include "core/memory.h"
#include "core/observer.h"
#include "core/terms/term.h"

typedef struct Alarm {
  struct Alarm *next; // the one that is due after this
  int64_t number;
  double due, period;
  AlarmAction *action;
  void *data;
} Alarm;

typedef struct {
  Machine *machine;
  Alarm *first;
  int64_t last_number;
  AlarmAction *interrupt_action; // or NULL
  void *interrupt_data;
  bool interrupt_deferred, running, held;
  pthread_t thread;
  pthread_mutex_t lock; // guards the rest, which is all that the thread touches
  pthread_cond_t changed;
  double due;
  bool stopping;
} Alarms;

static double seconds_on(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double wall_seconds(void) { return seconds_on(CLOCK_MONOTONIC); }
double calendar_seconds(void) { return seconds_on(CLOCK_REALTIME); }
double cpu_seconds(void) { return seconds_on(CLOCK_THREAD_CPUTIME_ID); }

static void *keep_time(void *state) {
  Alarms *all = state;
  pthread_mutex_lock(&all->lock);
  while (!all->stopping) {
    double now = wall_seconds();
    if (all->due <= now) {
      all->due = INFINITY;
      machine_signal(all->machine, SIGNAL_ALARM);
    }
    double until = fmin(all->due, now + 3600);
    struct timespec limit = {(time_t)until, (long)(fmod(until, 1) * 1e9)};
    pthread_cond_clockwait(&all->changed, &all->lock, CLOCK_MONOTONIC, &limit);
  }
  pthread_mutex_unlock(&all->lock);
  return NULL;
}

// The thread is woken only to wait less. If it wakes too early it just goes back to sleep.
static void tell_thread(Alarms *all, bool stopping) {
  double due = all->first ? all->first->due : INFINITY;
  pthread_mutex_lock(&all->lock);
  if (due < all->due || stopping) pthread_cond_signal(&all->changed);
  all->due = fmin(due, all->due);
  all->stopping = stopping;
  pthread_mutex_unlock(&all->lock);
}

static void open_alarms(Machine *m, void *state) {
  *(Alarms *)state = (Alarms){.machine = m,
                              .lock = PTHREAD_MUTEX_INITIALIZER,
                              .changed = PTHREAD_COND_INITIALIZER,
                              .due = INFINITY};
}

static void close_alarms(Machine *m, void *state) {
  Alarms *all = state;
  while (all->first) cancel_alarm(m, all->first->number);
  if (!all->running) return;
  tell_thread(all, true);
  pthread_join(all->thread, NULL);
}

PART(Alarms, alarms, open_alarms, close_alarms)

// The thread blocks every signal of the process, so that Ctrl-C goes where it went before.
static void start_thread(Machine *m, Alarms *all) {
  sigset_t every, before;
  sigfillset(&every);
  pthread_sigmask(SIG_SETMASK, &every, &before);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, MEGABYTE / 4);
  all->running = pthread_create(&all->thread, &attributes, keep_time, all) == 0;
  pthread_attr_destroy(&attributes);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  if (!all->running) resource_error(m, "threads");
}

static void insert(Alarms *all, Alarm *alarm) {
  Alarm **place = &all->first;
  while (*place && (*place)->due <= alarm->due) place = &(*place)->next;
  alarm->next = *place;
  *place = alarm;
}

int64_t set_alarm(Machine *m, double seconds, double period, AlarmAction *action, void *data) {
  Alarms *all = alarms(m);
  if (!all->running && !all->held) start_thread(m, all);
  Alarm *alarm = allocate_memory(m, NULL, sizeof(Alarm));
  *alarm = (Alarm){NULL, ++all->last_number, wall_seconds() + seconds, period, action, data};
  insert(all, alarm);
  tell_thread(all, false);
  return all->last_number;
}

void cancel_alarm(Machine *m, int64_t alarm) {
  Alarm **place = &alarms(m)->first;
  while (*place && (*place)->number != alarm) place = &(*place)->next;
  Alarm *found = *place;
  if (!found) return;
  *place = found->next;
  free(found);
}

// Runs one action at most, and last, since it may throw. The thread signals again for the next.
static void ring(Machine *m) {
  Alarms *all = alarms(m);
  Alarm *first = all->first, due = {0};
  if (first && first->due <= wall_seconds()) {
    due = *first;
    all->first = first->next;
    first->due = wall_seconds() + first->period;
    if (first->period > 0)
      insert(all, first);
    else
      free(first);
  }
  tell_thread(all, false);
  if (due.action) due.action(m, due.data);
}

void forget_alarms(Machine *m) {
  int64_t last_number = alarms(m)->last_number;
  open_alarms(m, alarms(m));
  alarms(m)->last_number = last_number;
  atomic_store(&m->signals, 0);
}

void hold_alarms(Machine *m) { alarms(m)->held = true; }

void ring_next_alarm(Machine *m) {
  if (alarms(m)->first) alarms(m)->first->due = 0;
  ring(m);
}

void on_next_interrupt(Machine *m, AlarmAction *action, void *data) {
  alarms(m)->interrupt_action = action;
  alarms(m)->interrupt_data = data;
}

bool interrupt_was_deferred(Machine *m) { return alarms(m)->interrupt_deferred; }

static void interrupt(Machine *m) {
  Alarms *all = alarms(m);
  AlarmAction *action = all->interrupt_action;
  if (m->observer && m->observer->pause && !*m->observer->pause) {
    *m->observer->pause = true;
    return;
  }
  if (!action) throw_term(m, TERM(m, "$unwind", ATOM("interrupt")));
  all->interrupt_action = NULL;
  all->interrupt_deferred = true;
  action(m, all->interrupt_data);
}

static bool take_signal(Machine *m, int signal) {
  return atomic_fetch_and(&m->signals, ~signal) & signal;
}

void handle_signals(Machine *m) {
  if (take_signal(m, SIGNAL_INTERRUPT)) interrupt(m);
  if (take_signal(m, SIGNAL_SHORTAGE)) memory_exhausted(m, "memory");
  if (take_signal(m, SIGNAL_ALARM)) ring(m);
}

void time_is_up(Machine *m, void *data __attribute__((unused))) {
  throw_term(m, ATOM("time_limit_exceeded"));
}

// A worker: a child process that runs the search as a query of its own, and never returns from it.
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <unistd.h>

#include "collector/globals.h"
#include "constraints/workers/crew.h"
#include "core/builtin.h"
#include "core/memory.h"
#include "core/observer.h"
#include "core/query.h"
#include "core/terms/record.h"
#include "prolog/arithmetic/random.h"
#include "prolog/io/silence.h"
#include "prolog/system/alarms.h"

// The seconds between two looks at its messages, and between two reports: with news, and without.
// A large crew reports less often, so that the foreman hears no more than a small one's.
static const double LOOK = 3e-4, NEWS = 8e-3, PULSE = 0.025, PULSE_A_WORKER = 2e-4;
enum {
  MAX_STRIDE = 64,        // nodes between two looks at the clock
  MAX_UNSEEN = 8,         // reports
  BATCH_WORDS = 1 << 12,  // of answers, or of clauses, in a report
  SHORT_CLAUSE = 8,       // statements in one that is worth sharing
  IMPORT_WORDS = 1 << 18, // of the clauses of others that wait for a restart
};

typedef struct {
  Partner partner;
  const Crew *crew;
  Search *s;
  Link link;
  uint32_t number;
  bool has_job, racing, asked;
  uint32_t stride, countdown, unseen;
  double looked, reported, busy_since, busy;
  Counts counts;    // at the last report
  uint64_t clauses; // that had been learnt when it last looked
  uint64_t fails;   // at the last answer
  Words found, learnt, imports;
} Worker;

static void say(Worker *w, MessageKind kind, const int64_t *words, size_t length) {
  Message head = {kind, w->crew->number, w->number, (uint32_t)length};
  add_message(w->s->m, &w->link.out, &head, words);
}

// The foreman has its job done again, or throws.
static _Noreturn void give_up(void) { _exit(1); }

static void add_statements(Search *s, Words *words, const Statement *statements, size_t count) {
  RESERVE(s->m, *words, words->count + 2 * count);
  for (size_t n = 0; n < count; n++, words->count += 2) {
    if (!in_model(&s->model, statements[n].x)) give_up();
    write_statement(statements[n], words->items + words->count);
  }
}

// ---- Listening

static void hear_best(Search *s, const Message *news) {
  if (s->solved && !beats(s, news->words[0], s->best)) return;
  s->solved = true, s->best = news->words[0];
  if (news->kind == SOLUTION) read_guide(s, news->words + 1);
}

static void hear_job(Worker *w, const Message *job) {
  Search *s = w->s;
  w->has_job = true, w->racing = job->kind == RACE, w->asked = false;
  read_job(s, job);
  if (job->kind != JOB) retrace(s, &w->crew->whole);
  s->variant = w->racing ? w->number + 1 : 0;
  if (w->racing) s->run.fails = 0; // so that it goes its own way at once
}

static void hear(Worker *w, const Message *message) {
  switch (message->kind) {
  case SEEN: w->unseen--; break;
  case SHARE: w->asked = true; break;
  case RECALL: w->partner.recalled = true; break;
  case BOUND:
  case SOLUTION: hear_best(w->s, message); break;
  case CLAUSES:
    if (w->imports.count > IMPORT_WORDS) w->imports.count = 0;
    for (uint32_t n = 0; n < message->length; n++) APPEND(w->s->m, w->imports, message->words[n]);
    break;
  default: hear_job(w, message);
  }
}

static void listen_for(Worker *w, double seconds) {
  exchange(w->s->m, (Link *[]){&w->link}, 1, seconds);
  if (!w->link.open) give_up();
  for (const Message *message; (message = take_message(&w->link.in));) hear(w, message);
}

static void rest(Worker *w) {
  w->busy += wall_seconds() - w->busy_since;
  listen_for(w, 1);
  w->busy_since = wall_seconds();
}

// ---- Reporting

// A clause may rule out an answer that has been found, so answers go first.
static void report(Worker *w) {
  Search *s = w->s;
  if (w->found.count) say(w, s->improving ? SOLUTION : ANSWERS, w->found.items, w->found.count);
  if (w->learnt.count) say(w, CLAUSES, w->learnt.items, w->learnt.count);
  w->found.count = w->learnt.count = 0;
  w->reported = wall_seconds();
  Report r = {(int64_t)((w->busy + w->reported - w->busy_since) * 1e6), depth_of(s), s->bound,
              s->m->counts};
  for (size_t n = 0; n < sizeof(Counts) / sizeof(uint64_t); n++)
    ((uint64_t *)&r.counts)[n] -= ((uint64_t *)&w->counts)[n];
  w->counts = s->m->counts, w->busy = 0, w->busy_since = w->reported;
  say(w, REPORT, (const int64_t *)&r, sizeof r / sizeof(int64_t));
  w->unseen++;
  flush_link(&w->link);
}

// In a race for a first answer, one that has found it must hear whether it has won.
static void report_and_wait(Worker *w, bool for_verdict) {
  report(w);
  while (w->unseen >= (for_verdict ? 1 : MAX_UNSEEN)) rest(w);
  if (for_verdict) w->racing = false, w->s->variant = 0;
}

static void say_job(Worker *w, MessageKind kind) {
  Words *words = &w->found; // which a report has just emptied
  add_statements(w->s, words, w->s->job.items, w->s->job.count);
  if (kind == OFFER) negate_written(words->items + words->count - 2);
  say(w, kind, words->items, words->count);
  words->count = 0;
  flush_link(&w->link);
}

INLINE int64_t value_of(const Search *s, Var *x) {
  x = current_var(s->m, x);
  return is_fixed(x) ? x->min : NO_VALUE;
}

// It takes the place of one that has not been sent yet.
static void note_better(Worker *w) {
  const Search *s = w->s;
  w->found.count = 0;
  APPEND(s->m, w->found, s->best);
  FOR_ITEMS(x, s->model.vars) APPEND(s->m, w->found, value_of(s, *x));
}

static void note_answer(Worker *w) {
  const Search *s = w->s;
  Words *found = &w->found;
  uint32_t size = answer_size(s);
  bool full = answers_in_full(s);
  if (!found->count) APPEND(s->m, *found, 0);
  RESERVE(s->m, *found, found->count + 3 + (size_t)size * MAX_PACKED_BYTES / sizeof(int64_t));
  uint8_t *first = (uint8_t *)(found->items + 1), *byte = first + found->items[0];
  for (uint32_t n = 0; n < size; n++)
    byte =
        pack_value(byte, value_of(s, full ? s->model.vars.items[n] : cell_var(s->terms.items[n])));
  memset(byte, 0, sizeof(int64_t));
  found->items[0] = byte - first;
  found->count = 2 + (uint32_t)((size_t)(byte - first) / sizeof(int64_t));
  w->fails = s->fails;
  if (w->racing || s->cost || found->count >= BATCH_WORDS) report_and_wait(w, w->racing);
}

// ---- At each node

static void export_clause(Worker *w) {
  Search *s = w->s;
  Statement clause[SHORT_CLAUSE];
  w->clauses = s->m->counts.clauses;
  if (!s->model.pure || w->learnt.count > BATCH_WORDS) return;
  size_t size = export_lesson(s->learner, clause, SHORT_CLAUSE);
  if (!size) return;
  APPEND(s->m, w->learnt, (int64_t)size);
  add_statements(s, &w->learnt, clause, size);
}

static bool import_clauses(Worker *w) {
  const int64_t *word = w->imports.items, *end = word + w->imports.count;
  w->imports.count = 0;
  while (word < end) {
    Statement clause[SHORT_CLAUSE];
    size_t size = (size_t)*word++;
    for (size_t n = 0; n < size; n++, word += 2) clause[n] = read_statement(w->s, word);
    if (!import_clause(w->s->learner, clause, size)) return false;
  }
  return true;
}

static bool is_at_answer(const Search *s) {
  for (uint32_t n = s->term; n < s->labelled; n++)
    if (is_var(deref(s->terms.items[n]))) return false;
  return true;
}

// Values cannot tell which of a goal's choices an answer came by, so the foreman finds these
// itself.
static State hand_back(Worker *w) {
  Search *s = w->s;
  report_and_wait(w, false);
  skip_blind_part(s);
  say_job(w, BLIND_PART);
  s->job.count = s->taken;
  report_and_wait(w, w->racing);
  return w->partner.recalled ? IDLE : SPENT;
}

static void look_up(Worker *w) {
  Search *s = w->s;
  double now = wall_seconds(), waited = now - w->looked, silent = now - w->reported;
  if (waited > LOOK) w->stride = (w->stride + 1) / 2;
  if (waited < LOOK && w->stride < MAX_STRIDE && !w->crew->restless) w->stride++;
  w->countdown = w->stride;
  if (waited < LOOK && !w->crew->restless) return;
  w->looked = now;
  listen_for(w, 0);
  double pulse = PULSE + PULSE_A_WORKER * w->crew->size;
  if (w->found.count ? s->improving || silent > NEWS * pulse / PULSE
                     : silent > (w->learnt.count ? NEWS * pulse / PULSE : pulse))
    report_and_wait(w, false);
  if (s->patient && !s->may_learn && s->fails - w->fails > PATIENCE)
    s->may_learn = true, s->run.fails = 0;
}

// The answers so far go first, for the foreman must know which job they belong to.
static void make_offer(Worker *w) {
  if (w->s->run.kind == NEAR_BEST || !narrow_job(w->s)) return;
  w->asked = false;
  if (w->found.count) report(w);
  say_job(w, OFFER);
}

static bool attend(Search *s, State *state) {
  Worker *w = (Worker *)s->partner;
  if (s->learning && s->m->counts.clauses != w->clauses) export_clause(w);
  if (s->m->wake.first[GOAL]) return false;
  if (unlikely(s->blind != NOT_BLIND)) {
    if (s->blind < s->base) give_up(); // its root is only one of several
    if (!s->improving && is_at_answer(s)) return *state = hand_back(w), true;
  }
  if (w->imports.count && s->learning && depth_of(s) == s->floor && !s->ahead.count)
    return *state = import_clauses(w) ? GOING : CLASH, true;
  if (likely(--w->countdown)) return false;
  int64_t best = s->solved ? s->best : NO_VALUE;
  look_up(w);
  if (w->asked) make_offer(w);
  *state = w->partner.recalled ? IDLE : GOING;
  return w->partner.recalled || (s->solved && s->best != best);
}

static State find_job(Search *s) {
  Worker *w = (Worker *)s->partner;
  if (!s->blind) give_up();
  report(w);
  leave_job(s);
  say(w, WANTS_JOB, NULL, 0);
  for (w->has_job = false; !w->has_job;) rest(w);
  w->partner.recalled &= w->racing;
  return GOING;
}

// ---- The process

static void *watch_parent(void *socket) {
  while (poll(&(struct pollfd){.fd = (int)(intptr_t)socket, .events = POLLRDHUP}, 1, -1) < 1)
    continue;
  give_up();
}

// In a group of its own it is deaf to the terminal: its parent decides what Ctrl-C means. A thread
// ends it when that has gone, whatever it is doing.
static void leave_home(Machine *m, int socket) {
  setpgid(0, 0);
  static const int ending[] = {SIGINT, SIGTERM, SIGHUP};
  for (size_t n = 0; n < sizeof ending / sizeof *ending; n++) (void)signal(ending[n], SIG_DFL);
  forget_alarms(m);
  fall_silent();
  drop_descriptors(socket);
  pthread_t thread;
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  static char stack[MEGABYTE / 4]; // a worker may begin when there is no memory to be had
  pthread_attr_setstack(&attributes, stack, sizeof stack);
  if (pthread_create(&thread, &attributes, watch_parent, (void *)(intptr_t)socket)) give_up();
  if (m->observer) m->observer->wanted = 0;
  assign_global(m, ATOM("$workers"), make_int(1));
}

static void await_dismissal(Worker *w) {
  while (w->link.open) exchange(w->s->m, (Link *[]){&w->link}, 1, 1), clear_queue(&w->link.in);
}

static void end_with_ball(Machine *m, void *data) {
  Worker *w = data;
  m->learner = NULL;
  Cell atom = new_variable(m), goal = TERM(m, "$ball_text", recall_term(m, m->ball), atom);
  if (!call_once(m, TERM(m, ":", ATOM("system"), goal), true)) give_up();
  Text text = atom_text(m, deref(atom));
  size_t length = 2 + text.length / sizeof(int64_t);
  int64_t *words = scratch_alloc(m, length * sizeof *words);
  words[0] = (int64_t)text.length, words[length - 1] = 0;
  memcpy(words + 1, text.bytes, text.length);
  say(w, THROWN, words, length);
  await_dismissal(w);
}

static void run_worker(Machine *m, void *data) {
  Worker *w = data;
  leave_home(m, w->link.socket);
  if (w->number) seed_random(m, random_bits(m) + w->number);
  Query *query = query_open(m, TERM(m, ":", ATOM("system"), TERM(m, "$work", search_cell(w->s))));
  Outcome outcome;
  while ((outcome = query_next(m, query)) == SUCCEEDED)
    (w->s->improving ? note_better : note_answer)(w);
  m->learner = NULL;
  report(w);
  if (outcome != FAILED) rethrow(m);
  say(w, EXHAUSTED, NULL, 0);
  await_dismissal(w);
}

void work(Crew *c, Link link, uint32_t number) {
  Search *s = c->s;
  Worker w = {.partner = {.attend = attend, .find_job = find_job},
              .crew = c,
              .s = s,
              .link = link,
              .number = number,
              .stride = 1,
              .countdown = 1,
              .busy_since = wall_seconds(),
              .counts = s->m->counts,
              .clauses = s->m->counts.clauses,
              .fails = s->fails};
  s->partner = &w.partner;
  if (!protect(s->m, run_worker, &w)) protect(s->m, end_with_ball, &w);
  give_up();
}

BUILTIN(work, "$work(+Search)", "Gives the answers of a worker's jobs.") {
  return resume_walk(cell_search(a[0]));
}

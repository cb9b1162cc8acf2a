// The foreman: it deals out jobs, passes on what workers learn, and knows when all is done.
//
// It listens only while the program waits for a result, and a worker stops once a few of its
// reports have not been seen. So answers that nobody has asked for cannot pile up.
#include <stdlib.h>

#include "constraints/search/clock.h"
#include "constraints/search/costs.h"
#include "constraints/workers/cluster.h"
#include "constraints/workers/timeline.h"
#include "core/errors.h"
#include "prolog/system/alarms.h"

static const double NAP_SECONDS = 0.01; // an alarm does not end a wait
enum {
  HANDS_A_SPARE = 8,     // jobs are kept ready, so that an idle worker need not wait for an offer
  CLAUSE_ROOM = 1 << 20, // a worker that has so many bytes to read gets no more clauses
  SOLUTION_PAUSE = 5,    // the program gets better solutions for at most a sixth of the time
};

INLINE uint32_t number_of(const Crew *c, const Hand *hand) { return (uint32_t)(hand - c->hands); }

static Link *link_to(Crew *c, Hand *hand) {
  return number_of(c, hand) < c->children ? &hand->link : postman_link(c->s->m);
}

static void tell(Crew *c, Hand *hand, MessageKind kind, const int64_t *words, uint32_t length) {
  Message head = {kind, c->number, number_of(c, hand), length};
  add_message(c->s->m, &link_to(c, hand)->out, &head, words);
}

static void pass_on(Crew *c, Hand *hand, const Message *message) {
  tell(c, hand, message->kind, message->words, message->length);
}

// Makes a message the only one in a queue, and returns it.
static Message *keep(Crew *c, Queue *q, const Message *message) {
  clear_queue(q);
  copy_message(c->s->m, q, message);
  return (Message *)q->bytes.items;
}
INLINE const Message *kept(const Queue *q) { return (const Message *)q->bytes.items; }

static void end_with(Crew *c, MessageKind kind, const int64_t *words, uint32_t length) {
  if (queue_bytes(&c->ending)) return;
  add_message(c->s->m, &c->ending, &(Message){.kind = kind, .length = length}, words);
}

// ---- Jobs

static void set_state(Crew *c, Hand *hand, unsigned state) {
  unsigned old = hand->state;
  if (old == WAITING) TAILQ_REMOVE(&c->waiting, hand, place);
  if (old == WORKING) TAILQ_REMOVE(&c->working, hand, place);
  if (state == WAITING) TAILQ_INSERT_TAIL(&c->waiting, hand, place);
  if (state == WORKING) TAILQ_INSERT_TAIL(&c->working, hand, place);
  c->present += (state != ABSENT) - (old != ABSENT);
  c->idle += (state == WAITING) - (old == WAITING);
  c->asked += (state == ASKED) - (old == ASKED);
  c->busy += (state == WORKING || state == ASKED) - (old == WORKING || old == ASKED);
  hand->state = state;
}

static void add_spare(Crew *c, MessageKind kind, const int64_t *words, uint32_t length) {
  add_message(c->s->m, &c->spare, &(Message){.kind = kind, .length = length}, words);
  c->spares++;
}

static void assign(Crew *c, Hand *hand, const Message *job) {
  keep(c, &hand->job, job);
  hand->answered = job->kind == WHOLE && c->whole.count;
  set_state(c, hand, WORKING);
}

// A job that has lasted long is likely to be large, so its worker is asked first.
static void deal(Crew *c) {
  for (; c->spares && c->idle; c->spares--) {
    Hand *hand = TAILQ_FIRST(&c->waiting);
    assign(c, hand, take_message(&c->spare));
    pass_on(c, hand, kept(&hand->job));
  }
  uint32_t wanted = c->idle + 1 + c->size / HANDS_A_SPARE;
  for (Hand *hand; c->spares + c->asked < wanted && (hand = TAILQ_FIRST(&c->working));) {
    tell(c, hand, SHARE, NULL, 0);
    set_state(c, hand, ASKED);
  }
  if (c->splitting && !c->spares && !c->busy) end_with(c, EXHAUSTED, NULL, 0);
}

static bool races(const Crew *c, const Hand *hand) {
  return c->s->freedom == FREE && (c->s->improving ? number_of(c, hand) < TEAM : !c->splitting);
}

static void hear_idle(Crew *c, Hand *hand) {
  if (hand->state == ABSENT && c->has_best) pass_on(c, hand, kept(&c->solution));
  if (races(c, hand)) tell(c, hand, RACE, NULL, 0);
  set_state(c, hand, races(c, hand) ? RACING : WAITING);
}

// The worker keeps the other side of the last statement.
static void hear_offer(Crew *c, Hand *hand, const Message *offer) {
  add_spare(c, JOB, offer->words, offer->length);
  Message *own = keep(c, &hand->job, offer);
  own->kind = JOB;
  negate_written(own->words + own->length - 2);
  set_state(c, hand, WORKING);
}

// Under a bound, an answer that is found again is no longer one.
static void hear_loss(Crew *c, Hand *hand) {
  if (hand->state == ABSENT) return;
  bool had_job = hand->state == WORKING || hand->state == ASKED;
  set_state(c, hand, ABSENT);
  if (!c->present || (had_job && hand->answered && !c->has_best))
    end_with(c, LOST, (int64_t[]){number_of(c, hand)}, 1);
  else if (had_job)
    add_spare(c, kept(&hand->job)->kind, kept(&hand->job)->words, kept(&hand->job)->length);
}

// ---- What workers find

static void end_race(Crew *c, Hand *winner) {
  c->splitting = true;
  assign(c, winner, &(Message){.kind = WHOLE});
  for (Hand *hand = c->hands; hand < c->hands + c->size; hand++) {
    if (hand->state != RACING) continue;
    tell(c, hand, RECALL, NULL, 0);
    set_state(c, hand, RECALLED);
  }
}

static void hear_answers(Crew *c, Hand *hand, const Message *answers) {
  if (hand->state == RECALLED) return;
  if (hand->state == RACING) end_race(c, hand);
  hand->answered = true;
  copy_message(c->s->m, &c->results, answers);
}

// Takes a BOUND or a SOLUTION. Returns whether it is the best.
static bool announce(Crew *c, const Message *news, const Hand *finder) {
  if (c->has_best && !beats(c->s, news->words[0], c->best)) return false;
  c->has_best = true, c->best = news->words[0];
  keep(c, &c->solution, news);
  for (Hand *hand = c->hands; hand < c->hands + c->size; hand++)
    if (hand != finder && hand->state != ABSENT) pass_on(c, hand, news);
  return true;
}

static void hear_clauses(Crew *c, const Hand *finder, const Message *clauses) {
  Hand *first = c->hands + (size_t)number_of(c, finder) / TEAM * TEAM;
  for (Hand *hand = first; hand < first + TEAM && hand < c->hands + c->size; hand++)
    if (hand != finder && hand->state != ABSENT &&
        queue_bytes(&link_to(c, hand)->out) < CLAUSE_ROOM)
      pass_on(c, hand, clauses);
}

static void hear_report(Crew *c, Hand *hand, const Report *report) {
  Machine *m = c->s->m;
  uint64_t *totals = (uint64_t *)&m->counts;
  for (size_t n = 0; n < sizeof(Counts) / sizeof *totals; n++)
    totals[n] += ((const uint64_t *)&report->counts)[n];
  note_fails(m, report->counts.dead_ends, (size_t)report->depth);
  note_busy(m, number_of(c, hand), c->size, (double)report->microseconds / 1e6);
  if (c->s->improving && beats(c->s, c->s->bound, report->bound) &&
      labs(report->bound) <= MAX_VALUE)
    note_bound(m, make_int(c->s->bound = report->bound));
  tell(c, hand, SEEN, NULL, 0);
  if (hand->state == ASKED) set_state(c, hand, WORKING); // it may have nothing to offer for long
}

static void hear(Crew *c, Hand *hand, const Message *message) {
  switch (message->kind) {
  case WANTS_JOB: hear_idle(c, hand); break;
  case REPORT: hear_report(c, hand, (const Report *)message->words); break;
  case OFFER: hear_offer(c, hand, message); break;
  case ANSWERS:
  case BLIND_PART: hear_answers(c, hand, message); break;
  case SOLUTION:
    if (announce(c, message, hand)) keep(c, &c->results, message);
    break;
  case CLAUSES: hear_clauses(c, hand, message); break;
  case LOST: hear_loss(c, hand); break;
  default: end_with(c, message->kind, message->words, message->length);
  }
}

// ---- Listening

static void listen_to_all(Crew *c) {
  Machine *m = c->s->m;
  char *top = m->scratch_top;
  Link **links = (Link **)scratch_alloc(m, (c->children + 1) * sizeof(Link *));
  for (uint32_t n = 0; n < c->children; n++) links[n] = &c->hands[n].link;
  if (c->number) links[c->children] = postman_link(m);
  size_t count = c->children + (c->number != 0);
  exchange(m, links, count, queue_bytes(&c->mail) ? 0 : NAP_SECONDS);
  poll_signals(m);
  if (c->number) sort_mail(m);
  const Message *message;
  while ((message = take_message(&c->mail))) hear(c, &c->hands[message->worker], message);
  for (Hand *hand = c->hands; hand < c->hands + c->children; hand++) {
    while ((message = take_message(&hand->link.in))) hear(c, hand, message);
    if (!hand->link.open) dismiss(hand), hear_loss(c, hand);
  }
  deal(c);
  for (size_t n = 0; n < count; n++) flush_link(links[n]);
  m->scratch_top = top;
}

void open_office(Crew *c) {
  TAILQ_INIT(&c->waiting);
  TAILQ_INIT(&c->working);
  for (uint32_t n = 0; n < c->children; n++) set_state(c, &c->hands[n], STARTING);
  c->splitting = !races(c, &c->hands[c->size - 1]);
  if (c->splitting) add_spare(c, WHOLE, NULL, 0);
  c->has_best = c->s->improving && c->s->solved, c->best = c->s->best;
  add_message(c->s->m, &c->solution, &(Message){.kind = BOUND, .length = 1}, &c->best);
  c->resumed = wall_seconds();
}

// A solution that is soon beaten need never be shown, and to show one takes a core from a worker.
static bool has_result(const Crew *c) {
  if (queue_bytes(&c->ending)) return true;
  return queue_bytes(&c->results) && (!c->s->improving || wall_seconds() >= c->next_solution);
}

const Message *await_result(Crew *c) {
  const Search *s = c->s;
  double now = wall_seconds(), pause = SOLUTION_PAUSE * (now - c->resumed);
  c->next_solution = now + (pause < 10 * NAP_SECONDS ? pause : 10 * NAP_SECONDS);
  if (s->solved && !s->improving) {
    Message *bound = scratch_alloc(s->m, sizeof *bound + sizeof s->best);
    *bound = (Message){.kind = BOUND, .length = 1};
    bound->words[0] = s->best;
    announce(c, bound, NULL);
  }
  while (!has_result(c)) listen_to_all(c);
  c->resumed = wall_seconds();
  return queue_bytes(&c->results) ? take_message(&c->results) : kept(&c->ending);
}

// The program's side of a crew: each result becomes a job for its own search, which then has
// nothing to decide. So an answer wakes goals and leaves constraints as ever.
#include "constraints/workers/cluster.h"
#include "core/errors.h"
#include "core/query.h"

void read_job(Search *s, const Message *message) {
  for (uint32_t n = 0; n < message->length; n += 2)
    APPEND(s->m, s->job, read_statement(s, message->words + n));
}

void read_guide(Search *s, const int64_t *values) {
  s->guide.count = 0;
  for (uint32_t n = 0; n < s->model.vars.count; n++)
    APPEND(s->m, s->guide, values[n] == NO_VALUE ? INF : values[n]);
}

// Where every Var has a value and no goal can wake, the worker has done all that there is to do.
static bool read_solution(Search *s, const int64_t *values) {
  uint32_t count = s->model.vars.count;
  RESERVE(s->m, s->job, count);
  for (uint32_t n = 0; n < count; n++) {
    if (values[n] == NO_VALUE) return false;
    s->job.items[n] = (Statement){s->model.vars.items[n], EQUALS, values[n]};
  }
  s->job.count = count, s->solves = true, s->ahead_leads = TO_ANSWER;
  return true;
}

// An inner variable that a worker's constraints had let go of may have any value there, and so
// those values are only what is tried first.
static void read_answer(Search *s, const int64_t *values) {
  bool full = answers_in_full(s);
  if (full && s->model.pure && read_solution(s, values)) return;
  for (uint32_t n = 0; n < s->labelled; n++) {
    Var *x = cell_var(s->terms.items[n]);
    if (in_model(&s->model, x)) APPEND(s->m, s->job, {x, EQUALS, values[full ? x->number : n]});
  }
  if (full) read_guide(s, values);
  s->run.guided = full;
  s->ahead_leads = full ? UNKNOWN : TO_ANSWER;
}

static _Noreturn void throw_text(Machine *m, const int64_t *words) {
  Cell ball = new_variable(m), text = make_string(m, (Text){(char *)(words + 1), (size_t)words[0]});
  call_once(m, TERM(m, ":", ATOM("system"), TERM(m, "$ball_text", ball, text)), true);
  throw_term(m, ball);
}

static void fetch_result(Crew *c) {
  Machine *m = c->s->m;
  const Message *result = cluster_rank(m) ? follow_journal(c) : await_result(c);
  if (c->number && !cluster_rank(m)) write_journal(c, result);
  copy_message(m, &c->result, result);
  c->current = take_message(&c->result);
  c->used = 0;
}

static const int64_t *next_values(Crew *c) {
  uint32_t size = answer_size(c->s);
  int64_t *values = scratch_alloc(c->s->m, size * sizeof *values);
  const uint8_t *first = (const uint8_t *)(c->current->words + 1), *byte = first + c->used;
  for (uint32_t n = 0; n < size; n++) byte = unpack_value(byte, &values[n]);
  c->used = (uint32_t)(byte - first);
  return values;
}

State take_result(Search *s) {
  Crew *c = (Crew *)s->partner;
  leave_job(s);
  s->run = (Run){.kind = PLAIN, .fails = UINT64_MAX, .work = UINT64_MAX};
  if (!c->current || c->current->kind != ANSWERS || c->used == c->current->words[0])
    fetch_result(c);
  const Message *result = c->current;
  switch (result->kind) {
  case ANSWERS: read_answer(s, next_values(c)); return GOING;
  case SOLUTION:
    read_answer(s, result->words + 1);
    APPEND(s->m, s->job, {s->cost, EQUALS, result->words[0]});
    return GOING;
  case BLIND_PART: read_job(s, result); return GOING;
  case THROWN: throw_text(s->m, result->words);
  case LOST: throw_error(s->m, TERM(s->m, "lost_worker", make_int(result->words[0] + 1)));
  default: return FINISHED;
  }
}

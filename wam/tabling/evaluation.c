// Filling tables, by SLG resolution with local scheduling.
//
// The first call of a kind is its table's generator: it runs the procedure's clauses, stores each
// answer and fails. A variant that is called meanwhile becomes a consumer: its continuation, up to
// the generator that it works for, is copied off the stack, and it fails too.
//
// Incomplete tables stand on the completion stack, in the order of their first calls. Those that
// wait for one another form a component, whose oldest table is its leader; a consumer of an older
// component merges all since into that one. When a leader's clauses have run, it resumes its
// component's consumers until each has seen every answer. Then the whole component is complete, and
// only then does the leader's caller get answers. So no cut or exception outside can leave a table
// half filled. Any other generator ends by making its caller a consumer.
#include "tabling/evaluation.h"

#include <stdlib.h>

#include "core/stack.h"
#include "core/terms/record.h"
#include "core/vector.h"
#include "emulator/unwind.h"
#include "tabling/continuation.h"

typedef struct Consumer {
  struct Consumer *next;  // in a queue
  struct Consumer *older; // all consumers, in the order of their making
  Evaluation *producer;   // whose answers it takes; NULL if an exception has ended its work
  Evaluation *owner;      // whose answers it finds
  size_t offset;          // of the first answer that it has not seen
  Record continuation;
} Consumer;

typedef struct {
  VECTOR(Evaluation *) stack;
  Evaluation *leader;       // of the youngest component, to which all running code belongs
  Consumer *newest, *ended; // the ended ones may still be in queues
  int64_t serial;
} Schedule;

static void close_schedule(Machine *m __attribute__((unused)), void *state) {
  free((void *)((Schedule *)state)->stack.items);
}

PART(Schedule, schedule, NULL, close_schedule)

ATOM_HOLDER(evaluations) {
  const Schedule *s = schedule(m);
  for (size_t n = 0; n < s->stack.count; n++) mark_tables(marks, &s->stack.items[n]->notes);
  for (const Consumer *c = s->newest; c; c = c->older) mark_record(marks, &c->continuation);
}

Evaluation *evaluation_named(Machine *m, Cell number, Cell serial) {
  const Schedule *s = schedule(m);
  Evaluation *e = is_int(number) && (size_t)int_of(number) < s->stack.count
                      ? s->stack.items[int_of(number)]
                      : NULL;
  return e && make_int(e->serial) == serial ? e : NULL;
}

// Moves all of one queue to the end of another.
static void join_queues(Queue *to, Queue *from) {
  if (!from->first) return;
  *(to->first ? &to->last->next : &to->first) = from->first;
  to->last = from->last;
  from->first = NULL;
}

static void enqueue(Queue *queue, Consumer *c) {
  c->next = NULL;
  join_queues(queue, &(Queue){c, c});
}

void announce_answer(Machine *m, Evaluation *e) {
  join_queues(&schedule(m)->leader->ready, &e->idle);
}

// Ending evaluations

static size_t consumer_bytes(size_t cells) { return sizeof(Consumer) + cells * sizeof(Cell); }

static void free_consumers(Machine *m, Consumer **list, const Consumer *end) {
  for (Consumer *c; (c = *list) != end;) {
    *list = c->older;
    free_table_memory(m, c, consumer_bytes(c->continuation.size));
  }
}

// Takes an evaluation and all younger ones off the stack, and hands each table to `finish`.
static void pop_evaluations(Machine *m, size_t number, void (*finish)(Machine *, Evaluation *)) {
  Schedule *s = schedule(m);
  while (s->leader && s->leader->number >= number) s->leader = s->leader->outer_leader;
  while (s->stack.count > number) {
    Evaluation *e = s->stack.items[--s->stack.count];
    finish(m, e);
    forget_answer_slots(m, e);
    free_tables(m, &e->notes);
    free_table_memory(m, e, sizeof *e);
    m->code_holds--;
  }
  if (!s->stack.count) free_consumers(m, &s->ended, NULL);
}

static void keep_table(Machine *m, Evaluation *e) {
  e->table->evaluation = NULL;
  compact_answers(m, e->table);
  if (e->table->abolished) retire_table(m, &e->tabled->tables, e->table);
}

static void drop_table(Machine *m, Evaluation *e) {
  if (!e->table) return; // there was no memory for it
  unlink_table(&e->tabled->tables, e->table);
  free_table(m, e->table);
}

// What a generator's choice point holds, after what any guard does.
enum { NUMBER = GUARD_ARITY, SERIAL, CALLERS_TEMPLATE, GENERATOR_ARITY };

// An exception has passed a generator. All that has begun since it did is forgotten.
static void abandon(Machine *m, const Cell *a) {
  Schedule *s = schedule(m);
  const Evaluation *e = evaluation_named(m, a[NUMBER], a[SERIAL]);
  if (!e) return;
  for (Consumer *c; (c = s->newest) != e->older; s->ended = c) {
    s->newest = c->older;
    c->older = s->ended;
    c->producer = NULL;
  }
  pop_evaluations(m, e->number, drop_table);
}

// Consumers

static void add_consumer(Machine *m, Evaluation *producer, Evaluation *owner, Cell *copy) {
  Schedule *s = schedule(m);
  size_t size = (size_t)(m->H - copy);
  Consumer *c = table_memory(m, NULL, 0, consumer_bytes(size));
  c->older = s->newest;
  c->producer = producer;
  c->owner = owner;
  c->continuation.size = size;
  move_cells(c->continuation.cells, copy, size, (Cell)c->continuation.cells - (Cell)copy);
  s->newest = c;
  for (Evaluation *merged; (merged = s->leader)->number > producer->number;) {
    s->leader = merged->outer_leader;
    join_queues(&s->leader->ready, &merged->ready);
  }
  enqueue(producer->table->size ? &s->leader->ready : &producer->idle, c);
}

static Cell *copy_to_top(Machine *m, Cell term) {
  Cell *copy = heap_alloc(m, 1);
  *copy = term;
  copy_roots(m, copy, true);
  return copy;
}

static bool has_constraints(const Machine *m, const Cell *copy) {
  for (const Cell *cell = copy; cell < m->H; cell++) {
    if (tag_of(*cell) == VAR) return true;
    if (is_box_header(*cell)) cell += header_size(*cell);
  }
  return false;
}

static _Noreturn void refuse_to_wait(Machine *m, const Evaluation *e, Obstacle obstacle) {
  m->builtin = NULL;
  permission_error(m, obstacle == NEGATION ? "negate" : "aggregate", "incomplete_table",
                   procedure_indicator(m, e->tabled->procedure));
}

// Constraints do not outlive backtracking, so Prolog turns those of a continuation into goals.
bool wait_for(Machine *m, Evaluation *producer, Cell template) {
  if (producer->is_settled) return true;
  Continuation taken;
  Obstacle obstacle = capture_continuation(m, add_answer, template, &taken);
  if (obstacle) refuse_to_wait(m, producer, obstacle);
  const Cell *names = taken.outer->slots;
  Evaluation *owner = evaluation_named(m, names[ANSWER_NUMBER], names[ANSWER_SERIAL]);
  if (!owner) return false;
  Cell *copy = copy_to_top(m, taken.term);
  if (has_constraints(m, copy)) {
    Cell goal = TERM(m, "$constrained_wait", make_int((int64_t)producer->number),
                     make_int((int64_t)owner->number), taken.term);
    return continue_with(m, goal, ATOM("system"), m->B);
  }
  add_consumer(m, producer, owner, copy);
  return false;
}

BUILTIN(add_consumer, "$add_consumer(+Producer, +Owner, +Continuation)",
        "Has a continuation without constraints wait for the answers of an evaluation.") {
  const Schedule *s = schedule(m);
  size_t producer = need_natural(m, a[0]), owner = need_natural(m, a[1]);
  if (producer >= s->stack.count || owner >= s->stack.count)
    existence_error(m, "incomplete_table", a[0]);
  add_consumer(m, s->stack.items[producer], s->stack.items[owner], copy_to_top(m, a[2]));
  return true;
}

// a[0] is the template, and a[1] the consumer, whose continuation is on the stack.
static bool consume(Machine *m, Cell *a) {
  Consumer *c = hidden_pointer(a[1]);
  if (!c->producer || c->owner->is_settled) return false;
  const Table *table = c->producer->table;
  while (c->offset < table->size && table->answers[c->offset] & REPLACED)
    c->offset = after_answer(table, c->offset);
  if (c->offset == table->size) {
    enqueue(&c->producer->idle, c);
    return false;
  }
  size_t offset = c->offset;
  c->offset = after_answer(table, offset);
  push_redo(m, consume, 2);
  return take_answer(m, a[0], table, offset);
}

// a[0] is the continuation, and a[1] the consumer.
static bool restore(Machine *m, Cell *a) {
  Cell continuation = a[0], consumer = a[1];
  restore_continuation(m, continuation);
  a[0] = argument(continuation, CONTINUATION_TEMPLATE);
  a[1] = consumer;
  return consume(m, a);
}

static bool resume(Machine *m, Consumer *c, Cell *a) {
  a[0] = recall_term(m, &c->continuation);
  a[1] = hide_pointer(c);
  Cell goals = argument(a[0], CONTINUATION_GOALS);
  if (goals == NIL) return restore(m, a);
  push_continuation(m, restore, a, 2);
  return continue_with(m, TERM(m, "$post_goals", goals), ATOM("system"), m->B);
}

// Generators

static Consumer *next_ready(Evaluation *leader) {
  for (Consumer *c; (c = leader->ready.first);) {
    leader->ready.first = c->next;
    if (c->producer && !c->owner->is_settled) return c;
  }
  return NULL;
}

// Backtracking has come back to a generator, from its clauses or from a consumer that it resumed.
static bool go_on(Machine *m, Cell *a) {
  leave_guard(m, a);
  Schedule *s = schedule(m);
  Evaluation *e = s->stack.items[int_of(a[NUMBER])];
  e->choice = NULL;
  if (s->leader != e) return wait_for(m, e, a[CALLERS_TEMPLATE]);
  Consumer *c = next_ready(e);
  if (c) {
    push_guard(m, go_on, abandon, GENERATOR_ARITY);
    return resume(m, c, a);
  }
  const Table *table = e->table;
  free_consumers(m, &s->newest, e->older);
  pop_evaluations(m, e->number, keep_table);
  return take_answers(m, a[CALLERS_TEMPLATE], table);
}

// Each step leaves what abandon() can undo, since any may run out of memory.
Evaluation *begin_evaluation(Machine *m, Tabled *tabled, const Spelled *key, Cell template) {
  Schedule *s = schedule(m);
  if (!s->stack.count) read_table_limit(m);
  RESERVE(m, s->stack, s->stack.count + 1);
  Cell *a = m->X + 1;
  a[NUMBER] = make_int((int64_t)s->stack.count);
  a[SERIAL] = make_int(++s->serial);
  a[CALLERS_TEMPLATE] = template;
  push_guard(m, go_on, abandon, GENERATOR_ARITY);

  Evaluation *e = table_memory(m, NULL, 0, sizeof *e);
  e->tabled = tabled;
  e->number = s->stack.count;
  e->serial = s->serial;
  e->keys = key->variable_count;
  e->choice = m->B;
  e->outer_leader = s->leader;
  e->older = s->newest;
  s->stack.items[s->stack.count++] = s->leader = e;
  m->code_holds++;
  e->table = find_table(m, &e->tabled->tables, key->spelling, true);
  return e->table->evaluation = e;
}

BUILTIN(remembering, "$remembering(-Depth)",
        "So many tables and tests of constraints are under way, whose answers will be kept.") {
  return unify(m, a[0], make_int((int64_t)schedule(m)->stack.count + m->testing));
}

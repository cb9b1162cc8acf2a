// The history: what each step changed, and looking at the machine as it was.
#include "stepper/stepper.h"

#include <stdlib.h>

#include "core/query.h"
#include "core/stack.h"

enum { MAX_FLIPS = 1 << 22, BLOCK = 128 };

Word *reserve_words(Machine *m, Words *words, size_t count) {
  if (count < words->capacity) return words->words;
  size_t capacity = count + count / 2 + BLOCK;
  bool first = !words->words;
  words->words = allocate_memory(m, words->words, capacity * sizeof(Word));
  if (!first)
    memset(words->words + words->capacity, 0, (capacity - words->capacity) * sizeof(Word));
  words->capacity = capacity;
  return words->words;
}

void read_registers(const Machine *m, Stepper *s) {
  Processor *p = &s->processor;
  p->H = m->H, p->HB = m->HB, p->S = m->S;
  p->E = m->E, p->B = m->B, p->B0 = m->B0;
  p->CP = m->CP, p->TR = m->TR, p->wake = m->wake;
  if (s->busy) p->busy = *s->busy;
  p->first_cell = s->base->H;
  p->first_entry = s->base->TR + lesser((int64_t)s->renamed, m->TR - s->base->TR);
}

static void measure(const Machine *m, const Stepper *s, size_t *lengths) {
  lengths[PROCESSOR] = sizeof(Processor) / sizeof(Word);
  lengths[HEAP] = lengths[HEAP_NOTES] = m->H - s->floor;
  lengths[STACK] = lengths[STACK_NOTES] = greater(0, (Word *)stack_end(m) - s->stack);
  lengths[TRAIL] = (Word *)m->TR - s->trail;
}

size_t words_in_use(const Machine *m, const Stepper *s) {
  size_t lengths[REGIONS];
  measure(m, s, lengths);
  return lengths[HEAP] + lengths[STACK] + lengths[TRAIL];
}

static Word *region_start(Stepper *s, RegionKind region) {
  Word *const starts[] = {(Word *)&s->processor, s->floor, s->stack, s->trail, s->heap_notes.words,
                          s->stack_notes.words};
  return starts[region];
}

// Adds to a list of `count` flips, and returns its new length.
static size_t find_flips(Machine *m, Stepper *s, RegionKind region, size_t length, size_t count) {
  const Word *copy = s->history.copies[region].words, *words = region_start(s, region);
  for (size_t start = 0; start < length; start += BLOCK) {
    size_t end = start + BLOCK < length ? start + BLOCK : length;
    if (memcmp(copy + start, words + start, (end - start) * sizeof(Word)) == 0) continue;
    Flip *flips =
        (Flip *)reserve_words(m, &s->history.found, (count + BLOCK) * WORDS(sizeof(Flip)));
    for (size_t n = start; n < end; n++)
      if (copy[n] != words[n]) flips[count++] = (Flip){region, n, copy[n] ^ words[n]};
  }
  return count;
}

static void flip_copies(History *h, const Moment *moment) {
  for (const Flip *flip = moment->flips; flip < moment->flips + moment->count; flip++)
    h->copies[flip->region].words[flip->index] ^= flip->bits;
}

void move_cursor(History *h, size_t to) {
  while (h->cursor != to) flip_copies(h, moment_at(h, to < h->cursor ? h->cursor-- : ++h->cursor));
}

static void forget_oldest(History *h) {
  Moment *oldest = moment_at(h, h->first++);
  h->flips -= oldest->count;
  free(oldest);
}

// The flips of a huge machine could be larger than itself, so the history starts afresh with it.
void record_step(Machine *m, Stepper *s) {
  History *h = &s->history;
  bool afresh = words_in_use(m, s) > HUGE_MACHINE;
  size_t lengths[REGIONS], count = 0;
  measure(m, s, lengths);
  heap_note(m, s, m->H);
  stack_note(m, s, s->stack + lengths[STACK]);
  memcpy(s->processor.X, m->X, sizeof s->processor.X);
  if (h->end) move_cursor(h, h->end - 1);
  for (RegionKind region = 0; region < REGIONS; region++) {
    reserve_words(m, &h->copies[region], lengths[region]);
    if (!afresh) count = find_flips(m, s, region, lengths[region], count);
  }

  Moment *moment = allocate_memory(m, NULL, sizeof *moment + count * sizeof(Flip));
  moment->step = s->step;
  moment->count = count;
  memcpy(moment->lengths, lengths, sizeof lengths);
  if (count) memcpy(moment->flips, h->found.words, count * sizeof(Flip));
  flip_copies(h, moment);
  for (RegionKind region = 0; afresh && region < REGIONS; region++)
    memcpy(h->copies[region].words, region_start(s, region), lengths[region] * sizeof(Word));
  while (h->end - h->first > (afresh ? 0 : h->flips > MAX_FLIPS ? 2 : MAX_MOMENTS - 1))
    forget_oldest(h);
  h->moments[h->end % MAX_MOMENTS] = moment;
  h->flips += count;
  h->cursor = h->end++;
}

void record_afterword(Machine *m, Stepper *s) {
  History *h = &s->history;
  Moment *moment = allocate_memory(m, NULL, sizeof *moment);
  move_cursor(h, h->end - 1);
  moment->step = s->step;
  memcpy(moment->lengths, moment_at(h, h->cursor)->lengths, sizeof moment->lengths);
  if (h->end - h->first == MAX_MOMENTS) forget_oldest(h);
  h->moments[h->end % MAX_MOMENTS] = moment;
  h->cursor = h->end++;
}

void free_history(History *h) {
  while (h->first < h->end) forget_oldest(h);
  for (RegionKind region = 0; region < REGIONS; region++) free(h->copies[region].words);
  free(h->found.words);
}

View present_view(Machine *m, Stepper *s) {
  heap_note(m, s, m->H);
  return (View){m, s, &s->processor, s->heap_notes.words, s->stack_notes.words, NULL};
}

// Exchanges the machine's memory with the copy.
static void exchange(Stepper *s) {
  const History *h = &s->history;
  for (RegionKind region = HEAP; region <= TRAIL; region++) {
    Word *words = region_start(s, region), *copy = h->copies[region].words;
    for (size_t n = moment_at(h, h->cursor)->lengths[region]; n-- > 0;) {
      Word word = words[n];
      words[n] = copy[n];
      copy[n] = word;
    }
  }
}

typedef struct {
  View view;
  void (*function)(View *, void *);
  void *data;
} Visit;

static void look(Machine *m, void *data) {
  Visit *visit = data;
  if (m->H < visit->view.p->H) m->H = visit->view.p->H;
  visit->function(&visit->view, visit->data);
}

// An error must not make the machine look for its place on a stack that is not its own.
void visit_cursor(Machine *m, Stepper *s, void (*function)(View *, void *), void *data) {
  const Words *copies = s->history.copies;
  Visit visit = {{m, s, (Processor *)copies[PROCESSOR].words, copies[HEAP_NOTES].words,
                  copies[STACK_NOTES].words, NULL},
                 function,
                 data};
  Cell *H = m->H;
  Frame *E = m->E;
  WakeList wake = m->wake;
  Area heap = m->heap, scratch = m->scratch;
  m->heap.limit += (heap.end - heap.limit) / 2; // a full machine can be looked at too
  m->scratch.limit += (scratch.end - scratch.limit) / 2;
  m->E = NULL;
  m->wake = (WakeList){0};
  exchange(s);
  bool returned = protect(m, look, &visit);
  exchange(s);
  m->H = H, m->E = E, m->wake = wake, m->heap = heap, m->scratch = scratch;
  if (!returned) rethrow(m);
}

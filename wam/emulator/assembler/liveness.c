// Which registers and slots are live where. Something that is live where it cannot have a value (at
// the entry, after a call, after allocate) is read before it is written.
#include <string.h>

#include "core/terms/bits.h"
#include "emulator/assembler/flow.h"

// A set has a bit for each register, then one for the saved cut pointer, then one for each slot.
typedef struct {
  const Flow *flow;
  size_t registers, slots, words;
  uint64_t *reads, *writes, *live; // a set for each instruction; `live` holds before it runs
} Sets;

static uint64_t *set_of(const Sets *s, uint64_t *sets, size_t n) { return sets + n * s->words; }
static size_t slot_bit(const Sets *s, size_t slot) { return s->registers + slot; }

// The lowest member from `from` up to `to`, or else `to`.
static size_t first_in(const uint64_t *set, size_t from, size_t to) {
  while (from < to && !test_bit(set, from))
    from += set[from / 64] >> from % 64 ? 1 : 64 - from % 64;
  return from < to ? from : to;
}

// Adds one set to another, and returns whether that grew.
static bool unite(const Sets *s, uint64_t *set, const uint64_t *more, const uint64_t *except) {
  uint64_t added = 0;
  for (size_t w = 0; w < s->words; w++) {
    uint64_t bits = more[w] & ~(except ? except[w] : 0);
    added |= bits & ~set[w];
    set[w] |= bits;
  }
  return added;
}

// Until the sets exist, these only find how large they must be.
static void note_register(Sets *s, uint64_t *sets, size_t n, size_t x) {
  if (sets) set_bit(set_of(s, sets, n), x - 1);
  if (x > s->registers) s->registers = x;
}

static void note_slot(Sets *s, uint64_t *sets, size_t n, size_t y) {
  if (sets) set_bit(set_of(s, sets, n), slot_bit(s, y));
  if (y > s->slots) s->slots = y;
}

static void note_operands(Sets *s, size_t n) {
  const Instr *i = &s->flow->code[n];
  const uint8_t *kinds = instruction_table[i->plain].operands;
  size_t arguments = traits_of(i) / READS_X1;
  for (size_t k = 0; kinds[k]; k++) {
    size_t value = is_small_operand(kinds[k]) ? *small_operand(i, k) : 0;
    switch (kinds[k]) {
    case X_IN: note_register(s, s->reads, n, value); break;
    case X_OUT: note_register(s, s->writes, n, value); break;
    case Y_IN: note_slot(s, s->reads, n, value); break;
    case Y_OUT: note_slot(s, s->writes, n, value); break;
    case ARGUMENTS: arguments = value > arguments ? value : arguments; break;
    case REGISTERS:
      for (size_t r = 0; r < wide_operand(i, k)->registers->count; r++)
        note_register(s, s->reads, n, wide_operand(i, k)->registers->numbers[r]);
      break;
    default: break;
    }
  }
  for (size_t x = 1; x <= arguments; x++) note_register(s, s->reads, n, x);
  if (i->plain == OP_save_cut_pointer) note_slot(s, s->writes, n, 0);
  if (i->plain == OP_ifagainwakego) note_register(s, s->writes, n, 1);
  if (i->plain == OP_cut) note_slot(s, s->reads, n, 0);
}

static void find_live(Sets *s) {
  const Flow *flow = s->flow;
  memcpy(s->live, s->reads, flow->length * s->words * sizeof(uint64_t));
  for (bool grew = true; grew;) {
    grew = false;
    for (size_t n = flow->length; n-- > 0;) FOR_EACH_EDGE(edge, flow, n) {
        grew |=
            unite(s, set_of(s, s->live, n), set_of(s, s->live, edge->to), set_of(s, s->writes, n));
      }
  }
}

// Follows a register or a slot that is live at `n` to an instruction that reads it.
static size_t find_reader(const Sets *s, size_t n, size_t bit) {
  for (size_t steps = s->flow->length; steps && !test_bit(set_of(s, s->reads, n), bit); steps--) {
    size_t next = n;
    FOR_EACH_EDGE(edge, s->flow, n) {
      if (next == n && test_bit(set_of(s, s->live, edge->to), bit)) next = edge->to;
    }
    n = next;
  }
  return n;
}

static void need_dead(const Sets *s, size_t n, size_t from, size_t to, const char *why) {
  size_t bit = first_in(set_of(s, s->live, n), from, to);
  if (bit == to) return;
  Listing *listing = s->flow->listing;
  n = find_reader(s, n, bit);
  if (bit < s->registers) reject(listing, n, "register %zu %s", bit + 1, why);
  if (bit == slot_bit(s, 0)) reject(listing, n, "no save_cut_pointer comes before this");
  reject(listing, n, "slot %zu %s", bit - s->registers, why);
}

static void check_reads(const Sets *s) {
  const Flow *flow = s->flow;
  need_dead(s, 0, functor_arity(flow->listing->procedure->functor), s->registers,
            "has no value yet");
  for (size_t n = 0; n < flow->length; n++) {
    const Instr *i = &flow->code[n];
    if (flow->frame[n] == UNREACHED) continue;
    if (i->plain == OP_allocate)
      need_dead(s, n + 1, slot_bit(s, 0), slot_bit(s, s->slots + 1), "has no value yet");
    FOR_EACH_EDGE(edge, flow, n) {
      if (traits_of(i) & CALLS)
        need_dead(s, edge->to, 0, s->registers, "has lost its value in a call");
      if (edge->by_backtracking && !(traits_of(i) & RETRIES))
        need_dead(s, edge->to, i->a, s->registers, "was not saved in the choice point");
    }
  }
}

// What is live while other goals run, or a choice point is made, at an instruction; or NULL.
static uint64_t *live_across(const Sets *s, size_t n) {
  unsigned traits = traits_of(&s->flow->code[n]);
  if (traits & CALLS && !(traits & ENDS)) return set_of(s, s->live, n + 1);
  bool checked = s->flow->listing->by_the_book && s->flow->code[n].plain == OP_deallocate;
  return traits & (WAKES | RETRIES) || checked ? set_of(s, s->live, n) : NULL;
}

// Backtracking does not restore slots. So one that a choice point may need is never written again.
static void check_writes(const Sets *s) {
  const Flow *flow = s->flow;
  uint64_t *needed = scratch_zeroed(flow->listing->m, flow->length * s->words * sizeof(uint64_t));
  for (bool grew = true; grew;) {
    grew = false;
    for (size_t n = 0; n < flow->length; n++) {
      if (flow->frame[n] < 0) continue;
      if (live_across(s, n)) unite(s, set_of(s, needed, n), live_across(s, n), NULL);
      FOR_EACH_EDGE(edge, flow, n) {
        if (flow->frame[edge->to] >= 0)
          grew |= unite(s, set_of(s, needed, edge->to), set_of(s, needed, n), NULL);
      }
    }
  }
  size_t end = slot_bit(s, s->slots + 1);
  for (size_t n = 0; n < flow->length; n++) {
    size_t bit = first_in(set_of(s, s->writes, n), slot_bit(s, 1), end);
    if (bit < end && test_bit(set_of(s, needed, n), bit))
      reject(flow->listing, n, "backtracking may still need the old value of slot %zu",
             bit - s->registers);
  }
}

// How many bits from `from` it takes to hold all members below `to`.
static size_t extent(const uint64_t *set, size_t from, size_t to) {
  size_t count = 0;
  for (size_t bit = from; (bit = first_in(set, bit, to)) < to; bit++) count = bit + 1 - from;
  return count;
}

static const Live *make_live(const Sets *s, const uint64_t *set, bool has_frame) {
  const Listing *listing = s->flow->listing;
  size_t registers = extent(set, 0, s->registers);
  size_t slots = extent(set, slot_bit(s, 1), slot_bit(s, s->slots + 1));
  size_t bytes = sizeof(Live) + words_for_bits(registers + slots) * sizeof(uint64_t);
  Live *live = code_memory(listing->m, listing->code, bytes);
  *live = (Live){listing->code, has_frame, (uint16_t)registers, (uint16_t)slots};
  for (size_t n = 0; n < registers + slots; n++)
    if (test_bit(set, n < registers ? n : slot_bit(s, n - registers + 1))) set_bit(live->bits, n);
  return live;
}

// Tells each call, in c, the highest slot that is read or written after it.
static void note_needed_slots(const Sets *s) {
  const Flow *flow = s->flow;
  size_t first = slot_bit(s, 1), end = slot_bit(s, s->slots + 1);
  size_t *highest = scratch_zeroed(flow->listing->m, flow->length * sizeof *highest);
  for (size_t n = 0; n < flow->length; n++) {
    size_t read = extent(set_of(s, s->reads, n), first, end);
    highest[n] = read ? read : extent(set_of(s, s->writes, n), first, end);
  }
  for (bool grew = true; grew;) {
    grew = false;
    for (size_t n = flow->length; n-- > 0;) FOR_EACH_EDGE(edge, flow, n) {
        if (flow->frame[edge->to] < 0 || highest[edge->to] <= highest[n]) continue;
        highest[n] = highest[edge->to];
        grew = true;
      }
  }
  for (size_t n = 0; n < flow->length; n++)
    if (flow->code[n].plain == OP_call) ((Instr *)flow->code)[n].c = (uint16_t)highest[n];
}

void check_liveness(const Flow *flow) {
  Machine *m = flow->listing->m;
  Sets s = {.flow = flow};
  for (size_t n = 0; n < flow->length; n++) note_operands(&s, n);
  s.words = slot_bit(&s, s.slots) / 64 + 1;
  s.reads = scratch_zeroed(m, 3 * flow->length * s.words * sizeof(uint64_t));
  s.writes = set_of(&s, s.reads, flow->length);
  s.live = set_of(&s, s.writes, flow->length);
  for (size_t n = 0; n < flow->length; n++) note_operands(&s, n);

  find_live(&s);
  check_reads(&s);
  check_writes(&s);
  if (flow->listing->by_the_book) note_needed_slots(&s);
  for (size_t n = 0; n < flow->length; n++)
    if (live_across(&s, n))
      ((Instr *)flow->code)[n].live = make_live(&s, live_across(&s, n), flow->frame[n] >= 0);
  if (m->registers_used < s.registers) m->registers_used = s.registers;
}

// Filtering by a compact table: the values that went take their rows with them, and then the values
// that have no live row go. Only the words that still hold a live row are ever looked at.
//
// Its own state: | row words | their indexes, the live ones first (uint32_t) |
#include "constraints/propagators/table_compact.h"

typedef struct {
  Machine *m;
  CompactTable *t;
  int64_t *state;
  bool trailed;    // false if the state is not on the heap
  uint64_t *rows;  // a bit for each live row
  uint32_t *index; // of the row words: the first `live` are not 0
  size_t live;
  uint64_t *mask; // working space, as long as `rows`
} Filter;

INLINE void store(const Filter *f, void *place, uint64_t value) {
  if (*(Word *)place == value) return;
  if (f->trailed) trail_raw(f->m, place);
  *(Word *)place = value;
}

// Backtracking past this needs only the first word back.
static void start(Filter *f) {
  size_t rows = f->t->table.rows;
  f->live = f->t->row_words;
  for (size_t n = 0; n < f->live; n++) {
    f->rows[n] = n < rows / 64 ? ~(uint64_t)0 : bits_up_to((int64_t)(rows % 64) - 1);
    f->index[n] = (uint32_t)n;
  }
  for (size_t n = 0; n < f->t->table.arity; n++) {
    const Column *column = &f->t->columns[n];
    uint64_t *present = (uint64_t *)f->state + column->present;
    memset(present, 0xFF, column->count / 64 * sizeof *present);
    if (column->count % 64) present[column->count / 64] = bits_up_to(column->count % 64 - 1);
  }
  store(f, &f->state[STATE_STARTED], true);
}

// Fills `now` with the numbers that were present and are in the domain still.
static void find_present(const Filter *f, const Column *column, const Var *x, uint64_t *now) {
  const uint64_t *before = (uint64_t *)f->state + column->present;
  size_t words = words_for_bits(column->count);
  if (!column->values) {
    for (size_t n = 0; n < words; n++)
      now[n] = before[n] & domain_window(x, column->base + 64 * (int64_t)n);
    return;
  }
  memset(now, 0, words * sizeof *now);
  if (domain_size(x) < column->count / 8) {
    FOR_VALUES(value, x) {
      size_t number = number_of(f->t, column, value);
      if (number < column->count) set_bit(now, number);
    }
  } else {
    FOR_MEMBERS(number, before, words)
    if (has_value(x, value_of(f->t, column, number))) set_bit(now, number);
  }
}

INLINE const uint64_t *rows_of(const Filter *f, const Column *column, size_t number) {
  return table_part(f->t, column->supports + number * f->t->row_words);
}

// The rows of some values, at least in the live words.
static const uint64_t *gather_rows(const Filter *f, const Column *column, const uint64_t *numbers) {
  const uint64_t *rows = NULL;
  uint64_t *mask = f->mask;
  FOR_MEMBERS(number, numbers, words_for_bits(column->count)) {
    const uint64_t *own = rows_of(f, column, number);
    for (size_t n = rows ? f->live : 0; n-- > 0;)
      mask[f->index[n]] = rows[f->index[n]] | own[f->index[n]];
    rows = rows ? mask : own;
  }
  return rows;
}

// Whether a word changes, or empties, is hard to foretell. So each is written to the trail and
// swapped to the front, and those places count as taken only if it should be there.
static void keep_rows(Filter *f, const uint64_t *mask, uint64_t invert) {
  Machine *m = f->m;
  TrailEntry *top = m->TR;
  if (unlikely((char *)(top + f->live) >= m->trail.limit)) memory_exhausted(m, "trail");
  uint64_t *rows = f->rows;
  uint32_t *index = f->index;
  size_t live = 0;
  for (size_t n = 0, count = f->live; n < count; n++) {
    uint32_t word = index[n];
    uint64_t old = rows[word], kept = old & (mask[word] ^ invert);
    *top = (TrailEntry){(uintptr_t)&rows[word] + TRAILED_RAW, old};
    top += kept != old;
    rows[word] = kept;
    index[n] = index[live], index[live] = word;
    live += kept != 0;
  }
  f->live = live;
  if (f->trailed && (Cell *)rows < m->HB) m->TR = top;
}

// Works from the values that went or from those that stay, whichever are fewer.
static void update_rows(Filter *f, const Column *column, const Var *x) {
  size_t words = words_for_bits(column->count), staying = 0, going = 0;
  uint64_t *present = (uint64_t *)f->state + column->present;
  uint64_t few[2], *now = words == 1 ? few : scratch_alloc(f->m, 2 * words * sizeof *now);
  uint64_t *gone = now + words;
  find_present(f, column, x, now);
  for (size_t n = 0; n < words; n++) {
    gone[n] = present[n] & ~now[n];
    staying += count_bits(now[n]);
    going += count_bits(gone[n]);
    store(f, &present[n], now[n]);
  }
  if (!going) return;
  if (!staying)
    f->live = 0;
  else if (going < staying)
    keep_rows(f, gather_rows(f, column, gone), ~(uint64_t)0);
  else
    keep_rows(f, gather_rows(f, column, now), 0);
}

INLINE bool has_live_row(const Filter *f, const Column *column, size_t number) {
  const uint64_t *own = rows_of(f, column, number);
  uint32_t *residue = (uint32_t *)table_part(f->t, column->residues) + number;
  if (own[*residue] & f->rows[*residue]) return true;
  for (size_t n = 0; n < f->live; n++)
    if (own[f->index[n]] & f->rows[f->index[n]]) {
      *residue = f->index[n];
      return true;
    }
  return false;
}

static void find_supported(const Filter *f, const Column *column, uint64_t *supported) {
  size_t words = words_for_bits(column->count);
  for (size_t n = 0; n < words; n++) supported[n] = 0;
  FOR_MEMBERS(number, (uint64_t *)f->state + column->present, words) {
    if (has_live_row(f, column, number)) set_bit(supported, number);
  }
}

static bool keep_numbers(const Filter *f, const Column *column, Var *x, const uint64_t *numbers) {
  if (!column->values && column->count <= 64) return keep_window(f->m, x, column->base, *numbers);
  Buffer ranges = {0};
  FOR_MEMBERS(number, numbers, words_for_bits(column->count))
  append_value(f->m, &ranges, value_of(f->t, column, number));
  return keep_ranges(f->m, x, ITEMS(&ranges, Range), COUNT(&ranges, Range));
}

static bool update_domain(Filter *f, const Column *column, Var *x) {
  size_t words = words_for_bits(column->count), size = 0;
  uint64_t one, *supported = words == 1 ? &one : scratch_alloc(f->m, words * sizeof *supported);
  find_supported(f, column, supported);
  for (size_t n = 0; n < words; n++) {
    store(f, &f->state[column->present + n], supported[n]);
    size += count_bits(supported[n]);
  }
  return size == domain_size(x) || keep_numbers(f, column, x, supported);
}

Status filter_compact_table(Machine *m, Table *table, Var *const *vars, int64_t *state) {
  if (!table->rows) return CONFLICT;
  Filter f = {.m = m, .t = (CompactTable *)table, .state = state, .trailed = state};
  size_t arity = table->arity, bytes = table->state_words * sizeof *state;
  if (!state) f.state = scratch_zeroed(m, bytes);
  int64_t *sizes = f.state + STATE_SIZES;
  f.rows = (uint64_t *)sizes + arity;
  f.index = (uint32_t *)(f.rows + f.t->row_words);
  f.live = (size_t)f.state[STATE_LIVE];
  f.mask = scratch_alloc(m, f.t->row_words * sizeof *f.mask);
  bool first = !f.state[STATE_STARTED];
  if (first) start(&f);

  size_t changes = 0, changed = 0;
  for (size_t n = 0; n < arity; n++) {
    if (domain_size(vars[n]) == (uint64_t)sizes[n]) continue;
    update_rows(&f, &f.t->columns[n], vars[n]);
    if (!f.live) return CONFLICT;
    changes++;
    changed = n;
  }
  store(&f, &f.state[STATE_LIVE], f.live);
  for (size_t n = 0; n < arity; n++) {
    // The values of the one column that changed have lost none of their rows.
    bool safe = is_fixed(vars[n]) || (!first && changes == 1 && n == changed);
    if (!safe && !update_domain(&f, &f.t->columns[n], vars[n])) return CONFLICT;
    store(&f, &sizes[n], domain_size(vars[n]));
  }
  return count_unfixed(vars, arity) > 1 ? AT_FIXPOINT : ENTAILED;
}

// A table whose entries are sets of values. A row stands for their product, which is never made.
//
// A run asks each distinct set of a column once whether it meets the domain, and keeps the union of
// the sets of the rows in which all do.
#include "constraints/propagators/table.h"
#include "core/terms/seen.h"

typedef struct {
  size_t column, first, end; // its ranges
} Entry;

//   | SetTable | entries ... | ranges ... | for each row and column, the number of an entry |
typedef struct {
  Table table;
  size_t entry_count, range_count;
  Entry entries[];
} SetTable;

INLINE Range *ranges_of(const SetTable *t) { return (Range *)(t->entries + t->entry_count); }
INLINE size_t *cells_of(const SetTable *t) { return (size_t *)(ranges_of(t) + t->range_count); }

Table *make_set_table(Machine *m, const ValueSet *sets, size_t count, size_t arity) {
  Buffer entries = {0}, ranges = {0};
  size_t *cells = scratch_alloc(m, count * arity * sizeof *cells);
  for (size_t column = 0; column < arity; column++) {
    SeenTable numbers = {0};
    for (size_t at = column; at < count * arity; at += arity) {
      Cell *number = seen_entry(m, &numbers, sets[at].name);
      if (!*number) {
        size_t first = COUNT(&ranges, Range);
        PUSH(m, &entries, Entry, {column, first, first + sets[at].count});
        for (size_t n = 0; n < sets[at].count; n++) PUSH(m, &ranges, Range, sets[at].ranges[n]);
        *number = COUNT(&entries, Entry);
      }
      cells[at] = *number - 1;
    }
  }
  size_t bytes = sizeof(SetTable) + entries.length + ranges.length + count * arity * sizeof *cells;
  SetTable *t = scratch_alloc(m, bytes);
  *t = (SetTable){
      {AS_SETS, WORDS(bytes), 0, arity, count}, COUNT(&entries, Entry), COUNT(&ranges, Range)};
  memcpy(t->entries, buffer_text(&entries).bytes, entries.length);
  memcpy(ranges_of(t), buffer_text(&ranges).bytes, ranges.length);
  memcpy(cells_of(t), cells, count * arity * sizeof *cells);
  return &t->table;
}

typedef enum { APART, MEETS, SUPPORTED } Standing;

static Standing standing_of(const SetTable *t, const Entry *e, const Var *x) {
  return ranges_meet(ranges_of(t) + e->first, e->end - e->first, x) ? MEETS : APART;
}

Status filter_set_table(Machine *m, const Table *table, Var *const *vars) {
  const SetTable *t = (const SetTable *)table;
  size_t arity = table->arity;
  uint8_t *standings = scratch_alloc(m, t->entry_count);
  for (size_t n = 0; n < t->entry_count; n++)
    standings[n] = standing_of(t, &t->entries[n], vars[t->entries[n].column]);
  for (const size_t *row = cells_of(t); row < cells_of(t) + table->rows * arity; row += arity) {
    size_t n = 0;
    while (n < arity && standings[row[n]] != APART) n++;
    for (size_t column = 0; n == arity && column < arity; column++)
      standings[row[column]] = SUPPORTED;
  }
  for (size_t column = 0, n = 0; column < arity; column++) {
    Buffer kept = {0};
    for (; n < t->entry_count && t->entries[n].column == column; n++)
      for (size_t at = t->entries[n].first; standings[n] == SUPPORTED && at < t->entries[n].end;)
        PUSH(m, &kept, Range, ranges_of(t)[at++]);
    if (!kept.length) return CONFLICT;
    size_t count = normalize_ranges(ITEMS(&kept, Range), COUNT(&kept, Range));
    if (!keep_ranges(m, vars[column], ITEMS(&kept, Range), count)) return CONFLICT;
  }
  return count_unfixed(vars, arity) > 1 ? AT_FIXPOINT : ENTAILED;
}

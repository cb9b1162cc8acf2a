// The propagation history: on which constraints each propagation rule has fired. An entry is kept
// by the youngest of its constraints, and goes when that does.
#include "constraints/chr/suspension.h"
#include "constraints/chr/table.h"
#include "core/builtin.h"

// An entry is fired(Rule, Id, Id, ...).
static uint64_t hash_cells(const Cell *cells, size_t count) {
  uint64_t hash = 0;
  for (size_t n = 0; n < count; n++) hash = mix_hash(hash, cells[n]);
  return hash;
}

static uint64_t hash_entry(Cell entry) { return hash_cells(arguments_of(entry), arity_of(entry)); }

static Cell larger_table(Machine *m, Cell table) {
  Cell larger = new_table(m, 4 * table_size(table));
  for (size_t n = 1; n <= table_size(table); n++)
    for (Cell rest = argument(table, n); rest != NIL; rest = tail_of(rest))
      add_entry(m, larger, hash_entry(head_of(rest)), head_of(rest));
  return larger;
}

// Fills in an entry's arguments, and returns the suspension that keeps it.
static Cell spell_entry(Cell *entry, Cell rule, const Cell *suspensions, size_t count) {
  size_t youngest = 0;
  entry[0] = rule;
  for (size_t n = 0; n < count; n++) {
    entry[1 + n] = argument(deref(suspensions[n]), ID);
    if (entry[1 + n] > entry[1 + youngest]) youngest = n;
  }
  return deref(suspensions[youngest]);
}

static bool holds_entry(Cell table, const Cell *entry, size_t arity) {
  if (table == NIL) return false;
  for (Cell rest = deref(*bucket_of(table, hash_cells(entry, arity))); rest != NIL;
       rest = tail_of(rest)) {
    const Cell *other = arguments_of(head_of(rest));
    size_t n = 0;
    while (n < arity && other[n] == entry[n]) n++;
    if (n == arity) return true;
  }
  return false;
}

bool has_fired(Cell rule, const Cell *suspensions, size_t count) {
  Cell entry[1 + count], youngest = spell_entry(entry, rule, suspensions, count);
  return holds_entry(argument(youngest, HISTORY), entry, 1 + count);
}

BUILTIN(first_firing, "$chr_first_firing(+Firing)",
        "Notes fired(Rule, Suspension, ...) in the history, and fails if it was there already.") {
  size_t arity = arity_of(a[0]);
  Cell entry = new_compound(m, functor_of(a[0]));
  Cell youngest =
      spell_entry(arguments_of(entry), argument(a[0], 0), arguments_of(a[0]) + 1, arity - 1);
  Cell table = argument(youngest, HISTORY);
  if (holds_entry(table, arguments_of(entry), arity)) return false;
  if (table == NIL || is_full(table)) {
    table = table == NIL ? new_table(m, 1) : larger_table(m, table);
    set_cell(m, &arguments_of(youngest)[HISTORY], table);
  }
  add_entry(m, table, hash_entry(entry), entry);
  return true;
}

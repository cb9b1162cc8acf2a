// The propagation history: on which constraints each propagation rule has fired. An entry is kept
// by the youngest of its constraints, and goes when that does.
#include "constraints/chr/suspension.h"
#include "constraints/chr/table.h"
#include "core/builtin.h"

// An entry is fired(Rule, Id, Id, ...).
static uint64_t hash_entry(Cell entry) {
  uint64_t hash = 0;
  for (size_t n = 0; n < arity_of(entry); n++) hash = mix_hash(hash, argument(entry, n));
  return hash;
}

static Cell larger_table(Machine *m, Cell table) {
  Cell larger = new_table(m, 4 * table_size(table));
  for (size_t n = 1; n <= table_size(table); n++)
    for (Cell rest = argument(table, n); rest != NIL; rest = tail_of(rest))
      add_entry(m, larger, hash_entry(head_of(rest)), head_of(rest));
  return larger;
}

static bool same_entry(Cell a, Cell b) {
  if (functor_of(a) != functor_of(b)) return false;
  for (size_t n = 0; n < arity_of(a); n++)
    if (argument(a, n) != argument(b, n)) return false;
  return true;
}

BUILTIN(first_firing, "$chr_first_firing(+Firing)",
        "Notes fired(Rule, Suspension, ...) in the history, and fails if it was there already.") {
  Cell entry = make_compound(m, functor_of(a[0]), arguments_of(a[0])),
       youngest = argument(entry, 1);
  for (size_t n = 1; n < arity_of(entry); n++) {
    Cell suspension = argument(entry, n);
    arguments_of(entry)[n] = argument(suspension, ID);
    if (argument(suspension, ID) > argument(youngest, ID)) youngest = suspension;
  }
  uint64_t hash = hash_entry(entry);
  Cell table = argument(youngest, HISTORY);
  if (table != NIL)
    for (Cell rest = deref(*bucket_of(table, hash)); rest != NIL; rest = tail_of(rest))
      if (same_entry(head_of(rest), entry)) return false;
  if (table == NIL || is_full(table)) {
    table = table == NIL ? new_table(m, 1) : larger_table(m, table);
    set_cell(m, &arguments_of(youngest)[HISTORY], table);
  }
  add_entry(m, table, hash, entry);
  return true;
}

BUILTIN(fire_rule, "$fire_rule(+Name)",
        "Does nothing. Compiled, it tells the stepper what fires.") {
  return true;
}

// The store of CHR constraints. Each kind of constraint has one, in a global variable:
//
//   '$store'(All, Alive, Dead, Mask1, Table1, Mask2, Table2, ...)
//
// All lists the suspensions, newest first. A table is an index on the arguments in its mask; while
// the store is small it is [], and All serves.
// Removed suspensions stay in the lists until they outnumber the others, and a suspension whose
// variable has been bound is entered again under its new key. So whoever reads a list checks each
// member.
//
// A variable that a stored constraint waits on has the attribute chr = v(Id, Suspensions, Room). It
// is hashed by its Id, so that the indexes serve constraints that are not ground too. It loses
// the attribute with its last constraint.
#include "collector/globals.h"
#include "constraints/chr/suspension.h"
#include "constraints/chr/table.h"
#include "core/builtin.h"
#include "prolog/terms/walk.h"

enum { ALL, ALIVE, DEAD, INDEXES };
enum { VARIABLE_ID, SUSPENSIONS, ROOM };

typedef struct {
  int64_t last_id;
} Counter;
PART(Counter, counter, NULL, NULL)

static Cell next_id(Machine *m) { return make_int(++counter(m)->last_id); }

BUILTIN(last_id, "$chr_last_id(-Id)", "No suspension or variable in the store has a greater Id.") {
  return unify(m, a[0], make_int(counter(m)->last_id));
}

// The cell that holds a variable's att(chr, _, _), or NULL.
static Cell *attribute_place(Cell variable) {
  if (tag_of(variable) != VAR) return NULL;
  for (Cell *place = &cell_var(variable)->attributes; deref(*place) != NIL;
       place = &arguments_of(deref(*place))[2])
    if (argument(deref(*place), 0) == ATOM("chr")) return place;
  return NULL;
}

// Its value, or 0.
static Cell attribute_of(Cell variable) {
  const Cell *place = attribute_place(variable);
  return place ? argument(deref(*place), 1) : 0;
}

// Looks at no more than `*budget` subterms, which also bounds the recursion.
static uint64_t hash_term(uint64_t hash, Cell term, int *budget) {
  --*budget;
  if (is_var(term)) {
    Cell attribute = attribute_of(term);
    return mix_hash(hash, attribute ? ~argument(attribute, VARIABLE_ID) : 0);
  }
  if (tag_of(term) == BOX) {
    for (size_t n = 0; n < header_raw(header_of(address_of(term))); n++)
      hash = mix_hash(hash, address_of(term)[n]);
    return hash;
  }
  if (!is_compound(term)) return mix_hash(hash, term);
  hash = mix_hash(hash, functor_of(term));
  for (size_t n = 0; n < arity_of(term) && *budget > 0; n++)
    hash = hash_term(hash, argument(term, n), budget);
  return hash;
}

static uint64_t hash_argument(uint64_t hash, Cell term) {
  return hash_term(hash, deref(term), &(int){200});
}

// The members of a list that are alive, in scratch memory, and how many they are.
static size_t survivors(Machine *m, Cell list, Cell **alive) {
  size_t count, kept = 0;
  *alive = need_list(m, list, &count);
  for (size_t n = 0; n < count; n++)
    if (is_alive((*alive)[n])) (*alive)[kept++] = (*alive)[n];
  return kept;
}

// Takes out the removed suspensions among the first few of a list, and returns it.
static Cell trim(Machine *m, Cell *list) {
  Cell *place = list;
  for (int kept = 0; kept < 3 && deref(*place) != NIL; kept++) {
    Cell rest = deref(*place);
    while (rest != NIL && !is_alive(head_of(rest))) rest = tail_of(rest);
    if (rest != deref(*place)) set_cell(m, place, rest);
    if (rest != NIL) place = &arguments_of(rest)[1];
  }
  return deref(*list);
}

static void enter_in(Machine *m, Cell table, Cell mask, Cell suspension) {
  uint64_t hash = 0;
  for (uint64_t rest = (uint64_t)int_of(mask); rest; rest &= rest - 1)
    hash = hash_argument(hash, arguments_of(argument(suspension, CONSTRAINT))[lowest_bit(rest)]);
  trim(m, bucket_of(table, hash));
  add_entry(m, table, hash, suspension);
}

// Reading a few suspensions costs less than keeping indexes, and the more so the more there are.
static bool is_small(Cell store) {
  return (size_t)int_of(argument(store, ALIVE)) < arity_of(store);
}

static void rebuild(Machine *m, Cell store) {
  Cell *parts = arguments_of(store), *alive;
  size_t count = survivors(m, parts[ALL], &alive);
  set_cell(m, &parts[ALL], make_list(m, alive, count, NIL));
  set_cell(m, &parts[ALIVE], make_int((int64_t)count));
  set_cell(m, &parts[DEAD], make_int(0));
  for (size_t index = INDEXES; index < arity_of(store); index += 2) {
    Cell table = is_small(store) ? NIL : new_table(m, 2 * count + 16);
    for (size_t n = count; table != NIL && n-- > 0;) enter_in(m, table, parts[index], alive[n]);
    set_cell(m, &parts[index + 1], table);
  }
}

static void enter_in_indexes(Machine *m, Cell store, Cell suspension) {
  for (size_t index = INDEXES; index < arity_of(store); index += 2) {
    Cell table = argument(store, index + 1);
    if (table == NIL && is_small(store)) return;
    if (table == NIL || is_full(table)) {
      rebuild(m, store);
      return;
    }
    enter_in(m, table, argument(store, index), suspension);
  }
}

static Cell new_store(Machine *m, Cell kind, Cell masks) {
  size_t count;
  const Cell *mask = need_list(m, masks, &count);
  Cell store = new_compound(m, FUNCTOR("$store", INDEXES + 2 * count)),
       *parts = arguments_of(store);
  for (size_t n = 0; n < arity_of(store); n++) parts[n] = NIL;
  for (size_t n = 0; n < count; n++) parts[INDEXES + 2 * n] = make_int(need_int(m, mask[n]));
  rebuild(m, store);
  assign_global(m, kind, store);
  Cell others = global_value(m, ATOM("$chr_stores"));
  assign_global(m, ATOM("$chr_stores"), make_pair(m, store, others ? others : NIL));
  return store;
}

size_t stored_constraints(Machine *m, Cell *constraints, size_t most) {
  Cell stores = global_value(m, ATOM("$chr_stores"));
  size_t count = 0;
  for (stores = stores ? deref(stores) : NIL; is_pair(stores); stores = tail_of(stores))
    for (Cell all = argument(head_of(stores), ALL); all != NIL && count < most; all = tail_of(all))
      if (is_alive(head_of(all))) constraints[count++] = argument(head_of(all), CONSTRAINT);
  return count;
}

static void attach(Machine *m, Cell variable, Cell suspension) {
  Cell attribute = attribute_of(variable);
  if (!attribute) {
    Var *x = var_of(m, variable);
    attribute = TERM(m, "v", next_id(m), NIL, make_int(8));
    set_cell(m, &x->attributes, TERM(m, "att", ATOM("chr"), attribute, x->attributes));
  }
  Cell *parts = arguments_of(attribute), *alive;
  if (int_of(deref(parts[ROOM])) == 0) {
    size_t count = survivors(m, parts[SUSPENSIONS], &alive);
    set_cell(m, &parts[SUSPENSIONS], make_list(m, alive, count, NIL));
    set_cell(m, &parts[ROOM], make_int((int64_t)count + 8));
  }
  push_on(m, &parts[SUSPENSIONS], suspension);
  add_to_count(m, &parts[ROOM], -1);
}

// Returns false if there are none.
static bool attach_to_variables(Machine *m, Cell term, Cell suspension) {
  if (is_ground(m, term)) return false;
  Buffer variables = variables_of(m, term);
  while (variables.length) attach(m, deref(POP(&variables, Cell)), suspension);
  return true;
}

static void drop_unused_attributes(Machine *m, Cell term) {
  Walk walk = start_walk(m, &term);
  for (Cell variable; (variable = next_variable(m, &walk));) {
    Cell *place = attribute_place(variable);
    if (place && trim(m, &arguments_of(argument(deref(*place), 1))[SUSPENSIONS]) == NIL)
      set_cell(m, place, argument(deref(*place), 2));
  }
}

BUILTIN(insert, "$chr_insert(+Suspension, +Masks, +Watched)",
        "Stores a new suspension, to wait on the variables of Watched. Each mask has an index.") {
  Cell kind = argument(a[0], KIND), store = global_value(m, kind);
  store = store ? deref(store) : new_store(m, kind, a[1]);
  unify(m, argument(a[0], WATCHED), attach_to_variables(m, a[2], a[0]) ? a[2] : NIL);
  push_on(m, &arguments_of(store)[ALL], a[0]);
  add_to_count(m, &arguments_of(store)[ALIVE], 1);
  enter_in_indexes(m, store, a[0]);
  return unify(m, argument(a[0], ID), next_id(m)) && trace_chr(m, ATOM("insert"), a[0]);
}

BUILTIN(remove, "$chr_remove(+Suspension)", "Takes a stored suspension out of the store.") {
  unify(m, argument(a[0], REMOVED), ATOM("removed"));
  if (argument(a[0], WATCHED) != NIL) drop_unused_attributes(m, argument(a[0], WATCHED));
  Cell store = global_value(m, argument(a[0], KIND));
  if (!store) return true;
  store = deref(store);
  add_to_count(m, &arguments_of(store)[ALIVE], -1);
  add_to_count(m, &arguments_of(store)[DEAD], 1);
  if (int_of(argument(store, DEAD)) > int_of(argument(store, ALIVE)) + 8) rebuild(m, store);
  return trace_chr(m, ATOM("remove"), a[0]);
}

BUILTIN(rebound, "$chr_rebound(+Suspensions, +Value, -Alive)",
        "Brings up to date the suspensions of a variable that has been bound to Value.") {
  Cell *alive;
  size_t count = survivors(m, a[0], &alive);
  for (size_t n = count; n-- > 0;) attach_to_variables(m, a[1], alive[n]);
  for (size_t n = count; n-- > 0;) {
    Cell store = global_value(m, argument(alive[n], KIND));
    if (store) enter_in_indexes(m, deref(store), alive[n]);
  }
  return unify(m, a[2], make_list(m, alive, count, NIL));
}

Cell find_partners(Machine *m, Cell kind, Cell mask, const Cell *key) {
  Cell store = global_value(m, kind);
  if (!store) return NIL;
  store = deref(store);
  for (size_t index = INDEXES; index < arity_of(store); index += 2) {
    if (argument(store, index + 1) == NIL) break;
    if (argument(store, index) != mask) continue;
    uint64_t hash = 0;
    for (uint64_t rest = (uint64_t)int_of(mask); rest; rest &= rest - 1)
      hash = hash_argument(hash, *key++);
    return trim(m, bucket_of(argument(store, index + 1), hash));
  }
  return trim(m, &arguments_of(store)[ALL]);
}

BUILTIN(
    partners, "$chr_partners(+Kind, +Mask, +Key, -Suspensions)",
    "Suspensions holds all of this kind whose arguments in Mask are those of Key, and others.") {
  return unify(m, a[3], find_partners(m, a[0], a[1], is_atom(a[2]) ? NULL : arguments_of(a[2])));
}

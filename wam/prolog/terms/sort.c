// Sorting lists in the standard order, by a stable merge sort.
#include "core/builtin.h"
#include "prolog/terms/lists.h"

enum { RUN = 8 }; // so many entries are sorted by insertion

typedef struct {
  Cell key, element;
} Entry;

typedef struct {
  size_t key; // the argument to sort on, from 1; or 0 for the whole element
  bool descending, unique, pairs;
} Sorting;

// Whether y must come before x.
INLINE bool out_of_order(Machine *m, Entry x, Entry y, bool descending) {
  Cell first = descending ? y.key : x.key, second = descending ? x.key : y.key;
  if (likely(is_int(first) && is_int(second))) return (int64_t)first > (int64_t)second;
  return compare_terms(m, first, second) > 0;
}

static void insertion_sort(Machine *m, Entry *entries, size_t count, bool descending) {
  for (size_t n = 1; n < count; n++) {
    Entry entry = entries[n];
    size_t place = n;
    for (; place && out_of_order(m, entries[place - 1], entry, descending); place--)
      entries[place] = entries[place - 1];
    entries[place] = entry;
  }
}

// Merges the runs before and after `middle`, from their ends. The second is never the longer one,
// and moves to `spare` to make room.
static void merge(Machine *m, Entry *start, Entry *middle, Entry *end, Entry *spare,
                  bool descending) {
  if (!out_of_order(m, middle[-1], middle[0], descending)) return;
  Entry *left = middle, *right = mempcpy(spare, middle, (size_t)(end - middle) * sizeof(Entry));
  while (left > start && right > spare) {
    bool takes_left = out_of_order(m, left[-1], right[-1], descending);
    *--end = *(takes_left ? left - 1 : right - 1); // no branch, which could not be predicted
    left -= takes_left;
    right -= !takes_left;
  }
  memcpy(start, spare, (size_t)(right - spare) * sizeof(Entry));
}

INLINE size_t lesser(size_t x, size_t y) { return x < y ? x : y; }

static void merge_sort(Machine *m, Entry *entries, size_t count, bool descending) {
  for (size_t n = 0; n < count; n += RUN)
    insertion_sort(m, entries + n, lesser(RUN, count - n), descending);
  Entry *spare = scratch_alloc(m, count / 2 * sizeof(Entry));
  for (size_t width = RUN; width < count; width *= 2)
    for (size_t n = 0; n + width < count; n += 2 * width) {
      poll_signals(m);
      merge(m, entries + n, entries + n + width, entries + lesser(n + 2 * width, count), spare,
            descending);
    }
}

static Cell key_of(Machine *m, Cell element, Sorting how) {
  if (!how.key) return element;
  if (how.pairs && !has_functor(element, FUNCTOR("-", 2)))
    type_error(m, "pair", need_bound(m, element));
  if (!is_compound(element)) type_error(m, "compound", need_bound(m, element));
  if (how.key > arity_of(element))
    throw_error(m,
                TERM(m, "existence_error", ATOM("argument"), make_int((int64_t)how.key), element));
  return argument(element, how.key - 1);
}

static bool sort_list(Machine *m, Cell list, Cell result, Sorting how) {
  Cell end;
  size_t count = skip_list(list, &end);
  if (need_bound(m, end) != NIL) type_error(m, "list", list);
  check_partial_list(m, result);
  Entry *entries = scratch_alloc(m, count * sizeof(Entry));
  for (size_t n = 0; n < count; n++, list = tail_of(list))
    entries[n] = (Entry){key_of(m, head_of(list), how), head_of(list)};
  merge_sort(m, entries, count, how.descending);
  Cell sorted = NIL, *tail = &sorted;
  for (size_t n = 0; n < count; n++) {
    if (how.unique && n && !out_of_order(m, entries[n], entries[n - 1], how.descending)) continue;
    Cell *pair = heap_alloc(m, 2);
    pair[0] = entries[n].element;
    *tail = tagged(pair, LIST);
    tail = pair + 1;
  }
  *tail = NIL;
  return unify(m, result, sorted);
}

STANDARD(sort, "sort(+List, -Sorted)", "Sorts in the standard order, and drops duplicates.") {
  return sort_list(m, a[0], a[1], (Sorting){.unique = true});
}

BUILTIN(msort, "msort(+List, -Sorted)", "Sorts in the standard order, and keeps duplicates.") {
  return sort_list(m, a[0], a[1], (Sorting){0});
}

STANDARD(keysort, "keysort(+Pairs, -Sorted)",
         "Sorts Key-Value pairs by key. Those with equal keys keep their order.") {
  Sorting how = {.key = 1, .pairs = true};
  check_partial_list(m, a[1]);
  for (Cell rest = a[1]; is_pair(rest); rest = tail_of(rest))
    if (!is_var(head_of(rest))) key_of(m, head_of(rest), how);
  return sort_list(m, a[0], a[1], how);
}

BUILTIN(sort_4, "sort(+Key, +Order, +List, -Sorted)",
        "Sorts on argument Key, or on the whole term for 0. Order is @=< or @>=, or else @< or @> "
        "to keep only the first of equal keys.") {
  if (need_int(m, a[0]) < 0) domain_error(m, "not_less_than_one", a[0]);
  Text order = atom_text(m, need_atom(m, a[1]));
  const char *name = order.bytes + (order.bytes[0] == '@');
  Sorting how = {.key = (size_t)need_int(m, a[0]), .descending = name[0] == '>'};
  how.unique = strcmp(name, "<") == 0 || strcmp(name, ">") == 0;
  if (!how.unique && strcmp(name, "=<") != 0 && strcmp(name, ">=") != 0)
    domain_error(m, "order", a[1]);
  return sort_list(m, a[2], a[3], how);
}

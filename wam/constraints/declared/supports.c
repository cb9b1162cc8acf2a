// Going through the product of an instance's domains.
#include "constraints/declared/supports.h"

#include "constraints/declared/anonymous.h"
#include "constraints/declared/shapes.h"
#include "core/errors.h"

// A product up to the first size is searched to its end. In a larger one, all supports must turn up
// within the second number of tests. Calls are slower than formulas, and get less.
static const struct {
  double product;
  uint64_t tests;
} formula_limits = {1e9, 5000000}, call_limits = {1e8, 100000};

// A called test of so many arguments is a global constraint. Each binding would set off another
// search like the last, so it gets no more than these tests a run.
enum { GLOBAL_ARITY = 9, GLOBAL_TESTS = 500000 };

enum { MAX_RESIDUE_WORDS = 1 << 20 };

typedef struct {
  Machine *m;
  Instance *instance;
  Residues *residues;
  int64_t *tuple;
  size_t result;     // the column whose value the formula works out from the others, or NO_COLUMN
  uint64_t patience; // the count of tests at which to give up
} Search;

#define NO_COLUMN SIZE_MAX

double product_of(const Instance *instance) {
  double product = 1;
  for (size_t n = 0; n < instance->count && product < 1e100; n++)
    product *= (double)domain_size(instance->vars[n]);
  return product;
}

static size_t residue_count(const Instance *instance) {
  size_t arity = instance->relation->arity, count = 1;
  uint64_t span = 0;
  for (size_t n = 0; n < instance->count; n++) {
    const Var *x = instance->vars[n];
    uint64_t size = (uint64_t)lesser((int64_t)domain_size(x), MAX_RESIDUE_WORDS);
    span = (uint64_t)greater((int64_t)span, lesser(x->max - x->min + 1, (int64_t)(4 * size)));
  }
  while (count < span * arity && count * (arity + 1) < MAX_RESIDUE_WORDS) count *= 2;
  return count;
}

size_t residue_bytes(const Instance *instance) {
  return sizeof(Residues) +
         residue_count(instance) * (instance->relation->arity + 1) * sizeof(Word);
}

Residues *prepare_residues(void *memory, const Instance *instance) {
  ((Residues *)memory)->mask = residue_count(instance) - 1;
  return memory;
}

static int64_t *residue_of(const Search *s, size_t place, int64_t value) {
  size_t arity = s->instance->relation->arity;
  return s->residues->tuples + (((size_t)value * arity + place) & s->residues->mask) * (arity + 1);
}

static bool has_residue(const Search *s, size_t place, int64_t value) {
  const Instance *instance = s->instance;
  const int64_t *residue = residue_of(s, place, value);
  if (!*residue++ || residue[place] != value) return false;
  for (size_t n = 0; n < instance->relation->arity; n++) {
    int column = instance->columns[n];
    if (column == GROUND ? residue[n] != instance->values[n]
                         : !has_value(instance->vars[column], residue[n]))
      return false;
  }
  return true;
}

// A support for one value supports all the values in it.
static void note_support(const Search *s) {
  const Instance *instance = s->instance;
  for (size_t n = 0; n < instance->relation->arity; n++) {
    if (instance->columns[n] == GROUND) continue;
    int64_t *residue = residue_of(s, n, instance->values[n]);
    residue[0] = true;
    memcpy(residue + 1, instance->values, instance->relation->arity * sizeof *residue);
  }
}

static void first_tuple(const Search *s) {
  for (size_t n = 0; n < s->instance->count; n++) s->tuple[n] = s->instance->vars[n]->min;
}

static bool next_tuple(const Search *s, size_t pinned) {
  for (size_t n = s->instance->count; n-- > 0;) {
    if (n == pinned || n == s->result) continue;
    s->tuple[n] = next_value(s->instance->vars[n], s->tuple[n]);
    if (s->tuple[n] != NO_VALUE) return true;
    s->tuple[n] = s->instance->vars[n]->min;
  }
  return false;
}

// Name/Arity, an anonymous constraint as it was written, or the text of a lambda.
static Cell name_for_message(Machine *m, const Instance *instance) {
  Procedure *p = instance->relation->procedure;
  if (!p) return instance->relation->lambda;
  return is_anonymous(m, p) ? written_goal(m, p, instance->arguments) : procedure_indicator(m, p);
}

static void spend(const Search *s) {
  if (likely(s->instance->tests < s->patience)) return;
  Cell name = name_for_message(s->m, s->instance);
  Cell formal = TERM(s->m, "resource_error", TERM(s->m, "combinations", name));
  throw_term(s->m, TERM(s->m, "error", formal, new_variable(s->m)));
}

// Where the formula cannot work out the result, each value of its column is tried. This gives the
// next one that holds, or NO_VALUE.
static int64_t try_results(const Search *s, int64_t after) {
  Instance *instance = s->instance;
  const Var *x = instance->vars[s->result];
  Search trial = *s;
  if ((double)domain_size(x) > call_limits.product)
    trial.patience = instance->tests + call_limits.tests;
  for (int64_t value = after; (value = next_value(x, value)) != NO_VALUE;) {
    spend(&trial);
    instance->values[instance->method->result_at] = value;
    if (values_hold(s->m, instance)) return value;
  }
  return NO_VALUE;
}

// Whether the tuple holds, with a result of the formula's choosing. At most one result can hold.
static bool tuple_holds(const Search *s) {
  Instance *instance = s->instance;
  spend(s);
  set_tuple(instance, s->tuple);
  if (s->result == NO_COLUMN) return values_hold(s->m, instance);
  poll_signals(s->m);
  instance->tests++;
  int64_t value = evaluate_node(instance->formula, instance->method->result, instance->values);
  if (unlikely(value > MAX_VALUE)) return try_results(s, INF) != NO_VALUE;
  instance->values[instance->method->result_at] = value;
  return has_value(instance->vars[s->result], value);
}

static bool has_support(const Search *s, size_t column, size_t place, int64_t value) {
  if (s->residues && has_residue(s, place, value)) {
    s->instance->tests++;
    spend(s);
    return true;
  }
  first_tuple(s);
  s->tuple[column] = value;
  while (!tuple_holds(s))
    if (!next_tuple(s, column)) return false;
  if (s->residues) note_support(s);
  return true;
}

static bool filter_column(const Search *s, size_t column) {
  Var *x = s->instance->vars[column];
  size_t place = 0;
  while (s->instance->columns[place] != (int)column) place++;
  uint64_t bits = 0;
  Buffer kept = {0};
  FOR_VALUES(value, x) {
    if (!has_support(s, column, place, value)) continue;
    if (is_word(x))
      bits |= (uint64_t)1 << (value - x->min);
    else
      append_value(s->m, &kept, value);
  }
  return is_word(x) ? keep_bits(s->m, x, bits)
                    : keep_ranges(s->m, x, ITEMS(&kept, Range), COUNT(&kept, Range));
}

static uint64_t size_of_ranges(const Buffer *ranges) {
  uint64_t size = 0;
  for (size_t n = 0; n < COUNT(ranges, Range); n++)
    size += (uint64_t)(ITEMS(ranges, Range)[n].high - ITEMS(ranges, Range)[n].low) + 1;
  return size;
}

// One pass over the other columns finds all results. It may stop once none is missing.
static bool filter_results(const Search *s) {
  Buffer found = {0};
  size_t tidy_at = 1024;
  first_tuple(s);
  do {
    if (!tuple_holds(s)) continue;
    int64_t value = s->instance->values[s->instance->method->result_at];
    PUSH(s->m, &found, Range, {value, value});
    if (s->residues) note_support(s);
    if (COUNT(&found, Range) < tidy_at) continue;
    found.length = normalize_ranges(ITEMS(&found, Range), tidy_at) * sizeof(Range);
    if (size_of_ranges(&found) == domain_size(s->instance->vars[s->result])) return true;
    tidy_at = 1024 + 2 * COUNT(&found, Range);
  } while (next_tuple(s, NO_COLUMN));
  size_t count = normalize_ranges(ITEMS(&found, Range), COUNT(&found, Range));
  return keep_ranges(s->m, s->instance->vars[s->result], ITEMS(&found, Range), count);
}

// One test decides each stretch between two turning points.
static bool filter_stretches(const Search *s, const int64_t *points, size_t count) {
  Var *x = s->instance->vars[0];
  Buffer kept = {0};
  for (size_t n = 0; n + 1 < count; n++) {
    *s->tuple = next_value(x, points[n] - 1);
    if (*s->tuple < points[n + 1] && tuple_holds(s))
      PUSH(s->m, &kept, Range, {points[n], points[n + 1] - 1});
  }
  count = normalize_ranges(ITEMS(&kept, Range), COUNT(&kept, Range));
  return keep_ranges(s->m, x, ITEMS(&kept, Range), count);
}

// Working out a result pays if there are many to choose from, or nothing else to choose.
static size_t result_column(const Instance *instance, double product) {
  if (!instance->formula || !instance->method->result) return NO_COLUMN;
  int column = instance->columns[instance->method->result_at];
  if (column == GROUND || !is_bounded(instance->vars[column])) return NO_COLUMN;
  for (size_t n = 0; n < instance->relation->arity; n++)
    if (n != instance->method->result_at && instance->columns[n] == column) return NO_COLUMN;
  double results = (double)domain_size(instance->vars[column]);
  bool pays = instance->count == 1 || (results > FEW_VALUES && product / results < 1e9);
  return pays ? (size_t)column : NO_COLUMN;
}

static Search start_search(Machine *m, Instance *instance) {
  int64_t *tuple = scratch_alloc(m, instance->count * sizeof *tuple);
  return (Search){m, instance, NULL, tuple, NO_COLUMN, UINT64_MAX};
}

bool keep_supported(Machine *m, Instance *instance, Residues *residues) {
  if (!instance->count) return values_hold(m, instance);
  Search s = start_search(m, instance);
  double product = product_of(instance);
  size_t turns;
  const int64_t *points =
      instance->count == 1 && product > FEW_VALUES ? turning_points(m, instance, &turns) : NULL;
  if (points) return filter_stretches(&s, points, turns);

  s.result = result_column(instance, product);
  if (s.result != NO_COLUMN) product /= (double)domain_size(instance->vars[s.result]);
  __auto_type limits = instance->formula ? formula_limits : call_limits;
  if (!instance->formula && instance->relation->arity >= GLOBAL_ARITY && instance->count > 1)
    s.patience = instance->tests + GLOBAL_TESTS;
  if (product > limits.product) s.patience = instance->tests + limits.tests;
  if (!residues && instance->count > 1) {
    size_t bytes = residue_bytes(instance);
    residues = prepare_residues(scratch_zeroed(m, bytes), instance);
  }
  s.residues = residues;
  // A value without support is in no tuple that holds. So one pass reaches the fixpoint.
  if (s.result != NO_COLUMN && !filter_results(&s)) return false;
  for (size_t n = 0; n < instance->count; n++)
    if (n != s.result && !filter_column(&s, n)) return false;
  return true;
}

Table *tabulate(Machine *m, Instance *instance) {
  Search s = start_search(m, instance);
  size_t bytes = instance->count * sizeof *s.tuple;
  Buffer rows = {0};
  first_tuple(&s);
  do {
    if (tuple_holds(&s)) buffer_append(m, &rows, (Text){(char *)s.tuple, bytes});
  } while (next_tuple(&s, NO_COLUMN));
  return make_table(m, ITEMS(&rows, int64_t), rows.length / bytes, instance->count);
}

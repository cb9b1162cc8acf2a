// Forward checking by testing each value of the last variable.
//
// Between two narrow variables the answers are kept as bits, which all calls with the same ground
// arguments share. Only tuples that Definition 13 asks about are ever tested.
#include "constraints/declared/constraint.h"
#include "constraints/declared/supports.h"

enum { MAX_SPAN = 256 };

// For one value of the bound variable, and 64 values of the other.
typedef struct {
  uint64_t tested, refused;
} Window;

// One variable, as it was when the constraint was posted.
typedef struct {
  size_t place; // among the arguments
  int64_t min, max;
} Extent;

typedef struct {
  int64_t min[2];
  size_t windows[2]; // in the row for one value of that side
  Window *rows[2];
  Window memory[];
} Bits;

typedef struct {
  Delay delay;
  Var *vars[2];
  uint64_t version; // of the bits. Neither is trailed: the sides hold for the record's whole life
  const Bits *bits;
  Extent sides[2];
} Pair;

static size_t span_of(Extent side) { return (size_t)(side.max - side.min) + 1; }

static void find_bits(Machine *m, Pair *p, const Instance *instance) {
  Buffer key = {0};
  PUSH(m, &key, Word, ATOM("forward"));
  PUSH(m, &key, Word, (Word)instance->name);
  buffer_append(m, &key, (Text){(const char *)p->sides, sizeof p->sides});
  for (size_t n = 0; n < instance->relation->arity; n++)
    if (n != p->sides[0].place && n != p->sides[1].place)
      PUSH(m, &key, Word, (Word)instance->values[n]);
  size_t windows[] = {(span_of(p->sides[1]) + 63) / 64, (span_of(p->sides[0]) + 63) / 64};
  size_t first = span_of(p->sides[0]) * windows[0], second = span_of(p->sides[1]) * windows[1];
  Bits *bits = memo_entry(m, &knowledge_of(m)->supports, ITEMS(&key, Word), COUNT(&key, Word),
                          sizeof *bits + (first + second) * sizeof(Window));
  *bits = (Bits){{p->sides[0].min, p->sides[1].min},
                 {windows[0], windows[1]},
                 {bits->memory, bits->memory + first}};
  p->bits = bits, p->version = m->program_version;
}

INLINE Window *row_of(const Pair *p, size_t side) {
  return p->bits->rows[side] +
         (size_t)(p->vars[side]->min - p->bits->min[side]) * p->bits->windows[side];
}

// Tests those values of the other variable that have not been tested with this one's yet.
static __attribute__((noinline)) bool learn_and_prune(Machine *m, Pair *p, size_t side) {
  char *top = m->scratch_top;
  Instance instance = record_instance(m, &p->delay);
  if (p->version != m->program_version) find_bits(m, p, &instance);
  Var *other = p->vars[1 - side];
  Window *window = row_of(p, side);
  instance.values[p->sides[side].place] = p->vars[side]->min; // a shadow may be ahead of the goal
  int64_t *value = &instance.values[p->sides[1 - side].place];
  bool consistent = true;
  for (int64_t base = p->sides[1 - side].min; consistent && base <= other->max; base += 64) {
    for (uint64_t rest = domain_window(other, base) & ~window->tested; rest; rest &= rest - 1) {
      *value = base + lowest_bit(rest);
      if (!values_hold(m, &instance)) window->refused |= rest & -rest;
      window->tested |= rest & -rest;
    }
    consistent = remove_window(m, other, base, window++->refused);
  }
  m->scratch_top = top;
  return consistent;
}

static __attribute__((noinline)) bool prune_wide(Machine *m, Pair *p, size_t side) {
  Var *other = p->vars[1 - side];
  const Window *window = row_of(p, side);
  for (int64_t base = p->bits->min[1 - side]; base <= other->max; base += 64, window++) {
    if (domain_window(other, base) & ~window->tested) return learn_and_prune(m, p, side);
    if (!remove_window(m, other, base, window->refused)) return false;
  }
  return true;
}

INLINE bool prune(Machine *m, Pair *p, size_t side) {
  if (unlikely(p->version != m->program_version)) return learn_and_prune(m, p, side);
  if (unlikely(p->bits->windows[side] > 1)) return prune_wide(m, p, side);
  const Window *window = &p->bits->rows[side][p->vars[side]->min - p->bits->min[side]];
  Var *other = p->vars[1 - side];
  int64_t above = other->min - p->bits->min[1 - side];
  if (unlikely(other->bits << above & ~window->tested)) return learn_and_prune(m, p, side);
  return keep_bits(m, other, ~(window->refused >> above));
}

static bool prune_at_once(Machine *m, Delay *d, Var *bound __attribute__((unused)), int64_t side) {
  retire(m, d);
  return prune(m, (Pair *)d, (size_t)side);
}

static Status run_pair(Machine *m, Delay *d) {
  size_t side = is_fixed(delay_vars(d)[1]);
  return is_fixed(delay_vars(d)[side]) ? entailed_if(prune(m, (Pair *)d, side)) : AT_FIXPOINT;
}

static bool is_narrow_pair(const Instance *instance) {
  Var *const *vars = instance->vars;
  return instance->count == 2 && instance->name && vars[0] != vars[1] &&
         vars[0]->max - vars[0]->min < MAX_SPAN && vars[1]->max - vars[1]->min < MAX_SPAN;
}

static Delay *pair_record(Machine *m, const Constraint *constraint, Cell goal,
                          const Instance *instance) {
  static const DelayClass pair = {FORWARD_CLASS, .run = run_pair, .shortcut = prune_at_once};
  Pair *p = (Pair *)new_record(m, &pair, constraint, goal, instance->vars, 2, 0,
                               sizeof(Pair) - offsetof(Pair, version));
  for (size_t n = 0; n < constraint->arity; n++) {
    int side = instance->columns[n];
    if (side != GROUND) p->sides[side] = (Extent){n, p->vars[side]->min, p->vars[side]->max};
  }
  find_bits(m, p, instance);
  return &p->delay;
}

static Status run_forward(Machine *m, Delay *d) {
  if (!has_one_variable(m, d, 0)) return AT_FIXPOINT;
  Instance instance = record_instance(m, d);
  return entailed_if(make_consistent(m, &instance));
}

Delay *forward_record(Machine *m, const Constraint *constraint, Cell goal, Instance *instance) {
  static const DelayClass any = {FORWARD_CLASS, .run = run_forward, .advise = has_one_variable};
  Delay *d = is_narrow_pair(instance)
                 ? pair_record(m, constraint, goal, instance)
                 : new_record(m, &any, constraint, goal, instance->vars, instance->count, 0, 0);
  if (instance->count > 1) watch_all(m, d, instance->count, ON_VALUE);
  return d;
}

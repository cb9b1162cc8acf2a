// Forward checking by testing each value of the last variable.
//
// Between two narrow variables the answers are kept as bits, which all calls with the same ground
// arguments share. Only tuples that Definition 13 asks about are ever tested.
#include "declared/constraint.h"
#include "declared/supports.h"

enum { MAX_SPAN = 256 };

// For one value of the bound variable, and 64 values of the other.
typedef struct {
  uint64_t tested, refused;
} Window;

typedef struct {
  int64_t base;   // its least value
  size_t place;   // among the arguments
  size_t windows; // for each of its values
  Window *rows;
} Side;

typedef struct {
  Side sides[2];
  Window windows[];
} Bits;

typedef struct {
  Delay delay;
  Var *vars[2];
  const Constraint *constraint;
  uint64_t version;
  const Bits *bits;
} Pair;

static Status run_forward(Machine *m, Delay *d) {
  if (!has_one_variable(m, d, 0)) return AT_FIXPOINT;
  Instance instance = record_instance(m, d);
  return entailed_if(make_consistent(m, &instance));
}

// False if the bits have been forgotten meanwhile.
static bool learn(Machine *m, const Pair *p, size_t side, Window *window, int64_t base) {
  char *top = m->scratch_top;
  Instance instance = record_instance(m, &p->delay);
  if (p->version != m->program_version) return false;
  int64_t *value = &instance.values[p->bits->sides[1 - side].place];
  for (uint64_t rest = domain_window(p->vars[1 - side], base) & ~window->tested; rest;
       rest &= rest - 1) {
    *value = base + lowest_bit(rest);
    if (!values_hold(m, &instance)) window->refused |= rest & -rest;
    window->tested |= rest & -rest;
  }
  m->scratch_top = top;
  return true;
}

static __attribute__((noinline)) bool prune_slowly(Machine *m, Pair *p, size_t side) {
  if (p->version != m->program_version) return run_forward(m, &p->delay) != CONFLICT;
  const Side *own = &p->bits->sides[side];
  Var *other = p->vars[1 - side];
  Window *window = own->rows + (size_t)(p->vars[side]->min - own->base) * own->windows;
  int64_t base = p->bits->sides[1 - side].base;
  for (size_t n = own->windows; n > 0; n--, window++, base += 64) {
    if (domain_window(other, base) & ~window->tested && !learn(m, p, side, window, base))
      return run_forward(m, &p->delay) != CONFLICT;
    if (!remove_window(m, other, base, window->refused)) return false;
  }
  return true;
}

INLINE bool prune(Machine *m, Pair *p, const Var *bound, size_t side) {
  if (unlikely(p->version != m->program_version || p->bits->sides[side].windows > 1))
    return prune_slowly(m, p, side);
  const Side *own = &p->bits->sides[side];
  const Window *window = &own->rows[bound->min - own->base];
  Var *other = p->vars[1 - side];
  int64_t above = other->min - p->bits->sides[1 - side].base;
  if (unlikely(other->bits << above & ~window->tested)) return prune_slowly(m, p, side);
  return keep_bits(m, other, ~(window->refused >> above));
}

static bool prune_at_once(Machine *m, Delay *d, Var *bound, int64_t side) {
  kill_unobserved(m, d);
  return prune(m, (Pair *)d, bound, (size_t)side);
}

static Status run_pair(Machine *m, Delay *d) {
  size_t side = is_fixed(delay_vars(d)[1]);
  if (!is_fixed(delay_vars(d)[side])) return AT_FIXPOINT;
  return entailed_if(prune(m, (Pair *)d, delay_vars(d)[side], side));
}

static size_t span_of(const Var *x) { return (size_t)(x->max - x->min) + 1; }

static const Bits *find_bits(Machine *m, const Instance *instance) {
  Side sides[2] = {0};
  Buffer key = {0};
  PUSH(m, &key, Word, ATOM("forward"));
  PUSH(m, &key, Word, (Word)instance->name);
  for (size_t n = 0; n < instance->relation->arity; n++) {
    PUSH(m, &key, Word, (Word)instance->values[n]);
    if (instance->columns[n] != GROUND) sides[instance->columns[n]].place = n;
  }
  size_t rows[2];
  for (size_t side = 0; side < 2; side++) {
    const Var *x = instance->vars[side];
    sides[side].base = x->min;
    sides[side].windows = (span_of(instance->vars[1 - side]) + 63) / 64;
    rows[side] = span_of(x) * sides[side].windows;
    const Word words[] = {sides[side].place, (Word)x->min, (Word)x->max};
    buffer_append(m, &key, (Text){(const char *)words, sizeof words});
  }
  Bits *bits = memo_entry(m, &knowledge_of(m)->supports, ITEMS(&key, Word), COUNT(&key, Word),
                          sizeof *bits + (rows[0] + rows[1]) * sizeof(Window));
  sides[0].rows = bits->windows, sides[1].rows = bits->windows + rows[0];
  memcpy(bits->sides, sides, sizeof sides);
  return bits;
}

Delay *forward_record(Machine *m, const Constraint *constraint, Cell goal, Instance *instance) {
  static const DelayClass any = {FORWARD_CLASS, .run = run_forward, .advise = has_one_variable};
  static const DelayClass pair = {FORWARD_CLASS, .run = run_pair, .shortcut = prune_at_once};
  Var **vars = instance->vars;
  bool narrow = instance->count == 2 && instance->name && vars[0] != vars[1] &&
                span_of(vars[0]) <= MAX_SPAN && span_of(vars[1]) <= MAX_SPAN;
  Delay *d = new_record(m, narrow ? &pair : &any, constraint, goal, vars, instance->count, 0,
                        narrow ? sizeof(Pair) - offsetof(Pair, constraint) : 0);
  if (narrow) {
    ((Pair *)d)->version = m->program_version;
    ((Pair *)d)->bits = find_bits(m, instance);
  }
  if (instance->count > 1) watch_all(m, d, instance->count, ON_VALUE);
  return d;
}

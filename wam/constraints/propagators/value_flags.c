// Flags: literals that tell whether a variable has a certain value.
//
// Models often give a variable a flag for each value. So its flags for up to 64 neighbouring values
// hang on one board, which alone watches it, and a lost value costs only its own flags.
#include "constraints/propagators/literal.h"
#include "core/observer.h"

// Boards are looked for among this many of the variable's latest watchers.
enum { RECENT = 16 };

typedef struct Flag {
  Delay delay;
  Var *truth;
  struct Board *board;
  struct Flag *next; // another for the same value
  int64_t value;
  uint8_t when;
  bool ways[2]; // whether the false literal takes the value away, and the true one gives it
} Flag;

typedef struct Board {
  Delay delay;
  Var *x;
  Flag *flags[]; // for base + n
} Board;

typedef struct {
  int64_t base;
  uint64_t open; // the values that have flags, and were in the domain at the last run
} Window;

static bool obey_flag(Machine *m, Delay *d, Var *truth, int64_t datum __attribute__((unused))) {
  const Flag *flag = (Flag *)d;
  Var *x = flag->board->x;
  bool has = truth->min == flag->when;
  if (likely(flag->ways[has]))
    return has ? set_value(m, x, flag->value) : remove_value(m, x, flag->value);
  retire(m, d);
  return true;
}

static Status run_flag(Machine *m, Delay *d) {
  Var *truth = ((Flag *)d)->truth;
  return is_fixed(truth) ? entailed_if(obey_flag(m, d, truth, 0)) : AT_FIXPOINT;
}

// A helper has one flag. If that is still open, it has done nothing to the helper.
static void release_variable(Machine *m, const Board *board, int n) {
  if (!is_fixed(board->flags[n]->truth)) release_helper(m, &board->delay, board->x);
}

// The flags of one board mostly lie far apart. This lets their cache misses overlap.
INLINE void prefetch_flags(const Board *board, uint64_t which) {
  enum { FIRST_DATUM = 4 * sizeof(Word) }; // in a vector of the least size
  for (uint64_t rest = which; rest; rest &= rest - 1)
    prefetch_var(board->flags[lowest_bit(rest)]->truth);
  for (; which; which &= which - 1) {
    const Var *truth = board->flags[lowest_bit(which)]->truth;
    __builtin_prefetch(truth->watchers[ON_BOUNDS]);
    __builtin_prefetch((void *)((uintptr_t)truth->watchers[ON_BOUNDS] + FIRST_DATUM));
    __builtin_prefetch(truth->watchers[ON_VALUE]);
  }
}

static Status run_board(Machine *m, Delay *d) {
  const Board *board = (Board *)d;
  Window *w = delay_raw(d);
  for (;;) { // a flag may be the variable itself
    uint64_t present = domain_window(board->x, w->base);
    uint64_t decided = is_fixed(board->x) ? w->open : w->open & ~present;
    if (!decided) return w->open ? AT_FIXPOINT : ENTAILED;
    set_raw(m, (int64_t *)&w->open, (int64_t)(w->open & ~decided));
    if (decided & (decided - 1)) prefetch_flags(board, decided);
    for (; decided; decided &= decided - 1) {
      int n = lowest_bit(decided);
      bool has = present >> n & 1;
      if (unlikely(is_helper(board->x))) release_variable(m, board, n);
      for (const Flag *flag = board->flags[n]; flag; flag = flag->next)
        if (flag->ways[!has] && !is_dead(&flag->delay) &&
            !set_truth(m, (BoolLiteral){flag->truth, flag->when}, has))
          return CONFLICT;
    }
  }
}

static Cell show_board(Machine *m, const Delay *d) {
  Cell goals = 0;
  for (uint64_t open = ((Window *)delay_raw(d))->open; open; open &= open - 1)
    for (const Flag *flag = ((Board *)d)->flags[lowest_bit(open)]; flag; flag = flag->next)
      if (!is_dead(&flag->delay))
        goals = goals ? TERM(m, ",", goals, flag->delay.goal) : flag->delay.goal;
  return goals;
}

#define FOR_FLAGS(flag, d)                                                                         \
  for (size_t flag##_at = 0; flag##_at + 1 < link_count(d); flag##_at++)                           \
    for (const Flag *flag = ((Board *)(d))->flags[flag##_at]; flag; (flag) = (flag)->next)

static size_t count_flags(const Delay *d, bool active) {
  size_t count = 0;
  FOR_FLAGS(flag, d) count += !active || !(is_fixed(flag->truth) || is_dead(&flag->delay));
  return count;
}

static Var *const *board_scope(Machine *m, const Delay *d, size_t *count) {
  Buffer vars = {0};
  PUSH(m, &vars, Var *, ((Board *)d)->x);
  FOR_FLAGS(flag, d) {
    if (!is_dead(&flag->delay)) PUSH(m, &vars, Var *, flag->truth);
  }
  *count = COUNT(&vars, Var *);
  return ITEMS(&vars, Var *);
}

static Var *const *flag_scope(Machine *m, const Delay *d, size_t *count) {
  Var **vars = scratch_alloc(m, (*count = 2) * sizeof *vars);
  vars[0] = ((Flag *)d)->board->x, vars[1] = ((Flag *)d)->truth;
  return vars;
}

static bool explain_flag(Machine *m, Delay *d, Statement s) {
  const Flag *flag = (Flag *)d;
  BoolLiteral truth = {flag->truth, flag->when};
  if (s.x == truth.var && !flag->ways[!is_about(s, truth)]) return false;
  return explain_equivalence(m, s, truth, (Statement){flag->board->x, EQUALS, flag->value});
}

// A Var may be the flag of several values.
static bool explain_board(Machine *m, Delay *d, Statement s) {
  FOR_FLAGS(flag, d) {
    if (flag->truth == s.x && explain_flag(m, (Delay *)flag, s)) return true;
  }
  return false;
}

static bool give_flag(Machine *m, const Delay *d) {
  const Flag *flag = (Flag *)d;
  Statement truth = {flag->truth, EQUALS, flag->when}, has = {flag->board->x, EQUALS, flag->value};
  if (flag->ways[false] && flag->ways[true])
    give_equivalence(m, truth, has);
  else
    give_clause(m,
                flag->ways[true] ? (Statement[]){negated(truth), has}
                                 : (Statement[]){truth, negated(has)},
                2);
  return true;
}

// The flags whose Vars are not fixed speak for themselves. The others have had their effect.
static bool give_board(Machine *m __attribute__((unused)), const Delay *d __attribute__((unused))) {
  return true;
}

static const DelayClass board_class = {.name = "value_flags",
                                       .scope = board_scope,
                                       .explain = explain_board,
                                       .as_clauses = give_board,
                                       .run = run_board,
                                       .show = show_board,
                                       .count = count_flags,
                                       .module = "clpfd",
                                       .exact = true};

static Board *find_board(const Var *x, int64_t value) {
  size_t count = watcher_count(x->watchers[ON_DOMAIN]);
  for (size_t n = count; n-- > 0 && n + RECENT >= count;) {
    Delay *d = x->watchers[ON_DOMAIN][n];
    if (d->kind != (uintptr_t)&board_class) continue;
    if ((uint64_t)(value - ((Window *)delay_raw(d))->base) < link_count(d) - 1) return (Board *)d;
  }
  return NULL;
}

static Board *new_board(Machine *m, Cell goal, Var *x, int64_t value) {
  int64_t low = is_word(x) ? x->min : greater(x->min, value & ~63);
  int64_t high = is_word(x) ? x->max : lesser(x->max, value | 63);
  Board *board = new_delay(m, &board_class, goal, (size_t)(high - low) + 2, WORDS(sizeof(Window)));
  board->x = x;
  ((Window *)delay_raw(&board->delay))->base = low;
  watch(m, &board->delay, x, ON_DOMAIN, 0);
  OBSERVE(m, EVENT_POST, .delay = &board->delay);
  return board;
}

#define FLAG_METHODS                                                                               \
  .name = "value_flag", .run = run_flag, .shortcut = obey_flag, .scope = flag_scope,               \
  .explain = explain_flag, .as_clauses = give_flag, .module = "clpfd"

static bool post_flag(Machine *m, Cell goal, Var *x, int64_t value, BoolLiteral truth, bool takes,
                      bool gives) {
  static const DelayClass whole = {FLAG_METHODS, .defines = LAST_LINK}, half = {FLAG_METHODS};
  x = current_var(m, x), truth = current_literal(m, truth);
  bool has = has_value(x, value);
  if (!has || is_fixed(x)) {
    if (!is_fixed(truth.var) && is_helper(x)) release_helper(m, NULL, x);
    return !(has ? takes : gives) || set_truth(m, truth, has);
  }
  Board *board = m->learner ? NULL : find_board(x, value);
  if (!board) board = new_board(m, goal, x, value);
  Window *w = delay_raw(&board->delay);
  Flag *flag = NEW_DELAY(m, takes && gives ? &whole : &half, goal, Flag, 3);
  Flag **place = &board->flags[value - w->base];
  flag->truth = truth.var, flag->board = board, flag->next = *place;
  while (flag->next && is_dead(&flag->next->delay)) flag->next = flag->next->next;
  flag->value = value, flag->when = (uint8_t)truth.when;
  flag->ways[false] = takes, flag->ways[true] = gives;
  trail_link(m, place);
  *place = flag;
  set_raw(m, (int64_t *)&w->open, (int64_t)(w->open | (uint64_t)1 << (value - w->base)));
  watch(m, &flag->delay, truth.var, ON_VALUE, 0);
  return post(m, &flag->delay);
}

bool post_value_flag(Machine *m, Cell goal, Var *x, int64_t value, BoolLiteral truth) {
  return post_flag(m, goal, x, value, truth, true, true);
}

bool post_half_flag(Machine *m, Cell goal, Var *x, int64_t value, bool equal,
                    BoolLiteral condition) {
  return post_flag(m, goal, x, value, equal ? condition : opposite(condition), !equal, equal);
}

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
  int64_t value, when;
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
  return truth->min == flag->when ? set_value(m, x, flag->value) : remove_value(m, x, flag->value);
}

static Status run_flag(Machine *m, Delay *d) {
  Var *truth = ((Flag *)d)->truth;
  return is_fixed(truth) ? entailed_if(obey_flag(m, d, truth, 0)) : AT_FIXPOINT;
}

static Status run_board(Machine *m, Delay *d) {
  const Board *board = (Board *)d;
  Window *w = delay_raw(d);
  for (;;) { // a flag may be the variable itself
    uint64_t present = domain_window(board->x, w->base);
    uint64_t decided = is_fixed(board->x) ? w->open : w->open & ~present;
    if (!decided) return w->open ? AT_FIXPOINT : ENTAILED;
    set_raw(m, (int64_t *)&w->open, (int64_t)(w->open & ~decided));
    for (uint64_t rest = decided; rest; rest &= rest - 1)
      prefetch_var(board->flags[lowest_bit(rest)]->truth);
    for (; decided; decided &= decided - 1) {
      int n = lowest_bit(decided);
      for (const Flag *flag = board->flags[n]; flag; flag = flag->next)
        if (!set_truth(m, (BoolLiteral){flag->truth, flag->when}, present >> n & 1))
          return CONFLICT;
    }
  }
}

static Cell show_board(Machine *m, const Delay *d) {
  Cell goals = 0;
  for (uint64_t open = ((Window *)delay_raw(d))->open; open; open &= open - 1)
    for (const Flag *flag = ((Board *)d)->flags[lowest_bit(open)]; flag; flag = flag->next)
      goals = goals ? TERM(m, ",", goals, flag->delay.goal) : flag->delay.goal;
  return goals;
}

#define FOR_FLAGS(flag, d)                                                                         \
  for (size_t flag##_at = 0; flag##_at + 1 < link_count(d); flag##_at++)                           \
    for (const Flag *flag = ((Board *)(d))->flags[flag##_at]; flag; (flag) = (flag)->next)

static size_t count_flags(const Delay *d, bool active) {
  size_t count = 0;
  FOR_FLAGS(flag, d) count += !active || !is_fixed(flag->truth);
  return count;
}

static Var *const *board_scope(Machine *m, const Delay *d, size_t *count) {
  Buffer vars = {0};
  PUSH(m, &vars, Var *, ((Board *)d)->x);
  FOR_FLAGS(flag, d) PUSH(m, &vars, Var *, flag->truth);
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
  return explain_equivalence(m, s, (BoolLiteral){flag->truth, flag->when},
                             (Statement){flag->board->x, EQUALS, flag->value});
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
  give_equivalence(m, (Statement){flag->truth, EQUALS, flag->when},
                   (Statement){flag->board->x, EQUALS, flag->value});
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

bool post_value_flag(Machine *m, Cell goal, Var *x, int64_t value, BoolLiteral truth) {
  static const DelayClass flag_class = {.name = "value_flag",
                                        .run = run_flag,
                                        .shortcut = obey_flag,
                                        .defines = LAST_LINK,
                                        .scope = flag_scope,
                                        .explain = explain_flag,
                                        .as_clauses = give_flag,
                                        .module = "clpfd"};
  x = current_var(m, x), truth = current_literal(m, truth);
  if (!has_value(x, value) || is_fixed(x)) return set_truth(m, truth, has_value(x, value));
  Board *board = find_board(x, value);
  if (board)
    add_goal(m, &board->delay, goal);
  else
    board = new_board(m, goal, x, value);
  Window *w = delay_raw(&board->delay);
  Flag *flag = NEW_DELAY(m, &flag_class, goal, Flag, 3), **place = &board->flags[value - w->base];
  flag->truth = truth.var, flag->board = board, flag->next = *place;
  flag->value = value, flag->when = truth.when;
  trail_link(m, place);
  *place = flag;
  set_raw(m, (int64_t *)&w->open, (int64_t)(w->open | (uint64_t)1 << (value - w->base)));
  watch(m, &flag->delay, truth.var, ON_VALUE, 0);
  return post(m, &flag->delay);
}

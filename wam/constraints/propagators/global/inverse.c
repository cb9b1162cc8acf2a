// inverse: x number i is j just if y number j is i. A record joins up to 64 xs with up to 64 ys, so
// that what a variable has lost since the last run is one word.
//
// Links: the xs, then the ys.
#include "constraints/propagators/global/record.h"

typedef struct {
  int64_t first[2];    // the numbers of the first x and the first y
  int64_t start[2];    // where each side begins among the links
  uint64_t changed[2]; // for each side, the variables to look at; never undone
  uint64_t open[];     // for each link, the variables of the other side that it could be
} State;

static bool advise_inverse(Machine *m __attribute__((unused)), Delay *d, int64_t link) {
  State *s = delay_raw(d);
  int side = link >= s->start[1];
  s->changed[side] |= BIT(link - s->start[side]);
  return true;
}

static bool tell_other_side(Machine *m, Delay *d, int side, int n) {
  State *s = delay_raw(d);
  Var *x = delay_vars(d)[s->start[side] + n], **others = delay_vars(d) + s->start[!side];
  int64_t base = s->first[!side], own = s->first[side] + n;
  uint64_t *open = &s->open[s->start[side] + n], before = *open;
  uint64_t left = before & domain_window(x, base), next = is_fixed(x) ? 0 : left;
  if (next == before) return true;
  set_raw(m, (int64_t *)open, (int64_t)next);
  if (next != left && !is_fixed(others[x->min - base])) {
    if (state_reason(m)) because(m, x, EQUALS, x->min);
    if (!set_value(m, others[x->min - base], own)) return false;
  }
  FOR_BITS(other, before & ~left) {
    if (!has_value(others[other], own)) continue;
    if (state_reason(m)) because(m, x, DIFFERS, base + (int64_t)other);
    if (!remove_value(m, others[other], own)) return false;
  }
  return true;
}

static Status run_inverse(Machine *m, Delay *d) {
  State *s = delay_raw(d);
  while (s->changed[0] | s->changed[1]) {
    int side = !s->changed[0], n = lowest_bit(s->changed[side]);
    s->changed[side] &= ~BIT(n);
    if (!tell_other_side(m, d, side, n)) return CONFLICT;
  }
  return AT_FIXPOINT;
}

static void relax_inverse(Rows *r, const Delay *d) {
  const State *s = delay_raw(d);
  for (int64_t i = 0; i < s->start[1]; i++) {
    for (int64_t j = 0; s->start[1] + j < (int64_t)link_count(d); j++) {
      add_truth(r, 1, (Statement){delay_vars(d)[i], EQUALS, s->first[1] + j});
      add_truth(r, -1, (Statement){delay_vars(d)[s->start[1] + j], EQUALS, s->first[0] + i});
      give_equation(r, 0);
    }
  }
}

static Vars part_of(Vars all, size_t from) {
  return (Vars){all.at + from, (size_t)lesser(64, (int64_t)(all.count - from))};
}

static bool post_block(Machine *m, Cell goal, Vars xs, int64_t x_first, Vars ys, int64_t y_first) {
  static const DelayClass inverse = {.name = "assignment",
                                     .run = run_inverse,
                                     .advise = advise_inverse,
                                     .as_rows = relax_inverse,
                                     .module = "clpfd"};
  size_t count = xs.count + ys.count;
  Delay *d = new_global(m, &inverse, goal, xs, ys, sizeof(State) + 8 * count, ON_DOMAIN);
  State *s = delay_raw(d);
  *s = (State){{x_first, y_first},
               {0, (int64_t)xs.count},
               {bits_up_to((int64_t)xs.count - 1), bits_up_to((int64_t)ys.count - 1)}};
  for (size_t n = 0; n < count; n++) s->open[n] = s->changed[n < xs.count];
  return post(m, d);
}

bool post_inverse(Machine *m, Cell goal, Vars xs, int64_t x_first, Vars ys, int64_t y_first) {
  int64_t last = (int64_t)xs.count - 1;
  if (xs.count != ys.count) return false;
  for (size_t n = 0; n < xs.count; n++)
    if (!set_bounds(m, current_var(m, xs.at[n]), y_first, y_first + last) ||
        !set_bounds(m, current_var(m, ys.at[n]), x_first, x_first + last))
      return false;
  for (int64_t i = 0; i <= last; i += 64)
    for (int64_t j = 0; j <= last; j += 64)
      if (!post_block(m, goal, part_of(xs, i), x_first + i, part_of(ys, j), y_first + j))
        return false;
  return true;
}

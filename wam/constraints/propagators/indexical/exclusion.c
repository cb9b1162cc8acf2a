// X in \ {val(Y) + A, val(Y) + B, ...}, the indexical of a disequality: one operation on a word.
#include "constraints/propagators/indexical/indexical.h"

typedef struct {
  Delay delay;
  Var *x, *y;
  int64_t base;
  uint64_t bits; // bit n stands for the offset base + n
} Exclusion;

INLINE bool exclude(Machine *m, const Exclusion *p) {
  return remove_window(m, p->x, p->y->min + p->base, p->bits);
}

static Status run_exclusion(Machine *m, Delay *d) {
  return is_fixed(((Exclusion *)d)->y) ? entailed_if(exclude(m, (Exclusion *)d)) : AT_FIXPOINT;
}

static bool exclude_at_once(Machine *m, Delay *d, Var *bound __attribute__((unused)),
                            int64_t is_y) {
  if (!is_y) return true;
  retire(m, d);
  return exclude(m, (Exclusion *)d);
}

// The offset of a node that is val(Y) plus a constant, or NO_VALUE.
static int64_t offset_of(Machine *m, const Indexical *ix, NodeIndex node) {
  static const int columns[] = {0, 0, 0, 1};
  Split split = {&(Tree){ix->nodes, node, 4}, 4, columns, NULL, zero_sum(m, IS_EQUAL, 2)};
  const Sum *sum = split.sum;
  return split_node(&split, node, 1) && sum->factors[0] == 1 && !sum->factors[1] ? sum->constant
                                                                                 : NO_VALUE;
}

Delay *exclusion_record(Machine *m, Cell goal, const Indexical *ix) {
  static const DelayClass class = {
      .name = "indexical", .run = run_exclusion, .shortcut = exclude_at_once, .module = "clpfd"};
  size_t last = ix->piece_count - 1;
  if (ix->var_count != 2 || ix->pieces[last].kind != R_COMPLEMENT) return NULL;
  int64_t base = 0;
  uint64_t bits = 0;
  for (const Piece *p = ix->pieces; p < ix->pieces + last; p++) {
    if (p->kind == R_UNION) continue;
    int64_t offset = p->kind == R_POINT ? offset_of(m, ix, p->first) : NO_VALUE;
    if (offset == NO_VALUE) return NULL;
    if (!bits) base = offset;
    if (bits && (offset >= base + 64 || offset <= base + highest_bit(bits) - 64)) return NULL;
    bits = bits << greater(base - offset, 0) | (uint64_t)1 << greater(offset - base, 0);
    base = lesser(base, offset);
  }
  if (!is_bounded(ix->vars[0]) && (base || bits != 1)) return NULL; // the sum might be huge
  Exclusion *p = NEW_DELAY(m, &class, goal, Exclusion, 2);
  p->x = ix->vars[0], p->y = ix->vars[1], p->base = base, p->bits = bits;
  watch_all(m, &p->delay, 2, ON_VALUE);
  return &p->delay;
}

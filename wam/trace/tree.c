// The search tree. When its branches run out, subtrees of twice as many fails are folded.
#include "trace/trace.h"

static void absorb(Branch *into, const Branch *other) {
  into->folded = true;
  into->spent = false;
  into->jump = other->jump;
  into->restarts += other->restarts;
  into->fails += other->fails;
  into->conflicts += other->conflicts;
  into->answers += other->answers;
}

// Folds the last branch into the one before it, if both are done with and small enough together.
// `depth` is that of the branch to come.
INLINE bool fold_last(Trace *t, uint32_t depth) {
  Branch *last = last_branch(t), *before = last - 1;
  if (last->depth < depth || before->depth < depth || before->depth > last->depth ||
      before->fails + last->fails >= t->fold_limit)
    return false;
  absorb(before, last);
  if (before->depth == last->depth && !last->spent) {
    before->width += last->width;
    before->last_label = last->last_label;
  }
  t->branch_count--;
  return true;
}

INLINE void append(Trace *t, Branch branch) {
  while (fold_last(t, branch.depth)) continue;
  t->branches[t->branch_count++] = branch;
}

static void make_room(Trace *t) {
  while (t->branch_count > MAX_BRANCHES / 3) {
    size_t count = t->branch_count;
    t->fold_limit = t->fold_limit ? 2 * t->fold_limit : 2;
    t->branch_count = 1;
    for (size_t n = 1; n < count; n++) append(t, t->branches[n]);
  }
}

// The library has backed out of it before it did anything that shows.
INLINE bool is_blank(const Branch *b) {
  return !b->fails && !b->answers && !b->decides && !b->restarts;
}

void add_branch(Trace *t) {
  if (t->depth > MAX_DEPTH) {
    last_branch(t)->folded = true;
    return;
  }
  for (const Branch *last; (last = last_branch(t))->depth >= t->depth && is_blank(last);)
    t->branch_count--;
  if (t->branch_count == MAX_BRANCHES) make_room(t);
  append(t, (Branch){.depth = (uint32_t)t->depth, .width = 1});
}

void give_label(Trace *t, Cell label) {
  last_branch(t)->label = last_branch(t)->last_label = label;
  t->labels--;
  t->labels_at[t->depth]++;
}

static Cell label_term(Machine *m, Cell label) {
  return label ? make_string(m, atom_text(m, label)) : NIL;
}

Cell branches_term(Machine *m, Trace *t) {
  if (t->fold_limit) make_room(t);
  Cell list = NIL;
  for (const Branch *b = t->branches + t->branch_count; b-- > t->branches;) {
    Cell labels[] = {label_term(m, b->label), label_term(m, b->last_label)};
    Cell counts = COUNTS(m, b->depth, b->decides, b->spent, b->folded ? b->width : 0, b->fails,
                         b->conflicts, b->answers, b->jump, b->restarts);
    list = make_pair(m, make_list(m, labels, 2, counts), list);
  }
  return list;
}

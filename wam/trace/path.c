// The path from the root of the search tree to the running branch.
//
// A choice point gets its node late: when a decision is made under it, or a fail returns to it. So
// those that a cut takes away first, as most are, never show. A decision is the first thing that a
// branch does to an older variable: it narrows the domain, or posts a constraint.
#include "core/opcodes.h"
#include "trace/trace.h"

INLINE bool has_alternative(const Choice *b) { return b->alternative->plain != OP_discard; }

INLINE const Choice *last_choice(const Machine *m) {
  const Choice *b = m->B;
  while (!has_alternative(b)) b = b->previous;
  return b;
}

// The program's code that a choice point belongs to, or NULL.
INLINE const Code *owner_of(const Choice *b) {
  return b->alternative->user && b->alternative->live ? b->alternative->live->code : NULL;
}

// Drops the nodes whose choice points have gone, and returns the last choice point. A clause may
// have made a new one in the very place of one that a built-in has just given up.
INLINE const Choice *drop_gone_nodes(const Machine *m, Trace *t) {
  const Choice *b = last_choice(m);
  while (t->top->choice > b) t->top--;
  if (t->top->choice == b && unlikely(t->top->owner != owner_of(b))) t->top--;
  return b;
}

INLINE void begin_branch(Trace *t, uint64_t depth) {
  t->depth = depth;
  if (t->wishes.tree && depth) add_branch(t);
}

// Makes nodes for this choice point and for the older ones that have none.
static void add_nodes(Machine *m, Trace *t, const Choice *last) {
  const Choice *known = t->top->choice > t->gate->base ? t->top->choice : t->gate->base;
  size_t count = 0, used = (size_t)(t->top - t->nodes) + 1;
  for (const Choice *b = last; b > known; b = b->previous) count += has_alternative(b);
  if (used + count > t->node_room) {
    t->nodes = allocate_memory(m, t->nodes, 2 * (used + count) * sizeof(Node));
    t->node_room = 2 * (used + count);
  }
  Node *node = t->top = &t->nodes[used + count - 1];
  uint64_t depth = t->depth + count;
  for (const Choice *b = last; b > known; b = b->previous)
    if (has_alternative(b))
      *node-- = (Node){b, owner_of(b), b->CP, depth--, t->site, false, {.stamp = 0}};
  t->idle = false;
  if (t->opening.TR) label_later_branch(m, t, count ? node[1].choice->TR : m->TR);
  while (node++ < t->top) {
    begin_branch(t, t->depth + 1);
    if (wants_label(t)) label_first_branch(m, t, node, node < t->top ? node[1].choice->TR : m->TR);
  }
}

// The library's own clauses leave choice points while they post, but only a search binds.
static bool decides_under(const Choice *b, const Event *event) {
  bool searching = b->alternative->user || b->alternative->plain == OP_redo;
  if (event->kind != EVENT_POST) {
    const Var *x = cell_var(event->variable);
    return event->variable && (const Cell *)x < b->H &&
           (searching || is_fixed(x) || event->kind == EVENT_CONFLICT);
  }
  Var *vars[MAX_VARS];
  for (size_t n = searching ? delay_variables(event->delay, vars) : 0; n > 0; n--)
    if ((Cell *)vars[n - 1] < b->H) return true;
  return false;
}

static void begin_moment(Machine *m, Trace *t, const Event *event) {
  bool labels = wants_label(t);
  t->in_moment = true;
  t->idle = false;
  t->moment_depth = t->depth;
  t->caption = labels || keeps_moment(t) ? decision_label(m, event) : 0;
  if (!labels) return;
  give_label(t, t->caption);
  last_branch(t)->decides = true;
}

void note_decision(Machine *m, Trace *t, const Event *event) {
  if (m->testing) return;
  const Choice *b = drop_gone_nodes(m, t);
  if (event->variable && needs_register(t)) register_var(m, cell_var(event->variable));
  if (b > t->top->choice && b > t->gate->base && decides_under(b, event)) {
    if (t->in_moment) end_moment(m, t, "consistent", b);
    if (keeps_moment(t)) keep_before(m, t, b);
    add_nodes(m, t, b);
    t->top->decides = true;
    add_step(t, CALL);
  } else if (!t->undecided) {
    return;
  }
  t->undecided = false;
  begin_moment(m, t, event);
}

INLINE void resume_at(Machine *m, Trace *t, const Node *node) {
  t->conflict = (Event){0};
  t->undecided = node->decides;
  t->site = node->site;
  t->site_at = m->in_program;
  t->idle = true;
  begin_branch(t, node->depth);
  if (unlikely(t->wishes.tree)) open_later_branch(m, t, node);
  if (unlikely(keeps_moment(t)) && node->decides) keep_before(m, t, node->choice);
}

void note_retreat(Machine *m, Trace *t) {
  const Choice *b = drop_gone_nodes(m, t);
  if (t->top->choice != b) return;
  if (t->in_moment && t->top->depth <= t->moment_depth) end_moment(m, t, "fail", NULL);
  resume_at(m, t, t->top);
}

// Brings the path up to date, and returns the last choice point.
INLINE const Choice *catch_up(Machine *m, Trace *t) {
  const Choice *b = drop_gone_nodes(m, t);
  if (b > t->top->choice && b > t->gate->base) add_nodes(m, t, b);
  if (unlikely(t->opening.TR)) label_later_branch(m, t, m->TR);
  return b;
}

void note_fail(Machine *m, Trace *t, const Instr *failed) {
  const Choice *b = catch_up(m, t);
  const Node *node = t->top;
  if (t->in_moment && node->depth <= t->moment_depth) end_moment(m, t, "fail", NULL);

  Column *column = t->column;
  column->depths += t->depth;
  if (t->depth > column->high) column->high = t->depth;
  if (t->idle && failed && failed->plain == OP_redo && t->depth && !last_branch(t)->folded)
    last_branch(t)->spent = !last_branch(t)->label;
  if (unlikely(t->jumps != m->counts.jumps) && t->depth <= MAX_DEPTH)
    last_branch(t)->jump = (uint32_t)node->depth;
  t->jumps = m->counts.jumps;
  last_branch(t)->fails++;
  last_branch(t)->conflicts += t->conflict.kind == EVENT_CONFLICT;
  t->exhausted = b <= t->gate->base;
  resume_at(m, t, node);
  if (++column->fails == t->span)
    next_column(t);
  else if (t->depth < column->low)
    column->low = t->depth;
  if (!t->exhausted) add_step(t, CALL); // or a search that runs in C would leave no mark
}

void note_answer(Machine *m, Trace *t) {
  catch_up(m, t);
  t->idle = false;
  t->column->answers++;
  last_branch(t)->answers++;
  if (t->in_moment) end_moment(m, t, "answer", NULL);
}

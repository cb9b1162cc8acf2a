// Labels for the branches of a choice that narrows no domain: the variables that a branch binds,
// or else the clause that it takes.
//
//   X = 1, Y = a      digit: 1      path/2 #2      or
//
// The last branch runs after its choice point has gone, so its bindings may not be trailed. It is
// taken to bind what the first one bound.
#include <stdio.h>

#include "core/opcodes.h"
#include "prolog/io/write.h"
#include "trace/trace.h"

enum { NEAR_ENTRIES = 200, FAR_ENTRIES = 10000, SKETCH_DEPTH = 3, SKETCH_ARITY = 6 };

static uint64_t stamp(const Machine *m, const Trace *t) {
  return m->counts.collections + t->throws + 1;
}

static bool is_bound(const Cell *cell) { return !is_var(deref(*cell)); }

// The older variables that the trail shows to be bound, those with names first.
static Bound trailed_variables(Machine *m, const Opening *o, const TrailEntry *end) {
  Bound found = {.stamp = o->bound.stamp};
  size_t named = 0;
  for (const TrailEntry *entry = o->TR; entry < end && entry < o->TR + NEAR_ENTRIES; entry++) {
    const Cell *cell = (const Cell *)entry->address;
    if (entry->old != entry->address || cell >= o->H || (char *)cell < m->heap.base) continue;
    if (!is_bound(cell)) continue;
    if (cell_name(m, cell))
      found.cells[named++] = cell;
    else if (!found.cells[0])
      found.cells[0] = cell;
    if (named == MAX_BOUND || entry - o->TR > 4 * MAX_BOUND) break;
  }
  return found;
}

// NOLINTNEXTLINE(misc-no-recursion): it goes SKETCH_DEPTH deep
static Cell sketch(Machine *m, Cell term, int depth) {
  if (is_var(term)) return TERM(m, "$VAR", ATOM("_"));
  if (!is_compound(term)) return term;
  if (!depth || arity_of(term) > SKETCH_ARITY) return ATOM("...");
  Cell copy = new_compound(m, functor_of(term));
  for (size_t n = 0; n < arity_of(term); n++)
    arguments_of(copy)[n] = sketch(m, argument(term, n), depth - 1);
  return copy;
}

static void append(Machine *m, Buffer *text, const char *words) {
  buffer_append(m, text, c_text(words));
}

static void write_bindings(Machine *m, Buffer *text, const Opening *o) {
  for (size_t n = 0; n < MAX_BOUND && o->bound.cells[n]; n++) {
    const Cell *cell = o->bound.cells[n];
    if (cell >= o->H || !is_bound(cell)) continue;
    Cell name = cell_name(m, cell);
    if (!name && o->entry && is_compound(deref(*cell))) continue; // the clause says more
    if (text->length) append(m, text, ", ");
    if (name || o->procedure) {
      buffer_append(m, text, atom_text(m, name ? name : functor_name(o->procedure->functor)));
      append(m, text, name ? " = " : ": ");
    }
    write_term(m, text, sketch(m, deref(*cell), SKETCH_DEPTH),
               (Writing){.quoted = true, .numbervars = true});
  }
}

// The instruction that has made this one its choice point's alternative.
static const Instr *chooser(const Instr *alternative) {
  if (alternative->plain == OP_retry || alternative->plain == OP_trust) return alternative - 1;
  const Code *code = alternative->live->code;
  for (const Instr *i = alternative; i-- > code->instructions;)
    if (instruction_table[i->plain].traits & CHOOSES && i->k.label == alternative) return i;
  return NULL;
}

static void write_clause(Machine *m, Buffer *text, const Instr *entry) {
  const Code *code = entry->live->code;
  const Instr *start = instruction_table[entry->plain].traits & ENDS ? entry->k.label : entry;
  const Instr *other = instruction_table[entry->plain].traits & RETRIES ? chooser(entry)
                       : start == entry                                 ? entry->k.label
                                                                        : NULL;
  uint32_t clause = start ? code->clauses[start - code->instructions] : 0;
  if (start == entry && other && code->clauses[other - code->instructions] == clause) {
    append(m, text, other < entry ? "or" : "either");
  } else if (clause) {
    char numbers[48];
    (void)snprintf(numbers, sizeof numbers, "/%zu #%u", functor_arity(code->procedure->functor),
                   clause);
    buffer_append(m, text, atom_text(m, functor_name(code->procedure->functor)));
    append(m, text, numbers);
  }
}

typedef struct {
  Trace *t;
  Opening *opening;
  const TrailEntry *end;
} Labelling;

static void make_label(Machine *m, void *data) {
  const Labelling *l = data;
  Opening *o = l->opening;
  Buffer text = {0};
  write_bindings(m, &text, o);
  if (!text.length) {
    o->bound = trailed_variables(m, o, l->end);
    write_bindings(m, &text, o);
  }
  if (!text.length && o->entry) write_clause(m, &text, o->entry);
  give_label(l->t, text.length ? intern(m, buffer_text(&text)) : 0);
}

static void label_branch(Machine *m, Trace *t, Opening *o, TrailEntry *end) {
  if (o->TR <= end && m->TR - end <= FAR_ENTRIES)
    look_back(m, end, make_label, &(Labelling){t, o, end});
}

// Of a choice point of the library, CP may tell what the program called.
static Opening opening_of(const Node *node, Bound bound) {
  const Choice *b = node->choice;
  if (node->owner) return (Opening){b->alternative, node->owner->procedure, b->TR, b->H, bound};
  bool called = b->CP[-1].user && b->CP[-1].plain == OP_call;
  return (Opening){NULL, called ? b->CP[-1].k.procedure : NULL, b->TR, b->H, bound};
}

void label_first_branch(Machine *m, Trace *t, Node *node, TrailEntry *end) {
  Opening o = opening_of(node, (Bound){.stamp = stamp(m, t)});
  if (o.entry) o.entry = chooser(o.entry);
  label_branch(m, t, &o, end);
  node->bound = o.bound;
}

void open_later_branch(Machine *m, Trace *t, const Node *node) {
  t->opening.TR = NULL;
  if (!node->choice || !wants_label(t)) return;
  Bound none = {.stamp = stamp(m, t)};
  t->opening = opening_of(node, node->bound.stamp == none.stamp ? node->bound : none);
}

void label_later_branch(Machine *m, Trace *t, TrailEntry *end) {
  Opening *o = &t->opening;
  if (o->TR && o->bound.stamp == stamp(m, t) && !last_branch(t)->label && wants_label(t))
    label_branch(m, t, o, end);
  o->TR = NULL;
}

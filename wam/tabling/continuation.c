// Copying environments off the stack, and back.
//
// In the term the outermost environment comes first, and each is written as
//
//   | where it goes on | size | slots... | how many hold choice points | their numbers... |
//
// after which that of a catch/3 has its catcher and its recovery. Dead slots hold [].
#include "tabling/continuation.h"

#include "core/opcodes.h"
#include "core/procedure.h"
#include "core/query.h"
#include "core/stack.h"
#include "emulator/interpreter.h"
#include "emulator/textbook/textbook.h"
#include "emulator/unwind.h"
#include "emulator/wake.h"

typedef struct {
  const Frame *frame;
  const Instr *CP;
  const Choice *choice; // the youngest choice point that is older than the frame
  const Choice *above;  // the one after that, or NULL
} Visit;

static Builtin *function_of(const Frame *e, const Instr *CP) {
  return CP->plain == OP_continuation ? (Builtin *)int_of(e->slots[e->size - 1]) : NULL;
}

static bool commits(const Instr *i) {
  return i->plain == OP_cut_to || i->plain == OP_soft_cut || i->plain == OP_cut_perm;
}

// Whether a cut in compiled code would take away an else-branch: a choice point that the clause
// has made itself, before or after its environment, and whose alternative lies beyond the cut.
static bool cuts_else(const Machine *m, const Visit *visit, const Instr *cut, Cell target) {
  if (cut->plain == OP_soft_cut) return true;
  // The textbook engine makes a helper of each construct, and only there is a clause a branch.
  if (cut->plain == OP_cut_perm && !visit->CP[-1].live->code->procedure->owner) return false;
  const Choice *first = NULL;
  for (const Choice *b = m->B; b > cell_choice(m, target); b = b->previous) first = b;
  const Live *live = first ? first->alternative->live : NULL;
  if (!live || live->code != visit->CP[-1].live->code || first->alternative < cut) return false;
  return first <= visit->choice || (live->has_frame && first->E == visit->frame);
}

// The slot that a register was loaded from just before an instruction, from 1; or 0.
static size_t loaded_from(const Instr *start, const Instr *i, uint16_t x) {
  while (i-- > start && !(instruction_table[i->plain].traits & CALLS))
    if (i->plain == OP_put_value_perm && i->b == x) return i->a;
  return 0;
}

// A slot holds a choice point if the rest of the clause cuts to it without having written it.
static Obstacle list_compiled_choices(Machine *m, const Visit *visit, Buffer *out) {
  const Live *live = visit->CP[-1].live;
  const Instr *end = live->code->instructions + live->code->length;
  bool written[visit->frame->size + 1];
  memset(written, 0, sizeof written);
  for (const Instr *i = visit->CP; i < end && i->plain != OP_allocate; i++) {
    if (instruction_table[i->plain].operands[0] == Y_OUT && i->a <= visit->frame->size)
      written[i->a] = true;
    if (!commits(i)) continue;
    size_t y = i->plain == OP_cut_perm ? i->a : loaded_from(visit->CP, i, i->a);
    if (!y || !slot_is_live(live, y - 1) || written[y]) continue;
    if (cuts_else(m, visit, i, visit->frame->slots[y - 1])) return NEGATION;
    PUSH(m, out, Cell, make_int((int64_t)y - 1));
  }
  return NO_OBSTACLE;
}

// By the book, a level is saved just after allocate, or is handed to a construct's own procedure.
// Only such a procedure has an else-branch to cut.
static Obstacle list_textbook_choices(Machine *m, const Visit *visit, Buffer *out) {
  const Instr *start = visit->CP;
  const Code *code = start[-1].live->code;
  while (start > code->instructions && start[-1].plain != OP_allocate) start--;
  for (const Instr *i = start; i < code->instructions + code->length; i++) {
    if (i->plain == OP_deallocate) break;
    bool cuts = i->plain == OP_cut_perm && i >= visit->CP;
    if (!(cuts || i->plain == OP_get_level_perm) || !slot_is_live(visit->CP[-1].live, i->a - 1U))
      continue;
    bool own = start->plain == OP_get_level_perm && start->a == i->a;
    if (cuts && own && code->procedure->owner &&
        cuts_else(m, visit, i, visit->frame->slots[i->a - 1]))
      return NEGATION;
    PUSH(m, out, Cell, make_int(i->a - 1));
  }
  return NO_OBSTACLE;
}

// The interpreter pushes an else-branch just before the environment that commits.
static Obstacle list_interpreted_choices(Machine *m, const Visit *visit, Buffer *out) {
  Builtin *next = function_of(visit->frame, visit->CP);
  PUSH(m, out, Cell, make_int(2));
  if (next == solve) return NO_OBSTACLE;
  PUSH(m, out, Cell, make_int(SOLVE_ARITY));
  bool has_else =
      next == commit_softly || (visit->choice > cell_choice(m, visit->frame->slots[SOLVE_ARITY]) &&
                                visit->choice->arguments[0] != ATOM("fail"));
  return has_else ? NEGATION : NO_OBSTACLE;
}

// Woken goals have interrupted a clause. If it has yet to commit, some register holds a choice
// point.
static Obstacle list_interrupted_choices(Machine *m, const Frame *e, Buffer *out) {
  if (e->slots[SAVED_B0] == NIL) return NO_OBSTACLE;
  const Instr *i = hidden_pointer(e->slots[SAVED_P]);
  const Code *code = (i->live ? i->live : i[-1].live)->code;
  for (; i < code->instructions + code->length && i->plain != OP_allocate; i++)
    if (commits(i)) return ENCLOSURE;
  PUSH(m, out, Cell, make_int(SAVED_B0));
  return NO_OBSTACLE;
}

static Obstacle list_choices(Machine *m, const Visit *visit, Builtin *last, Buffer *out) {
  Builtin *next = function_of(visit->frame, visit->CP);
  if (next == solve || next == commit || next == commit_softly)
    return list_interpreted_choices(m, visit, out);
  if (next) return next == last || next == leave_catch ? NO_OBSTACLE : ENCLOSURE;
  if (visit->CP->plain == OP_resume) return list_interrupted_choices(m, visit->frame, out);
  const Live *live = visit->CP[-1].live;
  if (!live || live->code->procedure->module == ATOM("aggregate")) return ENCLOSURE;
  if (is_by_the_book(visit->CP)) return list_textbook_choices(m, visit, out);
  return list_compiled_choices(m, visit, out);
}

static Obstacle write_frame(Machine *m, const Visit *visit, Builtin *last, Buffer *out) {
  const Frame *e = visit->frame;
  PUSH(m, out, Cell, hide_pointer(visit->CP));
  PUSH(m, out, Cell, make_int(e->size));
  for (size_t n = 0; n < e->size; n++)
    PUSH(m, out, Cell, slot_is_live(visit->CP[-1].live, n) ? globalize(m, e->slots[n]) : NIL);
  size_t at = COUNT(out, Cell);
  PUSH(m, out, Cell, NIL);
  Obstacle obstacle = list_choices(m, visit, last, out);
  ITEMS(out, Cell)[at] = make_int((int64_t)(COUNT(out, Cell) - at - 1));
  if (function_of(e, visit->CP) == leave_catch)
    buffer_append(m, out, (Text){(char *)visit->above->arguments, CATCH_ARITY * sizeof(Cell)});
  return obstacle;
}

Obstacle capture_continuation(Machine *m, Builtin *last, Cell template, Continuation *taken) {
  Buffer visits = {0}, out = {0};
  Visit visit = {m->E, m->CP, m->B, NULL};
  for (;; visit.CP = visit.frame->CP, visit.frame = visit.frame->previous) {
    if ((const void *)visit.frame < (void *)m->query->base) return ENCLOSURE;
    for (; (const void *)visit.choice > (const void *)visit.frame;
         visit.choice = visit.choice->previous)
      visit.above = visit.choice;
    PUSH(m, &visits, Visit, visit);
    if (function_of(visit.frame, visit.CP) == last) break;
  }
  PUSH(m, &out, Cell, NIL);
  PUSH(m, &out, Cell, template);
  while (visits.length) {
    Obstacle obstacle = write_frame(m, &POP(&visits, Visit), last, &out);
    if (obstacle) return obstacle;
  }
  Cell functor = make_functor(ATOM("$continuation"), COUNT(&out, Cell));
  *taken = (Continuation){make_compound(m, functor, ITEMS(&out, Cell)), visit.frame};
  return NO_OBSTACLE;
}

void restore_continuation(Machine *m, Cell term) {
  Buffer choices = {0};
  const Frame *outside = m->E;
  const Cell *cell = arguments_of(term) + CONTINUATION_TEMPLATE + 1;
  while (cell < arguments_of(term) + arity_of(term)) {
    Frame *e = push_frame(m, (size_t)int_of(cell[1]));
    m->CP = hidden_pointer(cell[0]);
    cell += 2;
    for (size_t n = 0; n < e->size; n++) e->slots[n] = *cell++;
    for (int64_t count = int_of(*cell++); count > 0; count--)
      PUSH(m, &choices, Cell *, &e->slots[int_of(*cell++)]);
    if (function_of(e, m->CP) != leave_catch) continue;
    push_catch_mark(m, cell[0], cell[1]);
    cell += CATCH_ARITY;
  }
  // One cell into the next choice point: a cut stops there, and a soft cut finds nothing.
  Cell barrier = make_int(int_of(choice_cell(m, stack_top(m))) + 1);
  for (size_t n = 0; n < COUNT(&choices, Cell *); n++) *ITEMS(&choices, Cell *)[n] = barrier;
  for (Frame *e = m->E; e != outside; e = e->previous) e->cut = (uint32_t)int_of(barrier);
}

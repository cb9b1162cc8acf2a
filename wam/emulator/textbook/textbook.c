// What an instruction does besides its usual work, when it runs by the book.
#include "emulator/textbook/textbook.h"

#include "all_instructions.h"
#include "prolog/system/flags.h"

#undef INSTRUCTION

bool is_engine_textbook(Machine *m) { return flag_value(m, ATOM("engine")) == ATOM("textbook"); }

static const Instr *run_as_usual(Machine *m, const Instr *i) {
  switch (i->plain) {
#define INSTRUCTION(name, ...)                                                                     \
  case OP_##name:                                                                                  \
    return run_##name(m, i);
#include "instruction_list.h"
#undef INSTRUCTION
  default: __builtin_unreachable();
  }
}

// Dereferences a word as far as the stack goes. If the result still points there, it is unbound.
static Cell past_stack(const Machine *m, Cell word) {
  while (points_to_stack(m, word) && *address_of(word) != word) word = *address_of(word);
  return word;
}

// The usual bodies trail only what is on the heap. Takes a word that was past the stack before.
static void trail_if_bound(Machine *m, Cell word) {
  if (points_to_stack(m, word) && *address_of(word) != word && word < (Cell)m->B)
    *m->TR++ = (TrailEntry){word, word};
}

Cell globalize(Machine *m, Cell word) {
  word = past_stack(m, word);
  if (!points_to_stack(m, word)) return word;
  *address_of(word) = push_variable(m);
  trail_if_bound(m, word);
  return *address_of(word);
}

// The register or the slot that an instruction's nth operand reads, or NULL.
static Cell *input(Machine *m, const Instr *i, size_t n) {
  OperandKind kind = instruction_table[i->plain].operands[n];
  return kind == X_IN   ? &m->X[*small_operand(i, n)]
         : kind == Y_IN ? &m->E->slots[*small_operand(i, n) - 1]
                        : NULL;
}

// No term holds a variable of the stack, so only the operands themselves can be such.
static const Instr *run_and_trail(Machine *m, const Instr *i) {
  const Cell *first = input(m, i, 0), *second = input(m, i, 1);
  Cell one = first ? past_stack(m, *first) : NIL, other = second ? past_stack(m, *second) : NIL;
  const Instr *next = run_as_usual(m, i);
  trail_if_bound(m, one);
  trail_if_bound(m, other);
  return next;
}

static const Instr *write_argument(Machine *m, const Instr *i, bool local) {
  Cell value = past_stack(m, *input(m, i, 0));
  if (!points_to_stack(m, value))
    *m->H++ = value;
  else if (local)
    globalize(m, value); // the new variable is the argument
  else
    refuse_local_value(m, i);
  return NEXT;
}

// A choice point above the environment needs it whole, and leaves nothing to gain.
static void trim(Machine *m, const Instr *call) {
  check_trimming(m, call);
  if ((void *)m->E > (void *)m->B) m->E->size = call->b;
}

// Whether a call leads straight to marked code. A first call has to be prepared to tell.
static bool takes_stack_variables(Machine *m, Procedure *p) {
  if (p->entry->plain != OP_prepare && p->entry->plain != OP_link) return is_by_the_book(p->entry);
  p = resolve_procedure(m, p);
  if (!p || p->library || p->declaration) return false;
  if (p->entry->plain == OP_prepare || p->target != p) prepare_procedure(m, p);
  return is_by_the_book(p->entry);
}

static void globalize_inputs(Machine *m, const Instr *i) {
  const InstructionInfo *info = &instruction_table[i->plain];
  size_t arguments = info->traits / READS_X1;
  for (size_t n = 0; info->operands[n]; n++) {
    Cell *place = input(m, i, n);
    Cell word = place ? globalize(m, *place) : 0;
    if (info->operands[n] == X_IN) m->X[*small_operand(i, n)] = word;
    if (info->operands[n] == ARGUMENTS) arguments = *small_operand(i, n);
    const Registers *list = info->operands[n] == REGISTERS ? wide_operand(i, n)->registers : NULL;
    for (size_t k = 0; list && k < list->count; k++)
      m->X[list->numbers[k]] = globalize(m, m->X[list->numbers[k]]);
  }
  for (size_t n = 1; n <= arguments; n++) m->X[n] = globalize(m, m->X[n]);
}

// Drops the bindings that only the choice points which a cut has removed would have undone.
static const Instr *cut_and_tidy(Machine *m, const Instr *i) {
  const Choice *removed = m->B, *guard = m->guard;
  const Instr *next = run_as_usual(m, i);
  if (next != NEXT || m->B >= removed || m->guard != guard) return next;
  while (removed->previous > m->B) removed = removed->previous;
  TrailEntry *kept = removed->TR;
  for (const TrailEntry *entry = kept; entry < m->TR; entry++) {
    const Cell *place = address_of(entry->address);
    bool younger = points_to_stack(m, entry->address) ? (void *)place > (void *)m->B
                                                      : place >= m->HB && place < m->H;
    if (!younger || entry->old != entry->address) *kept++ = *entry;
  }
  m->TR = kept;
  return next;
}

const Instr *run_by_the_book(Machine *m, const Instr *i) {
  switch (i->plain) {
  case OP_put_variable_perm: X(b) = Y(a) = (Cell)&Y(a); return NEXT;
  case OP_put_unsafe_value_perm:
    X(b) = past_stack(m, Y(a));
    if (points_to_stack(m, X(b)) && X(b) > (Cell)m->E) X(b) = globalize(m, X(b));
    return NEXT;
  case OP_unify_value_perm:
  case OP_unify_value_temp: return m->S ? run_and_trail(m, i) : write_argument(m, i, false);
  case OP_unify_local_value_perm:
  case OP_unify_local_value_temp: return m->S ? run_and_trail(m, i) : write_argument(m, i, true);
  case OP_get_value_perm:
  case OP_get_value_temp:
  case OP_get_constant:
  case OP_get_nil:
  case OP_get_term:
  case OP_get_structure:
  case OP_get_list: return run_and_trail(m, i);
  case OP_neck_cut:
  case OP_cut:
  case OP_cut_perm:
  case OP_cut_to: return cut_and_tidy(m, i);
  case OP_deallocate: check_deallocation(m, i); break;
  case OP_call:
  case OP_execute:
    if (i->plain == OP_call && i->live->has_frame) trim(m, i);
    if (!takes_stack_variables(m, i->k.procedure)) globalize_inputs(m, i);
    break;
  case OP_get_variable_perm:
  case OP_get_variable_temp:
  case OP_put_value_perm:
  case OP_put_value_temp:
  case OP_switch_on_term:
  case OP_switch_on_type:
  case OP_switch_on_constant:
  case OP_switch_on_structure: break;
  default: globalize_inputs(m, i);
  }
  return run_as_usual(m, i);
}

BUILTIN(by_the_book, "$by_the_book(:Name/Arity)", "The procedure's code runs by the book.") {
  const Procedure *p = resolve_procedure(m, need_procedure(m, a[0], ATOM("user")));
  return p && p->code && is_by_the_book(p->code->instructions);
}

// The stack for a snapshot. A frame is (address kind owner fields), and a field (label name value),
// where the value is a word, an address, (:CODE address name), or NIL if it is not in use.
#include "stepper/stepper.h"

#include <stdio.h>

#include "core/builtin.h"
#include "emulator/textbook/textbook.h"
#include "emulator/wake.h"

enum { SHOWN_FRAMES = 100, SHOWN_SLOTS = 128 };

cl_object point_object(const Instr *i) {
  if (!i) return ECL_NIL;
  const char *name = i->plain < OP_STOP ? instruction_table[i->plain].name : "stop";
  return cl_list(3, KEYWORD("CODE"), FIXNUM(i), lisp_string(c_text(name)));
}

cl_object stack_address(const View *v, const void *address) {
  return (const Word *)address >= v->s->stack ? FIXNUM((const Word *)address - v->s->stack)
                                              : ECL_NIL;
}

static Word note_at(const View *v, const void *address) {
  return v->stack_notes[(const Word *)address - v->s->stack];
}

cl_object slot_object(const View *v, const Cell *slot) {
  for (const Word *word = slot - WORDS(sizeof(Frame)); word >= v->s->stack; word--) {
    const Instr *maker = noted_instruction(note_at(v, word));
    if (maker && maker->plain == OP_allocate)
      return ecl_cons(stack_address(v, word), FIXNUM(slot - ((const Frame *)word)->slots + 1));
  }
  return ECL_NIL;
}

static void add_field(cl_object *fields, const char *label, cl_object name, cl_object value) {
  *fields = ecl_cons(cl_list(3, lisp_string(c_text(label)), name, value), *fields);
}

static void add_numbered(cl_object *fields, char letter, size_t number, cl_object name,
                         cl_object value) {
  char label[24];
  snprintf(label, sizeof label, "%c%zu", letter, number);
  add_field(fields, label, name, value);
}

// A built-in keeps C pointers as integers, and they differ from run to run.
static cl_object private_word(const View *v, Cell word) {
  return is_int(word) && (uint64_t)int_of(word) >> 32 ? ECL_NIL : word_object(v, word);
}

static const Instr *allocator(const View *v, const Frame *e) {
  const Instr *maker = e > v->s->exit ? noted_instruction(note_at(v, e)) : NULL;
  return maker && maker->plain == OP_allocate ? maker : NULL;
}

cl_object continuation_object(const View *v, const Frame *e, const Instr *CP) {
  if (allocator(v, e)) e = e->previous;
  return e <= v->s->exit && CP->plain == OP_continuation ? ECL_NIL : point_object(CP);
}

// A procedure that has not been called yet has no code to point into.
static cl_object resumption_object(const View *v, const Instr *P) {
  const InstructionInfo *info = &instruction_table[P->plain];
  bool entry = info->traits & INTERNAL && info->operands[0] == PROCEDURE;
  return entry ? functor_string(v, P->k.procedure->functor) : point_object(P);
}

static cl_object exception_frame(const View *v, const Frame *e, cl_object fields) {
  const Cell *saved = e->slots;
  add_field(&fields, "P", ECL_NIL, resumption_object(v, hidden_pointer(saved[SAVED_P])));
  add_field(&fields, "CP", ECL_NIL,
            continuation_object(v, e->previous, hidden_pointer(saved[SAVED_CP])));
  if (is_int(saved[SAVED_B0]))
    add_field(&fields, "B0", ECL_NIL, stack_address(v, cell_choice(v->m, saved[SAVED_B0])));
  for (size_t n = SAVED_REGISTERS; n < e->size && n < SHOWN_SLOTS; n++)
    add_numbered(&fields, 'X', n - SAVED_REGISTERS + 1, ECL_NIL, word_object(v, saved[n]));
  return cl_list(4, stack_address(v, e), KEYWORD("EXCEPTION"), ECL_NIL, cl_nreverse(fields));
}

static cl_object frame_object(const View *v, const Frame *e) {
  const Instr *maker = noted_instruction(note_at(v, e));
  bool own = maker && maker->plain == OP_allocate;
  cl_object fields = ECL_NIL;
  add_field(&fields, "CE", ECL_NIL, stack_address(v, e->previous));
  if (maker && maker->plain == OP_resume) return exception_frame(v, e, fields);
  add_field(&fields, "CP", ECL_NIL, continuation_object(v, e->previous, e->CP));
  if (own && maker[1].plain == OP_save_cut_pointer && (v->p->P != maker + 1 || v->p->E != e))
    add_field(&fields, "cut", ECL_NIL, stack_address(v, cell_choice(v->m, make_int(e->cut))));
  for (size_t n = 0; n < e->size && n < SHOWN_SLOTS; n++) {
    Word note = own && is_atom(note_at(v, &e->slots[n])) ? note_at(v, &e->slots[n]) : 0;
    cl_object value = note ? noted_word(v, e->slots[n], note) : ECL_NIL;
    if (!own && (is_int(e->slots[n]) || is_atom(e->slots[n])) && n > 0) continue;
    add_numbered(&fields, 'Y', n + 1, atom_string(v, note),
                 own ? value : private_word(v, e->slots[n]));
  }
  return cl_list(4, stack_address(v, e), own ? KEYWORD("ENVIRONMENT") : KEYWORD("CONTINUATION"),
                 own ? point_object(maker) : ECL_NIL, cl_nreverse(fields));
}

static cl_object choice_object(const View *v, const Choice *b) {
  const Procedure *maker = noted_procedure(note_at(v, b));
  const Live *live = b->alternative->live;
  cl_object fields = ECL_NIL, owner = ECL_NIL;
  add_field(&fields, "alt", ECL_NIL, point_object(b->alternative));
  add_field(&fields, "B", ECL_NIL, stack_address(v, b->previous));
  add_field(&fields, "B0", ECL_NIL, stack_address(v, b->B0));
  add_field(&fields, "E", ECL_NIL, stack_address(v, b->E));
  add_field(&fields, "CP", ECL_NIL, continuation_object(v, b->E, b->CP));
  add_field(&fields, "H", ECL_NIL, heap_address(v, b->H));
  add_field(&fields, "TR", ECL_NIL, FIXNUM(b->TR - v->p->first_entry));
  for (size_t n = 0; n < b->arity && n < SHOWN_SLOTS; n++) {
    cl_object value = live ? noted_word(v, b->arguments[n], note_at(v, &b->arguments[n]))
                           : private_word(v, b->arguments[n]);
    if (value != ECL_NIL && register_is_live(live, n))
      add_numbered(&fields, is_by_the_book(b->alternative) ? 'A' : 'X', n + 1, ECL_NIL, value);
  }
  if (b->alternative->user)
    owner = point_object(b->alternative);
  else if (maker)
    owner = functor_string(v, maker->functor);
  return cl_list(4, stack_address(v, b), KEYWORD("CHOICE"), owner, cl_nreverse(fields));
}

// The frames that E and B lead to, from the top down: the youngest of those waiting comes next.
cl_object stack_objects(const View *v) {
  const Frame *waiting[SHOWN_FRAMES + 1] = {v->p->E};
  size_t count = 1;
  const Choice *b = v->p->B;
  cl_object frames = ECL_NIL;
  for (size_t shown = 0; shown < SHOWN_FRAMES; shown++) {
    const Frame *e = NULL;
    for (size_t n = 0; n < count; n++) e = waiting[n] > e ? waiting[n] : e;
    if ((const Word *)b < v->s->stack && (const Word *)e < v->s->stack) return frames;
    if (!e || (const void *)b > (const void *)e) {
      frames = ecl_cons(choice_object(v, b), frames);
      waiting[count++] = b->E;
      b = b->previous;
    } else {
      frames = ecl_cons(frame_object(v, e), frames);
      for (size_t n = 0; n < count; n++) waiting[n] = waiting[n] == e ? e->previous : waiting[n];
    }
  }
  return frames;
}

// Notes on the machine's words: the names of variables, which registers and slots are in use, and
// who made each frame and each delay record.
#include "stepper/stepper.h"

#include "core/stack.h"
#include "emulator/wake.h"
#include "trace/trace.h"

// How many environments a step looks through, so that a deep stack does not slow each one down.
enum { NEAR_FRAMES = 64 };

Word *heap_note(Machine *m, Stepper *s, const void *address) {
  size_t index = (const Cell *)address - s->floor;
  if (index >= s->named) s->named = index + 1;
  return reserve_words(m, &s->heap_notes, index) + index;
}

Word *stack_note(Machine *m, Stepper *s, const void *address) {
  size_t index = (const Word *)address - s->stack;
  return reserve_words(m, &s->stack_notes, index) + index;
}

static void drop_heap_notes(Stepper *s, const Cell *from) {
  for (; s->named > (size_t)(from - s->floor); s->named--) s->heap_notes.words[s->named - 1] = 0;
}

// A variable keeps the first name that it gets.
void name_variable(Machine *m, Stepper *s, Cell term, Cell name) {
  while (points_to_stack(m, term) && *address_of(term) != term) term = *address_of(term);
  for (Cell *cell; is_var(term) && (cell = address_of(term)) >= s->base->H && cell < m->H;
       term = *cell) {
    Word *note = heap_note(m, s, cell);
    if (*note) return;
    if (*cell != term) continue;
    *note = cell >= s->step.H ? name : BORROWED(name);
    s->step.named = true;
  }
}

void use_registers(Stepper *s, size_t count) {
  for (size_t n = 1; n <= SHOWN_REGISTERS; n++) {
    Cell *note = &s->processor.X_notes[n];
    *note = n > count ? 0 : *note == A_CHOICE ? A_CHOICE : IN_USE;
  }
}

static bool holds(const Code *code, const Instr *i) {
  return i >= code->instructions && i < code->instructions + code->length;
}

static const NamedCode *named_code(Machine *m, Stepper *s, const Instr *i) {
  NamedCode *codes = (NamedCode *)s->codes.words;
  for (size_t n = 0; n < s->code_count; n++, s->last_code = (s->last_code + 1) % s->code_count)
    if (holds(codes[s->last_code].code, i)) return &codes[s->last_code];
  const Code *code = code_containing(m, i);
  if (!code) return NULL;
  cl_object names = call_aside(m, s, SYMBOL("CODE-NAMES"), FIXNUM(i));
  codes = (NamedCode *)reserve_words(m, &s->codes, (s->code_count + 1) * WORDS(sizeof *codes));
  codes[s->last_code = s->code_count++] = (NamedCode){code, names};
  return &codes[s->last_code];
}

bool note_arrival(Machine *m, Stepper *s, const Instr *i) {
  const NamedCode *named =
      instruction_table[i->plain].traits & INTERNAL ? NULL : named_code(m, s, i);
  if (!named) return false;
  bool first = i == named->code->instructions;
  bool returned = !first && instruction_table[i[-1].plain].traits & CALLS;
  if (first || returned)
    use_registers(s, first ? functor_arity(named->code->procedure->functor) : 0);
  return returned;
}

// NULL for a slot or a register that is not shown.
static Word *place_note(Machine *m, Stepper *s, bool is_slot, size_t number) {
  if (is_slot ? m->E <= s->exit || number > m->E->size : number > SHOWN_REGISTERS) return NULL;
  return is_slot ? stack_note(m, s, &m->E->slots[number - 1]) : &s->processor.X_notes[number];
}

static void name_place(Machine *m, Stepper *s, bool is_slot, size_t number, Cell name) {
  Word *note = place_note(m, s, is_slot, number);
  if (!note || !*note) return;
  *note = name;
  name_variable(m, s, is_slot ? m->E->slots[number - 1] : m->X[number], name);
}

// Whether an instruction fetches a choice point, or copies one.
static bool yields_choice(Machine *m, Stepper *s, const Instr *i) {
  const Word *source;
  switch (i->plain) {
  case OP_get_choice:
  case OP_get_level:
  case OP_get_level_perm: return true;
  case OP_get_variable_perm:
  case OP_get_variable_temp: source = place_note(m, s, false, i->b); break;
  case OP_put_value_temp: source = place_note(m, s, false, i->a); break;
  case OP_put_value_perm: source = place_note(m, s, true, i->a); break;
  default: return false;
  }
  return source && *source == A_CHOICE;
}

// Each entry is (:X number name) or (:Y number name).
static void note_names(Machine *m, Stepper *s, const Instr *i) {
  const NamedCode *named = named_code(m, s, i);
  if (!named || named->names == ECL_NIL) return;
  char *scratch = m->scratch_top;
  for (cl_object rest = named->names->vector.self.t[i - named->code->instructions]; rest != ECL_NIL;
       rest = ECL_CONS_CDR(rest)) {
    cl_object entry = ECL_CONS_CAR(rest);
    name_place(m, s, ECL_CONS_CAR(entry) == KEYWORD("Y"), ecl_fixnum(ecl_cadr(entry)),
               intern(m, string_from_lisp(m, ecl_caddr(entry))));
  }
  m->scratch_top = scratch;
}

void note_frame(Machine *m, Stepper *s, const Frame *e, const Instr *instruction) {
  *stack_note(m, s, e) = (Word)instruction;
  if (e > s->step.E || instruction->plain == OP_allocate)
    *stack_note(m, s, &e->CP) = hide_pointer(s->called);
}

const Procedure *frame_maker(Machine *m, Stepper *s) {
  return m->E > s->exit ? noted_procedure(*stack_note(m, s, &m->E->CP)) : NULL;
}

// Between procedures CP belongs to E, and tells the environments that C has pushed.
static void note_own_frames(Machine *m, Stepper *s) {
  const Instr *CP = m->CP;
  size_t patience = NEAR_FRAMES;
  for (const Frame *e = m->E; e > s->exit && patience--; CP = e->CP, e = e->previous) {
    if (CP->plain != OP_resume && CP->plain != OP_continuation) return;
    note_frame(m, s, e, CP);
  }
}

void note_start(Machine *m, Stepper *s, const Instr *i) {
  s->pending = i;
  if (!(instruction_table[i->plain].traits & INTERNAL)) return;
  if (i->plain == OP_resume) {
    use_registers(s, m->E->size - SAVED_REGISTERS);
    s->called = frame_maker(m, s);
  } else if (i->plain != OP_prepare && i->plain != OP_link) {
    use_registers(s, 0);
  }
}

static void note_operands(Machine *m, Stepper *s, const Instr *i) {
  const InstructionInfo *info = &instruction_table[i->plain];
  if (i->plain == OP_allocate) {
    size_t words = WORDS(sizeof(Frame)) + i->a;
    memset(stack_note(m, s, m->E->slots + i->a) - words, 0, words * sizeof(Word));
    note_frame(m, s, m->E, i);
  }
  if (info->traits & (CALLS | LEAVES) && (info->operands[1] == ARGUMENTS || !info->operands[0]))
    use_registers(s, info->operands[0] ? i->a : 0);
  Cell holds = yields_choice(m, s, i) ? A_CHOICE : IN_USE;
  for (size_t n = 0; info->operands[n]; n++) {
    bool written = info->operands[n] == X_OUT || info->operands[n] == Y_OUT;
    Word *note =
        written ? place_note(m, s, info->operands[n] == Y_OUT, *small_operand(i, n)) : NULL;
    if (note) *note = holds;
  }
  if (i->user) note_names(m, s, i);
}

// The collector moves the words and not their notes.
static void forget_after_collection(Machine *m, Stepper *s) {
  s->processor.collections = m->counts.collections;
  drop_heap_notes(s, s->floor);
}

// What has run since the last notes has ended, or been interrupted.
void note_end(Machine *m, Stepper *s) {
  const Instr *i = s->pending;
  s->pending = NULL;
  if (s->processor.collections != m->counts.collections) forget_after_collection(m, s);
  drop_heap_notes(s, m->H);
  for (const Choice *b = m->B; b > s->noted && b > s->base; b = b->previous) {
    *stack_note(m, s, b) = hide_pointer(s->called);
    for (size_t n = 0; n < b->arity && n < SHOWN_REGISTERS; n++)
      *stack_note(m, s, &b->arguments[n]) = s->processor.X_notes[n + 1] == A_CHOICE ? A_CHOICE : 0;
  }
  s->noted = m->B;
  if (i && !(instruction_table[i->plain].traits & INTERNAL))
    note_operands(m, s, i);
  else if (!i || i->plain != OP_resume)
    note_own_frames(m, s);
}

// Backtracking does not restore slots, so those that it does not need hold leftovers.
void note_backtrack(Machine *m, Stepper *s) {
  const Choice *b = m->B;
  const Live *live = b->alternative->live;
  use_registers(s, 0);
  for (size_t n = 0; live && n < b->arity && n < SHOWN_REGISTERS; n++)
    if (register_is_live(live, n))
      s->processor.X_notes[n + 1] = *stack_note(m, s, &b->arguments[n]) ? A_CHOICE : IN_USE;
  if (b <= s->base || !b->E) return;
  s->called = noted_procedure(*stack_note(m, s, b));
  if (!live || !live->has_frame) live = b->CP[-1].live;
  size_t patience = NEAR_FRAMES;
  for (const Frame *e = b->E; e > s->exit && patience--; live = e->CP[-1].live, e = e->previous)
    for (size_t n = 0; n < e->size; n++)
      if (!slot_is_live(live, n)) *stack_note(m, s, &e->slots[n]) = 0;
}

Origin site_of(const Stepper *s, const Delay *d) {
  return d->origin < s->site_count && s->sites.words[d->origin] ? s->sites.words[d->origin]
                                                                : NOWHERE;
}

// A trace numbers the records by their sites too, and has done so by now.
void note_post(Machine *m, Stepper *s, Delay *d) {
  Origin site = m->wake.running ? site_of(s, m->wake.running) : s->site;
  if (!is_tracing(m)) {
    d->origin = 1;
    while (d->origin < s->site_count && s->sites.words[d->origin] != site) d->origin++;
  }
  reserve_words(m, &s->sites, d->origin)[d->origin] = site;
  if (d->origin >= s->site_count) s->site_count = d->origin + 1;
}

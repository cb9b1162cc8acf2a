// A step and the machine after it, as Lisp lists. analysis/views/snapshot.lisp names their parts.
#include "stepper/stepper.h"

// Of a large machine a snapshot has the youngest part, and the older cells that a step changed.
enum { SHOWN_CELLS = 20000, SHOWN_ITEMS = 2000, SHOWN_ENTRIES = 500, SHOWN_RANGES = 64 };

static cl_object text_object(const char *text) { return lisp_string(c_text(text)); }

static cl_object bound_object(int64_t value) {
  return value <= INF ? KEYWORD("INF") : value >= SUP ? KEYWORD("SUP") : ecl_make_int64_t(value);
}

// Ranges (low . high), and then atoms as strings. :MORE stands for what is left out.
static cl_object domain_object(const View *v, const Var *x) {
  if (!has_domain(x)) return ECL_NIL;
  size_t count, shown = 0;
  const Range *ranges = domain_ranges(v->m, x, &count);
  cl_object integers = ECL_NIL, atoms = ECL_NIL;
  for (const Range *range = ranges; range < ranges + count && shown <= SHOWN_RANGES; range++) {
    if (range->low < FIRST_ATOM && shown++ < SHOWN_RANGES)
      integers = ecl_cons(ecl_cons(bound_object(range->low), bound_object(range->high)), integers);
    for (int64_t value = greater(range->low, FIRST_ATOM);
         value <= range->high && shown++ < SHOWN_RANGES; value++)
      atoms = ecl_cons(term_string(v, value_cell(value)), atoms);
  }
  return cl_nconc(3, cl_nreverse(integers), cl_sort(2, atoms, SYMBOL_IN("CL", "STRING<")),
                  shown > SHOWN_RANGES ? ecl_list1(KEYWORD("MORE")) : ECL_NIL);
}

// (:VARIABLE domain watchers attributes)
static cl_object variable_object(const View *v, const Var *x) {
  cl_object watchers = ECL_NIL;
  for (Change change = 0; change < CHANGES; change++) {
    size_t patience = SHOWN_ENTRIES;
    FOR_WATCHERS(d, x, change) {
      if (!patience--) break;
      if (!is_dead(d) && is_own(v, d)) watchers = ecl_cons(heap_address(v, d), watchers);
    }
  }
  return cl_list(4, KEYWORD("VARIABLE"), domain_object(v, x), cl_nreverse(watchers),
                 x->attributes == NIL ? ECL_NIL : term_string(v, x->attributes));
}

// NIL, a point, or (:PLACE file line).
static cl_object site_object(const View *v, Origin site) {
  if (!is_place_origin(site)) return point_object(origin_instruction(site));
  Place place = origin_place(v->m, site);
  return cl_list(3, KEYWORD("PLACE"), atom_string(v, place.file), FIXNUM(place.line));
}

// A record's goal is what the program wrote, unless the compiler has given that a name of its own.
static cl_object goal_string(const View *v, const Delay *d) {
  Machine *m = v->m;
  Cell goal = checked_term(v, d->goal), *top = m->H;
  if (goal && has_functor(goal, FUNCTOR(":", 2))) goal = checked_argument(v, goal, 1);
  bool written = goal && is_compound(goal) && atom_text(m, name_of(goal)).bytes[0] != '$';
  Cell shown = !written && d->origin && class_of(d)->show ? class_of(d)->show(m, d) : 0;
  Processor wider = *v->p;
  View view = *v;
  wider.H = m->H;
  view.p = &wider;
  cl_object text = term_string(&view, shown ? shown : goal);
  m->H = top;
  return text;
}

// (:DELAY class level goal dead site variables)
static cl_object delay_object(const View *v, const Delay *d) {
  const cl_object levels[] = {KEYWORD("CHEAP"), KEYWORD("COSTLY"), KEYWORD("GOAL")};
  cl_object variables = ECL_NIL;
  for (size_t n = link_count(d) < SHOWN_ENTRIES ? link_count(d) : SHOWN_ENTRIES; n-- > 0;) {
    const Var *x = delay_vars(d)[n];
    if (is_own(v, x) && header_kind(header_of(x)) == BOX_VAR)
      variables = ecl_cons(heap_address(v, x), variables);
  }
  return cl_list(7, KEYWORD("DELAY"), text_object(class_of(d)->name), levels[class_of(d)->level],
                 goal_string(v, d), ecl_make_bool(is_dead(d)), site_object(v, site_of(v->s, d)),
                 variables);
}

// (address size name word detail). A box has the address that its pointers have, after the header.
static cl_object item_object(const View *v, const Cell *item) {
  size_t size = next_item(item) - item;
  const Cell *start = item + (size > 1);
  cl_object word = ECL_NIL, detail = ECL_NIL;
  switch (size == 1 ? BOX_DATA : header_kind(*item)) {
  case BOX_VAR:
    detail = variable_object(v, (const Var *)start), word = word_object(v, *start);
    break;
  case BOX_DELAY: detail = delay_object(v, (const Delay *)start); break;
  case BOX_TERM:
  case BOX_DATA: word = size == 1 ? word_object(v, *item) : ECL_NIL; break;
  default: word = word_object(v, tagged(start, BOX));
  }
  return cl_list(5, heap_address(v, start), FIXNUM(size), atom_string(v, label_of(v, start)), word,
                 detail);
}

static void mark_step(const View *v, size_t number, bool *touched) {
  const History *h = &v->s->history;
  if (number >= h->end) return;
  const Moment *moment = moment_at(h, number);
  const void *subjects[] = {moment->step.delay, address_of(moment->step.emptied)};
  for (size_t n = 0; n < 2; n++)
    if (is_own(v, subjects[n])) touched[(const Cell *)subjects[n] - v->p->first_cell] = true;
  for (size_t n = 0; n < moment->count && moment->count < SHOWN_CELLS; n++) {
    const Cell *cell = v->s->floor + moment->flips[n].index;
    if (moment->flips[n].region == HEAP && is_own(v, cell)) touched[cell - v->p->first_cell] = true;
  }
}

static cl_object heap_objects(const View *v) {
  const Cell *origin = v->p->first_cell, *top = v->p->H;
  bool *touched = scratch_zeroed(v->m, top - origin + 1);
  mark_step(v, v->s->history.cursor, touched);
  mark_step(v, v->s->history.cursor + 1, touched);
  cl_object items = ECL_NIL;
  size_t older = 0;
  for (const Cell *item = origin, *next; item < top && (next = next_item(item)) <= top; item = next)
    if (top - item <= SHOWN_CELLS || memchr(touched + (item - origin), true, next - item) ||
        (label_of(v, item + (next - item > 1)) && older++ < SHOWN_ITEMS))
      items = ecl_cons(item_object(v, item), items);
  return cl_nreverse(items);
}

// (number address old slot), where the old value is a word or the bits of a number.
static cl_object trail_objects(const View *v) {
  cl_object entries = ECL_NIL;
  for (const TrailEntry *entry = v->p->TR;
       entry-- > v->p->first_entry && v->p->TR - entry <= SHOWN_ENTRIES;) {
    TrailedKind kind = entry->address & 3;
    Cell *place = (Cell *)(entry->address - kind);
    cl_object old = kind == TRAILED_RAW               ? ecl_make_int64_t((int64_t)entry->old)
                    : kind == TRAILED_LINK            ? KEYWORD("LINK")
                    : address_of(entry->old) == place ? KEYWORD("UNBOUND")
                                                      : term_string(v, entry->old);
    entries =
        ecl_cons(cl_list(4, FIXNUM(entry - v->p->first_entry), heap_address(v, place), old,
                         points_to_stack(v->m, entry->address) && entry->address < (Word)v->p->B
                             ? slot_object(v, place)
                             : ECL_NIL),
                 entries);
  }
  return entries;
}

// A bound Var stands on the wake list for the records that wait for its value.
static cl_object with_waiting(const View *v, const Var *x, Change change, cl_object records) {
  FOR_WATCHERS(d, x, change) {
    if (is_dead(d) || d->next || ecl_memql(heap_address(v, d), records) != ECL_NIL) continue;
    records = ecl_cons(heap_address(v, d), records);
  }
  return records;
}

static cl_object wake_objects(const View *v) {
  cl_object records = v->p->waking ? ecl_list1(heap_address(v, v->p->waking)) : ECL_NIL;
  for (const Var *x = v->p->wake.first_bound; x; x = x->next)
    records = with_waiting(v, x, ON_IDENTITY, with_waiting(v, x, ON_VALUE, records));
  for (Level level = CHEAP; level < LEVELS; level++)
    for (const Delay *d = v->p->wake.first[level]; d; d = d->next == d ? NULL : d->next)
      records = ecl_cons(heap_address(v, d), records);
  return cl_nreverse(records);
}

// (number name word)
static cl_object register_objects(const View *v) {
  cl_object registers = ECL_NIL;
  for (size_t n = SHOWN_REGISTERS; n > 0; n--) {
    cl_object word = v->p->X_notes[n] ? noted_word(v, v->p->X[n], v->p->X_notes[n]) : ECL_NIL;
    if (word != ECL_NIL)
      registers =
          ecl_cons(cl_list(3, FIXNUM(n), atom_string(v, v->p->X_notes[n]), word), registers);
  }
  return registers;
}

static cl_object pointer_objects(const View *v) {
  const Processor *p = v->p;
  cl_object busy =
      cl_list(6, KEYWORD("FIRE"), text_object(p->busy.fire ? "true" : "false"), KEYWORD("COUNT"),
              FIXNUM(p->busy.count), KEYWORD("DLYRCRD"), heap_address(v, p->busy.record));
  cl_object rest =
      cl_listX(3, KEYWORD("TR"), FIXNUM(p->TR - p->first_entry), v->s->busy ? busy : ECL_NIL);
  if (v->s->textbook)
    rest = cl_listX(3, KEYWORD("MODE"), text_object(p->S ? "read" : "write"), rest);
  return cl_listX(17, KEYWORD("P"), point_object(p->P), KEYWORD("CP"),
                  p->E < v->s->exit ? ECL_NIL : continuation_object(v, p->E, p->CP), KEYWORD("E"),
                  stack_address(v, p->E), KEYWORD("B"), stack_address(v, p->B), KEYWORD("B0"),
                  stack_address(v, p->B0), KEYWORD("H"), heap_address(v, p->H), KEYWORD("HB"),
                  heap_address(v, p->HB), KEYWORD("S"), heap_address(v, p->S), rest);
}

static cl_object operand_objects(const Instr *i) {
  const uint8_t *kinds = instruction_table[i->plain].operands;
  const cl_object names[] = {
      [X_IN] = KEYWORD("X-IN"),   [X_OUT] = KEYWORD("X-OUT"),   [Y_IN] = KEYWORD("Y-IN"),
      [Y_OUT] = KEYWORD("Y-OUT"), [NUMBER] = KEYWORD("NUMBER"), [ARGUMENTS] = KEYWORD("ARGUMENTS")};
  cl_object operands = ECL_NIL;
  for (size_t n = 0; kinds[n]; n++) {
    if (kinds[n] <= ARGUMENTS)
      operands = ecl_cons(ecl_cons(names[kinds[n]], FIXNUM(*small_operand(i, n))), operands);
    for (size_t r = 0; kinds[n] == REGISTERS && r < wide_operand(i, n)->registers->count; r++)
      operands = ecl_cons(ecl_cons(names[X_IN], FIXNUM(wide_operand(i, n)->registers->numbers[r])),
                          operands);
  }
  for (size_t n = 1; n <= instruction_table[i->plain].traits / READS_X1; n++)
    operands = ecl_cons(ecl_cons(names[X_IN], FIXNUM(n)), operands);
  return cl_nreverse(operands);
}

static cl_object flag_objects(const Step *step) {
  bool own = step->kind == STEP_INSTRUCTION;
  unsigned traits = own ? instruction_table[step->instruction->plain].traits : 0;
  cl_object flags = ECL_NIL;
#define FLAG(name, test) flags = (test) ? ecl_cons(KEYWORD(name), flags) : flags
  FLAG("FAILED", step->failed);
  FLAG("CONFLICT", step->conflict);
  FLAG("THREW", step->threw);
  FLAG("BUSY", step->busy);
  FLAG("INTERRUPTED", step->interrupted);
  FLAG("OPENS", traits & OPENS);
  FLAG("UNIFIES", traits & UNIFIES);
  FLAG("CALLS", traits & CALLS);
  FLAG("LEAVES", traits & LEAVES);
  FLAG("ENDS", traits & ENDS);
  FLAG("RULE", own && step->instruction->plain == OP_fire_rule);
  FLAG("LIBRARY",
       step->procedure &&
           (step->procedure->target ? step->procedure->target : step->procedure)->library);
#undef FLAG
  return flags;
}

// (size from to statement...)
static cl_object lesson_object(const View *v, const Step *step) {
  const Learnt *learnt = &step->learnt;
  if (step->kind != STEP_LEARN) return ECL_NIL;
  cl_object texts = ECL_NIL;
  for (size_t n = learnt->size < SHOWN_STATEMENTS ? learnt->size : SHOWN_STATEMENTS; n-- > 0;) {
    Buffer text = {0};
    Cell name = argument(variable_sketch(v, tagged(learnt->clause[n].x, VAR)), 0);
    write_statement(v->m, &text, atom_text(v->m, name), learnt->clause[n]);
    texts = ecl_cons(lisp_string(buffer_text(&text)), texts);
  }
  return cl_listX(4, FIXNUM(learnt->size), FIXNUM(learnt->from), FIXNUM(learnt->to), texts);
}

// (number kind point effect operands flags procedure delay emptied ball pivot lesson)
static cl_object step_object(const View *v, const Step *step) {
  const cl_object kinds[] = {KEYWORD("START"),   KEYWORD("INSTRUCTION"), KEYWORD("META-CALL"),
                             KEYWORD("LIBRARY"), KEYWORD("WAKE"),        KEYWORD("PIVOT"),
                             KEYWORD("LEARN"),   KEYWORD("RESTART"),     KEYWORD("BACKTRACK"),
                             KEYWORD("THROW"),   KEYWORD("CATCH"),       KEYWORD("UNCAUGHT"),
                             KEYWORD("ANSWER"),  KEYWORD("EXHAUSTED")};
  const Instr *i = step->kind == STEP_INSTRUCTION ? step->instruction : NULL;
  const Procedure *p = i && i->plain == OP_interpret ? i->k.procedure : step->procedure;
  return cl_list(12, FIXNUM(step->number), kinds[step->kind], point_object(step->instruction),
                 i ? text_object(instruction_table[i->plain].effect) : ECL_NIL,
                 i ? operand_objects(i) : ECL_NIL, flag_objects(step),
                 p ? functor_string(v, p->functor) : ECL_NIL, heap_address(v, step->delay),
                 heap_address(v, address_of(step->emptied)), atom_string(v, step->ball),
                 cl_list(2, heap_address(v, address_of(step->pivot[0])),
                         heap_address(v, address_of(step->pivot[1]))),
                 lesson_object(v, step));
}

static void take_snapshot(View *v, void *result) {
  const History *h = &v->s->history;
  label_variables(v);
  *(cl_object *)result =
      cl_list(10, FIXNUM(v->s->variables), step_object(v, &moment_at(h, h->cursor)->step),
              pointer_objects(v), register_objects(v), heap_objects(v), stack_objects(v),
              trail_objects(v), wake_objects(v), FIXNUM(v->p->collections), unknown_objects(v));
}

// (%snapshot earlier) is of the step at the cursor, or of the one before it in the history; or NIL.
PRIMITIVE(snapshot, "%SNAPSHOT") {
  Stepper *s = the_stepper(m);
  History *h = &s->history;
  size_t cursor = h->cursor, back = a[0] != ECL_NIL;
  cl_object result = ECL_NIL;
  if (!h->end || cursor < h->first + back) return result;
  move_cursor(h, cursor - back);
  visit_cursor(m, s, take_snapshot, &result);
  move_cursor(h, cursor);
  return result;
}

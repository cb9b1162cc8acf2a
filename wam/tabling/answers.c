// Adding an answer to an incomplete table: telling whether it is new, and the modes.
#include "core/stack.h"
#include "core/terms/record.h"
#include "tabling/evaluation.h"

enum { FEW_ANSWERS = 4 };
static const size_t NO_ANSWER = SIZE_MAX;

// A moded answer is known by its keys alone.
static Spelling key_of(const Evaluation *e, Spelling answer) {
  return e->tabled->modes ? first_terms(answer, e->keys) : answer;
}

INLINE bool has_key(const Evaluation *e, size_t offset, Spelling key) {
  Spelling answer = answer_at(e->table, offset);
  return (e->tabled->modes ? answer.length >= key.length : answer.length == key.length) &&
         begins_with(answer.words, key);
}

// The slot that holds a key, or the free one where it would go.
INLINE uint32_t *find_slot(const Evaluation *e, Spelling key) {
  for (size_t n = hash_spelling(key);; n++) {
    uint32_t *slot = &e->slots[n & e->mask];
    if (!*slot || has_key(e, *slot - 1, key)) return slot;
  }
}

void forget_answer_slots(Machine *m, Evaluation *e) {
  if (e->slots) free_table_memory(m, e->slots, (e->mask + 1) * sizeof *e->slots);
}

static void add_slots(Machine *m, Evaluation *e) {
  size_t count = e->slots ? 4 * (e->mask + 1) : 8 * (size_t)FEW_ANSWERS;
  uint32_t *slots = table_memory(m, NULL, 0, count * sizeof *slots);
  forget_answer_slots(m, e);
  e->slots = slots;
  e->mask = count - 1;
  for (size_t offset = 0; offset < e->table->size; offset = after_answer(e->table, offset))
    if (!(e->table->answers[offset] & REPLACED))
      *find_slot(e, key_of(e, answer_at(e->table, offset))) = (uint32_t)offset + 1;
}

INLINE size_t find_answer(const Evaluation *e, Spelling key) {
  if (e->slots) return (size_t)*find_slot(e, key) - 1;
  for (size_t offset = 0; offset < e->table->size; offset = after_answer(e->table, offset))
    if (!(e->table->answers[offset] & REPLACED) && has_key(e, offset, key)) return offset;
  return NO_ANSWER;
}

// `old` is the answer that it replaces, if any.
static void store_answer(Machine *m, Evaluation *e, Spelling answer, Word flags, size_t old) {
  if (e->slots ? 2 * e->count > e->mask : e->count == FEW_ANSWERS) add_slots(m, e);
  size_t offset = append_answer(m, e->table, answer, flags);
  if (e->slots) *find_slot(e, key_of(e, answer)) = (uint32_t)offset + 1;
  if (old != NO_ANSWER) e->table->answers[old] |= REPLACED;
  e->count += !e->slots || old == NO_ANSWER; // without slots, a search reads replaced answers too
  announce_answer(m, e);
}

static Spelled spell_answer(Machine *m, Cell template) {
  return spell_terms(m, is_atom(template) ? NULL : arguments_of(template), arity_of(template));
}

static Spelling spell_moded(Machine *m, Cell template) {
  Spelled answer = spell_answer(m, template);
  if (answer.constrained) type_error(m, "unconstrained_answer", template);
  return answer.spelling;
}

// The continuation after the moded arguments have been joined with the old answer's.
static bool replace_answer(Machine *m, Cell *a) {
  Evaluation *e = evaluation_named(m, a[ANSWER_NUMBER], a[ANSWER_SERIAL]);
  if (!e) return false;
  Spelling answer = spell_moded(m, a[ANSWER_TEMPLATE]);
  size_t old = find_answer(e, key_of(e, answer));
  if (!has_key(e, old, answer)) store_answer(m, e, answer, 0, old);
  return false;
}

// Returns the value to keep. If Prolog must work it out, that is a variable, and *goal grows.
static Cell join(Machine *m, Cell mode, Cell old, Cell new, Cell *goal) {
  if (mode == ATOM("min")) return compare_terms(m, new, old) < 0 ? new : old;
  if (mode == ATOM("max")) return compare_terms(m, new, old) > 0 ? new : old;
  if (mode == ATOM("first")) return old;
  if (mode == ATOM("last")) return new;
  Cell joined = new_variable(m);
  Cell step = TERM(m, "$join_answers", copy_term(m, mode, false), old, new, joined);
  *goal = *goal ? TERM(m, ",", *goal, step) : step;
  return joined;
}

static bool add_moded_answer(Machine *m, Evaluation *e, Cell *a) {
  Cell template = a[ANSWER_TEMPLATE], goal = 0;
  Spelling answer = spell_moded(m, template);
  size_t offset = find_answer(e, key_of(e, answer));
  if (offset == NO_ANSWER) {
    store_answer(m, e, answer, 0, NO_ANSWER);
    return false;
  }
  const Cell *old = build_terms(m, answer_at(e->table, offset), arity_of(template));
  Cell *values = arguments_of(a[ANSWER_TEMPLATE] = make_compound(m, functor_of(template), old));
  bool changes = false;
  size_t n = 0;
  for (; n < e->keys; n++) // the keys are variants, and may share with the values
    if (is_pointer(old[n])) unify(m, old[n], arguments_of(template)[n]);
  for (Cell modes = e->tabled->modes->cells[0]; modes != NIL; modes = tail_of(modes)) {
    if (head_of(modes) == ATOM("index")) continue;
    values[n] = join(m, head_of(modes), old[n], argument(template, n), &goal);
    changes |= values[n] != old[n];
    n++;
  }
  if (!goal) return changes && replace_answer(m, a);
  push_continuation(m, replace_answer, a, ANSWER_ARITY);
  return continue_with(m, goal, ATOM("system"), m->B);
}

// Once a ground call has its answer, its other clauses can add nothing.
static void settle(Machine *m, Evaluation *e) {
  e->is_settled = true;
  if (e->choice) cut(m, e->choice);
}

bool add_answer(Machine *m, Cell *a) {
  Evaluation *e = evaluation_named(m, a[ANSWER_NUMBER], a[ANSWER_SERIAL]);
  if (!e) return false;
  if (e->tabled->modes) return add_moded_answer(m, e, a);
  Spelled answer = spell_answer(m, a[ANSWER_TEMPLATE]);
  if (find_answer(e, answer.spelling) != NO_ANSWER) return false;
  if (unlikely(answer.constrained || e->notes.count)) {
    Cell name = TERM(m, "evaluation", a[ANSWER_NUMBER], a[ANSWER_SERIAL]);
    Cell goal = TERM(m, "$constrained_answer", name, a[ANSWER_TEMPLATE]);
    return continue_with(m, goal, ATOM("system"), m->B);
  }
  store_answer(m, e, answer.spelling, 0, NO_ANSWER);
  if (!e->keys) settle(m, e);
  return false;
}

static Evaluation *need_evaluation(Machine *m, Cell name) {
  Evaluation *e = has_functor(name, FUNCTOR("evaluation", 2))
                      ? evaluation_named(m, argument(name, 0), argument(name, 1))
                      : NULL;
  if (!e) existence_error(m, "incomplete_table", name);
  return e;
}

BUILTIN(store_answer, "$store_answer(+Evaluation, +Template, +Goals)",
        "Adds an answer that holds if Goals do, and fails if the table has a variant of it.") {
  Evaluation *e = need_evaluation(m, a[0]);
  Buffer terms = {0};
  for (size_t n = 0; n < arity_of(need_callable(m, a[1])); n++)
    PUSH(m, &terms, Cell, arguments_of(a[1])[n]);
  if (COUNT(&terms, Cell) != e->keys || e->tabled->modes) domain_error(m, "answer", a[1]);
  if (a[2] != NIL) PUSH(m, &terms, Cell, a[2]);
  Spelling answer = spell_terms(m, ITEMS(&terms, Cell), COUNT(&terms, Cell)).spelling;
  if (find_answer(e, answer) != NO_ANSWER) return false;
  store_answer(m, e, answer, a[2] == NIL ? 0 : CONDITIONAL, NO_ANSWER);
  return true;
}

// Notes are tables too: a key stands for the call, and each note is an answer.
static Table *notes_under(Machine *m, Cell *a, bool add) {
  Tabled *tabled =
      has_functor(a[0], FUNCTOR(":", 2)) ? need_procedure(m, a[0], ATOM("user"))->tabled : NULL;
  TableSet *notes = tabled ? &tabled->notes : &need_evaluation(m, a[0])->notes;
  read_table_limit(m);
  return find_table(m, notes, spell_terms(m, &a[1], 1).spelling, add);
}

BUILTIN(add_table_note, "$add_table_note(+Owner, +Key, +Note)",
        "Keeps Note under Key, as long as an evaluation or a procedure's tables last.") {
  append_answer(m, notes_under(m, a, true), spell_terms(m, &a[2], 1).spelling, 0);
  return true;
}

BUILTIN(table_notes, "$table_notes(+Owner, +Key, -Notes)",
        "Notes are those kept under a variant of Key, the latest first.") {
  const Table *table = notes_under(m, a, false);
  Cell list = NIL;
  for (size_t offset = 0; table && offset < table->size; offset = after_answer(table, offset))
    list = make_pair(m, *build_terms(m, answer_at(table, offset), 1), list);
  return unify(m, a[2], list);
}

// Where the stepper stops: aims, breakpoints and watched variables. The same test serves for the
// steps that the machine is making and for those in the history.
#include <stdlib.h>

#include "core/terms/bits.h"
#include "stepper/stepper.h"

enum { WATCHED_NODES = 10000 };

static uint64_t digest_of(const View *v, const Cell *variable) {
  uint64_t digest = 1;
  Buffer waiting = {0};
  PUSH(v->m, &waiting, Cell, checked_term(v, *variable));
  for (size_t nodes = 0; waiting.length && nodes < WATCHED_NODES; nodes++) {
    Cell term = POP(&waiting, Cell);
    digest = mix_hash(digest, term);
    if (!term) continue;
    if (tag_of(term) == VAR)
      digest = mix_hash(mix_hash(mix_hash(digest, cell_var(term)->min), cell_var(term)->max),
                        cell_var(term)->bits);
    for (size_t n = 0; is_compound(term) && n < arity_of(term) && n < WATCHED_NODES; n++)
      PUSH(v->m, &waiting, Cell, checked_argument(v, term, n));
  }
  return digest;
}

static const Cell *find_variable(View *v, Cell label) {
  label_variables(v);
  Text name = atom_text(v->m, label);
  if (name.bytes[0] == '_' && strspn(name.bytes + 1, "0123456789") == name.length - 1) {
    const Cell *cell = v->p->first_cell + (strtoull(name.bytes + 1, NULL, 10) & UINT32_MAX);
    return is_own(v, cell) ? cell : NULL;
  }
  for (const Cell *cell = v->p->first_cell; cell < v->p->H; cell++)
    if (v->labels[cell - v->p->first_cell] == label) return cell;
  return NULL;
}

// Brings the watches up to date, and returns one that has changed.
static const Watch *update_watches(View *v, bool named) {
  char *scratch = v->m->scratch_top;
  const Watch *changed = NULL;
  for (Watch *w = v->s->watches; w < v->s->watches + v->s->watch_count; w++) {
    if (!is_own(v, w->variable) || w->collections != v->p->collections) w->variable = NULL;
    w->collections = v->p->collections;
    if (!w->variable && named) w->variable = find_variable(v, w->label);
    uint64_t digest = w->variable ? digest_of(v, w->variable) : 0;
    if (digest != w->digest) changed = w;
    w->digest = digest;
  }
  v->labels = NULL;
  v->m->scratch_top = scratch;
  return changed;
}

bool is_breakpoint(const Stepper *s, const Procedure *p) {
  for (const Breakpoint *b = s->breakpoints; b < s->breakpoints + s->breakpoint_count; b++)
    if (b->name == functor_name(p->functor) &&
        (b->arity < 0 || (size_t)b->arity == functor_arity(p->functor)))
      return true;
  return false;
}

static bool is_call(const Step *step) {
  return step->kind == STEP_META_CALL || (step->kind == STEP_INSTRUCTION && step->procedure);
}

// A call is over when the code after a call goes on in its environment or an older one, or when
// backtracking goes behind it.
static bool is_over(const View *v, const Step *call, const Step *step) {
  if (step->kind == STEP_BACKTRACK) return v->p->B <= call->B;
  return step->kind >= STEP_THROW || (step->returned && step->E <= call->E);
}

static bool reaches_aim(const View *v, const Step *step) {
  const Aim *aim = &v->s->aim;
  switch (aim->kind) {
  case TO_STEP: return step->number >= aim->number;
  case TO_RETURN: return is_over(v, &aim->call, step);
  case TO_NEXT:
    return step->failed ||
           (step->kind != STEP_WAKE && step->kind != STEP_PIVOT && step->kind != STEP_LIBRARY);
  case TO_FAIL: return step->failed;
  case TO_CONFLICT: return step->conflict;
  case TO_WAKE: return step->kind == STEP_WAKE;
  case TO_PIVOT: return step->kind == STEP_PIVOT;
  case TO_RULE:
    return step->kind == STEP_INSTRUCTION && step->instruction->plain == OP_fire_rule &&
           !step->interrupted;
  case TO_ANSWER: return step->kind == STEP_ANSWER;
  default: return false;
  }
}

cl_object reason_to_stop(View *v, const Step *step) {
  Stepper *s = v->s;
  const Watch *changed = s->watch_count ? update_watches(v, step->named) : NULL;
  if (s->cancelled) {
    s->cancelled = false;
    return KEYWORD("INTERRUPT");
  }
  if (changed) return atom_string(v, changed->label);
  if (is_call(step) && is_breakpoint(s, step->procedure)) return KEYWORD("BREAKPOINT");
  return reaches_aim(v, step) ? KEYWORD("AIM") : ECL_NIL;
}

static const Step *current_step(const Stepper *s) {
  return &moment_at(&s->history, s->history.cursor)->step;
}

static void start_watching(View *v, void *unused) {
  (void)unused;
  for (size_t n = 0; n < v->s->watch_count; n++) v->s->watches[n].variable = NULL;
  update_watches(v, true);
}

static void test_step(View *v, void *reason) {
  *(cl_object *)reason = reason_to_stop(v, current_step(v->s));
}

static Aim aim_from_lisp(const Stepper *s, cl_object aim) {
  if (ECL_FIXNUMP(aim)) return (Aim){.kind = TO_STEP, .number = ecl_fixnum(aim)};
  if (aim == KEYWORD("NEXT"))
    return (Aim){.kind = is_call(current_step(s)) ? TO_RETURN : TO_NEXT, .call = *current_step(s)};
  return (Aim){.kind = aim == KEYWORD("FAIL")       ? TO_FAIL
                       : aim == KEYWORD("CONFLICT") ? TO_CONFLICT
                       : aim == KEYWORD("WAKE")     ? TO_WAKE
                       : aim == KEYWORD("PIVOT")    ? TO_PIVOT
                       : aim == KEYWORD("RULE")     ? TO_RULE
                       : aim == KEYWORD("ANSWER")   ? TO_ANSWER
                                                    : TO_END};
}

// (%advance aim) goes through the history towards a step's number or a keyword, and returns why it
// stopped. If that is NIL, the machine must go on, and will call STOP-STEPPING.
PRIMITIVE(advance, "%ADVANCE") {
  Stepper *s = the_stepper(m);
  History *h = &s->history;
  cl_object reason = ECL_NIL;
  s->aim = aim_from_lisp(s, a[0]);
  if (s->watch_count) visit_cursor(m, s, start_watching, NULL);
  while (reason == ECL_NIL && h->cursor + 1 < h->end) {
    move_cursor(h, h->cursor + 1);
    if (s->watch_count)
      visit_cursor(m, s, test_step, &reason);
    else
      test_step(&(View){.m = m, .s = s, .p = (Processor *)h->copies[PROCESSOR].words}, &reason);
  }
  return reason;
}

// (%go-back number) goes to the last step in the history that is not after this one. The oldest is
// kept out of reach once it is not the start: it tells what the next one changed.
PRIMITIVE(go_back, "%GO-BACK") {
  Stepper *s = the_stepper(m);
  History *h = &s->history;
  while (h->cursor > h->first + (h->first > 0) &&
         (cl_fixnum)current_step(s)->number > ecl_fixnum(a[0]))
    move_cursor(h, h->cursor - 1);
  return ECL_NIL;
}

// (%set-stops breakpoints watches library), with a list of (name . arity) and a list of names.
PRIMITIVE(set_stops, "%SET-STOPS") {
  Stepper *s = the_stepper(m);
  s->breakpoint_count = s->watch_count = 0;
  for (cl_object rest = a[0]; rest != ECL_NIL && s->breakpoint_count < MAX_STOPS;
       rest = ecl_cdr(rest)) {
    cl_object arity = ecl_cdar(rest);
    s->breakpoints[s->breakpoint_count++] =
        (Breakpoint){intern(m, string_from_lisp(m, ecl_caar(rest))),
                     ECL_FIXNUMP(arity) ? ecl_fixnum(arity) : -1};
  }
  for (cl_object rest = a[1]; rest != ECL_NIL && s->watch_count < MAX_STOPS; rest = ecl_cdr(rest))
    s->watches[s->watch_count++] = (Watch){.label = intern(m, string_from_lisp(m, ecl_car(rest)))};
  s->library = a[2] != ECL_NIL;
  return ECL_NIL;
}

// (%step-number last) is that of the step at the cursor, or of the last that the machine has made.
PRIMITIVE(step_number, "%STEP-NUMBER") {
  const Stepper *s = the_stepper(m);
  return FIXNUM(a[0] != ECL_NIL ? s->steps - 1 : current_step(s)->number);
}

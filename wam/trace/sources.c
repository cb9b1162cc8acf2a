// Sources: which goal of the program each delay record comes from.
#include "core/opcodes.h"
#include "emulator/interpreter.h"
#include "prolog/store/clause.h"
#include "trace/trace.h"

enum { MAX_CONJUNCTS = 200, QUERY = 1 << 3 | INT }; // the origin of the query's own goals

// Expansion renames some goals of the source. So those of one family count as one procedure.
static const char *family(const Machine *m, Cell functor) {
  if (!functor_arity(functor)) return NULL;
  const char *name = atom_text(m, functor_name(functor)).bytes;
  if (name[0] != '#' && name[0] != '$' && functor_arity(functor) != 1) return NULL;
  if (name[0] == '#' || !strcmp(name, "$post")) return "relation";
  if (!strncmp(name, "$forward(", 9) || !strcmp(name, "forward")) return "forward";
  if (!strncmp(name, "$lookahead(", 11) || !strcmp(name, "lookahead")) return "lookahead";
  return NULL;
}

static bool are_alike(const Machine *m, Cell functor, Cell other) {
  if (functor == other) return true;
  const char *a = family(m, functor), *b = a ? family(m, other) : NULL;
  return b && !strcmp(a, b);
}

// The interpreter keeps the rest of a conjunction in the environment's first slot.
static size_t later_conjuncts(const Machine *m, const Procedure *callee) {
  if (interpreted_origin(m->E, m->CP) != m->caller) return 0;
  size_t count = 0;
  Cell rest = deref(m->E->slots[0]);
  for (size_t n = 0; n < MAX_CONJUNCTS; n++, rest = argument(rest, 1)) {
    bool more = has_functor(rest, FUNCTOR(",", 2));
    Cell module, goal = strip_module(more ? argument(rest, 0) : rest, &module);
    for (size_t k = 0; k < 2 && has_functor(goal, FUNCTOR(";", 2)); k++)
      goal = argument(goal, 1); // clpfd makes a relation the last branch of a conditional
    count += is_callable(goal) && are_alike(m, callee->functor, functor_of(goal));
    if (!more) break;
  }
  return count;
}

void note_interpreted_call(Machine *m, Trace *t, const Procedure *callee) {
  Origin origin = m->caller == t->gate->caller ? QUERY : m->caller;
  if (origin != QUERY && !is_place_origin(origin) &&
      (origin == NOWHERE || !origin_instruction(origin)->user))
    return;
  t->site = (Site){origin, callee, later_conjuncts(m, callee), 0};
  t->site_at = m->in_program;
  t->renewing = NULL;
}

static const Instr *site_instruction(const Site *site) {
  return site->origin == QUERY || site->origin == NOWHERE ? NULL : origin_instruction(site->origin);
}

static const Procedure *called_by(const Instr *i) {
  const InstructionInfo *info = &instruction_table[i->plain];
  return info->traits & (CALLS | LEAVES) && info->operands[0] == PROCEDURE
             ? wide_operand(i, 0)->procedure
             : NULL;
}

static size_t later_calls(const Machine *m, const Code *code, size_t at) {
  const Procedure *callee = called_by(&code->instructions[at]);
  size_t count = 0;
  for (size_t n = at + 1; callee && n < code->length; n++) {
    const Procedure *other = called_by(&code->instructions[n]);
    count += other && code->clauses[n] == code->clauses[at] &&
             are_alike(m, callee->functor, other->functor);
  }
  return count;
}

// This is done at once, since the code may be gone by the end of the run.
static void locate(Machine *m, Source *source) {
  const Instr *i = site_instruction(&source->site);
  if (is_place_origin(source->site.origin)) source->place = origin_place(m, source->site.origin);
  source->later = source->site.later;
  const Code *code = i ? code_containing(m, i) : NULL;
  if (!code) return;
  source->caller = code->procedure;
  source->place = origin_place(m, source->site.origin);
  if (called_by(i) == source->site.callee)
    source->later = later_calls(m, code, (size_t)(i - code->instructions));
}

static bool is_source(const Source *s, const Site *site, const DelayClass *class) {
  return s->site.origin == site->origin && s->site.callee == site->callee &&
         s->site.later == site->later && s->site.name == site->name && s->class == class;
}

// The last source takes all that find no room.
static Source *find_source(Machine *m, Trace *t, const Site *site, const DelayClass *class) {
  uint64_t hash =
      (site->origin + (uintptr_t)site->callee + (uintptr_t) class + site->later + site->name) *
      0x9E3779B97F4A7C15U;
  size_t n = hash >> 40;
  for (uint16_t slot; (slot = t->source_slots[n %= 2 * MAX_SOURCES]); n++)
    if (is_source(&t->sources[slot - 1], site, class)) return &t->sources[slot - 1];
  if (t->source_count >= MAX_SOURCES - 1) {
    t->source_count = MAX_SOURCES;
    return &t->sources[MAX_SOURCES - 1];
  }
  Source *source = &t->sources[t->source_count++];
  t->source_slots[n] = (uint16_t)t->source_count;
  *source = (Source){.site = *site, .class = class};
  source->propagates = class && class->level != GOAL && class != &stand_in;
  locate(m, source);
  return source;
}

// A library's propagator looks ahead if less than a binding wakes it.
static Action action_of(const Delay *d) {
  const DelayClass *class = class_of(d);
  if (!strcmp(class->name, "forward")) return FORWARD;
  if (!strcmp(class->name, "lookahead")) return LOOKAHEAD;
  if (class->level == GOAL || class == &stand_in) return EXCEPTION;
  for (size_t n = 0; n < link_count(d); n++) {
    const Var *x = delay_vars(d)[n];
    if (x && header_kind(header_of(x)) == BOX_VAR &&
        (latest_watcher(x, ON_BOUNDS) == d || latest_watcher(x, ON_DOMAIN) == d))
      return LOOKAHEAD;
  }
  return FORWARD;
}

static void give_ink(Trace *t, Source *source, Action action) {
  source->action = action;
  source->ink = (uint8_t)(t->ink_count < INKS ? t->ink_count++ : action);
}

Source *rule_source(Machine *m, Trace *t, const Instr *fire_rule) {
  Cell name = deref(m->X[fire_rule->a]);
  Site site = {.origin = hide_pointer(fire_rule), .name = is_atom(name) || is_int(name) ? name : 0};
  Source *source = find_source(m, t, &site, NULL);
  if (!source->ink) give_ink(t, source, EXCEPTION);
  return source;
}

Source *goal_source(const Machine *m, Trace *t) {
  const Instr *CP = m->CP;
  const Frame *e = m->E;
  for (size_t n = 0; t->exception && e > t->exception && n < MAX_CONJUNCTS; n++)
    CP = e->CP, e = e->previous;
  if (e != t->exception || CP->plain != OP_resume) t->exception = NULL;
  return t->exception ? t->woken : NULL;
}

// A constraint of a FlatZinc model has no goal in a program, but may have a place in its model.
static Site stated_site(Cell stated) {
  Cell at = argument(stated, 1);
  Site site = {.origin = NOWHERE, .name = argument(stated, 0)};
  if (has_functor(at, FUNCTOR("place", 3)))
    site.origin =
        place_origin((Place){.file = argument(at, 0), .line = (uint32_t)int_of(argument(at, 1))});
  return site;
}

// A record that a propagator posts belongs to the same goal. One that is woken without having been
// posted is a goal that an attribute or a rule has put on the wake list.
Source *adopt_delay(Machine *m, Trace *t, const Delay *d, bool posted) {
  const Delay *parent = m->wake.running;
  Site site = posted ? t->site : (Site){.origin = NOWHERE};
  if (!posted && has_functor(deref(d->goal), FUNCTOR(":", 2)))
    site.name = argument(deref(d->goal), 0);
  if (has_functor(deref(d->goal), FUNCTOR("$stated", 3))) site = stated_site(deref(d->goal));
  if (posted && parent && parent->origin - 1 < t->source_count)
    site = t->sources[parent->origin - 1].site;
  if (class_of(d) == &stand_in && t->renewing) site = t->renewing->site;
  Source *source = find_source(m, t, &site, class_of(d));
  if (!source->ink) give_ink(t, source, action_of(d));
  ((Delay *)d)->origin = (uint32_t)(source - t->sources) + 1;
  return source;
}

// The site's call is still running if the program has run no instruction since, or only those that
// enter a constraint.
Source *program_source(Machine *m, Trace *t) {
  const Instr *at = m->in_program;
  const Procedure *callee = t->site.callee;
  bool in_call = at == t->site_at || (callee && callee->declaration && at == callee->start);
  if (!in_call && goal_source(m, t)) return t->woken;
  Site site = in_call ? t->site : (Site){.origin = hide_pointer(at)};
  if (!t->program || !is_source(t->program, &site, NULL))
    t->program = find_source(m, t, &site, NULL);
  return t->program;
}

static Cell indicator_term(Machine *m, const Procedure *p) {
  return p ? make_indicator(m, p->functor) : NIL;
}

static Cell site_term(Machine *m, const Source *s) {
  Cell place = s->site.origin == QUERY ? ATOM("query") : place_term(m, s->place);
  Cell class = s->site.name ? s->site.name : s->class ? intern_string(m, s->class->name) : NIL;
  if (s->site.name && s->propagates)
    class = TERM(m, "stated", class);
  else if (s->site.name && s->site.origin != NOWHERE)
    class = TERM(m, "rule", class);
  return TERM(m, "site", place, indicator_term(m, s->caller), indicator_term(m, s->site.callee),
              count_term(m, s->later), class);
}

Cell sources_term(Machine *m, const Trace *t) {
  Cell list = NIL;
  for (const Source *s = t->sources + t->source_count; s-- > t->sources;) {
    Cell counts = COUNTS(m, s->action, s->ink, s->posts, s->wakes, s->removed, s->fails);
    list = make_pair(m, make_pair(m, site_term(m, s), counts), list);
  }
  return list;
}

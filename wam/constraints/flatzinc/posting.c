// Finding the kind of a constraint, checking its arguments, and posting all in their passes.
#include <ctype.h>

#include "constraints/flatzinc/model.h"
#include "core/builtin.h"
#include "core/query.h"
#include "core/terms/record.h"

enum { MAX_PARAMETERS = 12 };

extern const Kind __start_fido_flatzinc[] __attribute__((visibility("hidden")));
extern const Kind __stop_fido_flatzinc[] __attribute__((visibility("hidden")));

static bool is_called(Text name, const char *stem, const char *ending) {
  size_t length = strlen(stem);
  return name.length == length + strlen(ending) && !memcmp(name.bytes, stem, length) &&
         !memcmp(name.bytes + length, ending, name.length - length);
}

bool find_kind(Text name, size_t arity, Item *item) {
  for (const Kind *kind = __start_fido_flatzinc; kind < __stop_fido_flatzinc; kind++) {
    bool half = is_called(name, kind->name, "_imp"), plain = is_called(name, kind->name, "");
    if (!plain && !half && !is_called(name, kind->name, "_reif")) continue;
    // The connectives are reified under their own names, as in bool_or(A, B, Truth).
    bool reified = kind->reifiable && arity == strlen(kind->parameters) + 1;
    if (!reified && !(plain && arity == strlen(kind->parameters))) continue;
    item->kind = kind, item->reified = reified, item->half = half;
    item->pass = (uint8_t)(reified ? DEFINITIONS : kind->pass);
    return true;
  }
  return false;
}

static bool is_of_type(Cell term, int letter) {
  switch (letter) {
  case 'i': return is_int(term);
  case 'v': return is_int(term) || is_var(term);
  case 'b': return is_boolean_operand(term);
  default: return is_integer_set(term);
  }
}

static bool suits_parameter(Cell term, int letter) {
  if (islower(letter)) return is_of_type(term, letter);
  letter = tolower(letter);
  while (is_pair(term) && is_of_type(head_of(term), letter)) term = tail_of(term);
  return term == NIL;
}

void check_arguments(Model *z, const Item *item) {
  static const char letters[] = "ivbsIVB";
  static const char *const types[] = {
      "int",          "var int",          "var bool",         "set of int",
      "array of int", "array of var int", "array of var bool"};
  for (size_t n = 0; n < arity_of(item->term); n++) {
    int letter = item->kind->parameters[n] ? item->kind->parameters[n] : 'b';
    if (!suits_parameter(argument(item->term, n), letter))
      refuse_at(z, item->line, 1, "argument %zu of %s must be of type %s", n + 1,
                atom_text(z->m, name_of(item->term)).bytes,
                types[strchr(letters, letter) - letters]);
  }
}

static bool post_item(Model *z, const Item *item) {
  Cell a[MAX_PARAMETERS];
  size_t arity = arity_of(item->term);
  assert(arity && arity <= MAX_PARAMETERS);
  for (size_t n = 0; n < arity; n++) a[n] = argument(item->term, n);
  z->item = item, z->goal = item->goal;
  Truth truth =
      item->reified ? (Truth){argument(item->term, arity - 1), false, item->half} : ALWAYS;
  return item->kind->post(z, a, truth);
}

static void post_passes(Machine *m, void *model) {
  Model *z = model;
  const Item *items = ITEMS(&z->items, Item);
  char *top = m->scratch_top;
  for (Pass pass = ALIASES; pass < PASSES; pass++) {
    for (size_t n = 0; n < COUNT(&z->items, Item) && !z->failed; n++) {
      if (items[n].pass != pass) continue;
      if (!post_item(z, &items[n])) z->failed = true;
      m->scratch_top = top;
      poll_signals(m);
    }
  }
}

// An error of a propagator, such as a factor that is too large, gets the place of its constraint.
void post_items(Model *z) {
  Machine *m = z->m;
  open_memo(z);
  if (protect(m, post_passes, z)) return;
  Cell ball = recall_term(m, m->ball);
  if (!has_functor(ball, FUNCTOR("error", 2)) || !z->item) rethrow(m);
  Cell place = TERM(m, "place", z->file, make_int(z->item->line), make_int(1));
  throw_term(m, TERM(m, "error", argument(ball, 0), place));
}

BUILTIN(flatzinc_post, "$flatzinc_post(+File, +Terms)", "Posts terms that $flatzinc_read/3 gave.") {
  Model z = {.m = m, .file = need_atom(m, a[0])};
  size_t count;
  const Cell *terms = need_list(m, a[1], &count);
  Item item = {0};
  for (size_t n = 0; n < count; n++) {
    bool as_last = n && has_functor(terms[n], functor_of(terms[n - 1]));
    if (!as_last &&
        !find_kind(atom_text(m, name_of(need_callable(m, terms[n]))), arity_of(terms[n]), &item))
      domain_error(m, "flatzinc_constraint", terms[n]);
    item.term = terms[n];
    PUSH(m, &z.items, Item, item);
  }
  post_items(&z);
  return !z.failed;
}

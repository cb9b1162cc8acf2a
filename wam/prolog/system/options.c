// Lists of options, such as [quoted(true), max_depth(3)].
#include "prolog/system/options.h"

#include "core/errors.h"
#include "core/terms/term.h"
#include "prolog/system/flags.h"

Options options_of(Machine *m, Cell list, const char *domain) {
  Options o = {.domain = domain};
  o.items = need_list(m, list, &o.count);
  for (size_t n = 0; n < o.count; n++) need_bound(m, o.items[n]);
  return o;
}

bool next_option(Machine *m, Options *o) {
  if (!o->count) return false;
  o->count--;
  o->term = *o->items++;
  bool equation = has_functor(o->term, FUNCTOR("=", 2));
  if (!equation && !(is_structure(o->term) && arity_of(o->term) == 1)) bad_option(m, o);
  o->name = equation ? argument(o->term, 0) : name_of(o->term);
  o->value = argument(o->term, equation);
  return true;
}

void bad_option(Machine *m, const Options *o) { domain_error(m, o->domain, o->term); }

void unknown_option(Machine *m, const Options *o) {
  if (is_strictly_iso(m)) bad_option(m, o);
}

int find_name(Machine *m, Cell atom, const char *const *names) {
  for (int n = 0; is_atom(atom) && names[n]; n++)
    if (!strcmp(names[n], atom_text(m, atom).bytes)) return n;
  return -1;
}

int option_choice(Machine *m, const Options *o, const char *const *names) {
  int choice = find_name(m, need_bound(m, o->value), names);
  if (choice < 0) bad_option(m, o);
  return choice;
}

bool option_flag(Machine *m, const Options *o) {
  return option_choice(m, o, (const char *[]){"false", "true", NULL});
}

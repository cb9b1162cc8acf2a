// Throwing a term, the standard's error terms, and the checks that raise them.
#include "core/errors.h"

#include <stdio.h>
#include <stdlib.h>

#include "core/origin.h"
#include "core/query.h"
#include "core/terms/atom_roots.h"
#include "core/terms/record.h"
#include "core/terms/term.h"

void rethrow(Machine *m) {
  if (!m->handler) {
    fputs("fido: an exception was thrown outside any query\n", stderr);
    abort();
  }
  _longjmp(m->handler->jump, 1);
}

static void classify_ball(Machine *m, Cell ball) {
  m->ball_kind = CATCHABLE;
  if (!has_functor(ball, FUNCTOR("$unwind", 1))) return;
  Cell reason = argument(ball, 0);
  bool halts = has_functor(reason, FUNCTOR("halt", 1)) && is_int(argument(reason, 0));
  m->ball_kind = halts ? HALTING : INTERRUPTING;
  if (halts) m->exit_status = (int)int_of(argument(reason, 0));
}

void throw_term(Machine *m, Cell ball) {
  clear_wake_list(m); // or the copy would have delay records that seem to be on it
  Record *copy = record_unpinned(m, ball, true);
  drop_ball(m);
  m->ball = copy;
  classify_ball(m, deref(ball));
  m->thrower = nearest_in_program(m);
  rethrow(m);
}

void throw_error(Machine *m, Cell formal) {
  Cell context = new_variable(m);
  if (m->builtin) context = TERM(m, "context", make_indicator(m, m->builtin->functor), context);
  throw_term(m, TERM(m, "error", formal, context));
}

void instantiation_error(Machine *m) { throw_error(m, ATOM("instantiation_error")); }

void type_error(Machine *m, const char *type, Cell culprit) {
  throw_error(m, TERM(m, "type_error", intern_string(m, type), culprit));
}

void domain_error(Machine *m, const char *domain, Cell culprit) {
  throw_error(m, TERM(m, "domain_error", intern_string(m, domain), culprit));
}

void existence_error(Machine *m, const char *kind, Cell culprit) {
  throw_error(m, TERM(m, "existence_error", intern_string(m, kind), culprit));
}

void permission_error(Machine *m, const char *action, const char *type, Cell culprit) {
  Cell denied = intern_string(m, action);
  throw_error(m, TERM(m, "permission_error", denied, intern_string(m, type), culprit));
}

void representation_error(Machine *m, const char *limit) {
  throw_error(m, TERM(m, "representation_error", intern_string(m, limit)));
}

void evaluation_error(Machine *m, const char *what) {
  throw_error(m, TERM(m, "evaluation_error", intern_string(m, what)));
}

void resource_error(Machine *m, const char *resource) {
  throw_error(m, TERM(m, "resource_error", intern_string(m, resource)));
}

Cell need_bound(Machine *m, Cell c) {
  c = deref(c);
  if (is_var(c)) instantiation_error(m);
  return c;
}

Cell need_atom(Machine *m, Cell c) {
  c = need_bound(m, c);
  if (!is_atom(c)) type_error(m, "atom", c);
  return pin_atom(m, c);
}

Cell need_callable(Machine *m, Cell c) {
  c = need_bound(m, c);
  if (!is_callable(c)) type_error(m, "callable", c);
  return c;
}

int64_t need_int(Machine *m, Cell c) {
  c = need_bound(m, c);
  if (is_bigint(c)) representation_error(m, "max_tagged_integer");
  if (!is_int(c)) type_error(m, "integer", c);
  return int_of(c);
}

size_t need_natural(Machine *m, Cell c) {
  int64_t n = need_int(m, c);
  if (n < 0) type_error(m, "not_less_than_zero", c);
  return (size_t)n;
}

Cell *need_list(Machine *m, Cell list, size_t *count) {
  Cell end;
  *count = skip_list(list, &end);
  if (need_bound(m, end) != NIL) type_error(m, "list", list);
  Cell *items = scratch_alloc(m, *count * sizeof *items);
  list = deref(list);
  for (size_t n = 0; n < *count; n++, list = tail_of(list)) items[n] = head_of(list);
  return items;
}

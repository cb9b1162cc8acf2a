// The machine as a C program uses it: queries, their nesting, and several machines at once.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "core/errors.h"
#include "core/query.h"
#include "core/terms/record.h"
#include "core/terms/term.h"

static int create(void **state) { return !(*state = machine_create(NULL)); }

static int destroy(void **state) {
  machine_destroy(*state);
  return 0;
}

static Query *count_to(Machine *m, int64_t last, Cell *counter) {
  *counter = new_variable(m);
  return query_open(m, TERM(m, "between", make_int(1), make_int(last), *counter));
}

static void answers_come_one_at_a_time(void **state) {
  Machine *m = *state;
  Cell x;
  Query *query = count_to(m, 3, &x);
  for (int64_t n = 1; n <= 3; n++) {
    assert_int_equal(query_next(m, query), SUCCEEDED);
    assert_int_equal(deref(x), make_int(n));
    assert_int_equal(query_has_choices(m, query), n < 3);
  }
  assert_int_equal(query_next(m, query), FAILED);
  assert_int_equal(query_next(m, query), FAILED);
  query_close(m, query, false);
}

static void closing_keeps_or_undoes_bindings(void **state) {
  Machine *m = *state;
  for (int keep = 0; keep <= 1; keep++) {
    Cell x;
    Query *query = count_to(m, 3, &x);
    query_next(m, query);
    query_close(m, query, keep);
    assert_int_equal(is_var(deref(x)), !keep);
  }
}

static void queries_nest(void **state) {
  Machine *m = *state;
  Cell x, y;
  int64_t sum = 0;
  Query *outer = count_to(m, 3, &x);
  while (query_next(m, outer) == SUCCEEDED) {
    Query *inner = count_to(m, int_of(deref(x)), &y);
    while (query_next(m, inner) == SUCCEEDED) sum += int_of(deref(y));
    query_close(m, inner, false);
  }
  query_close(m, outer, false);
  assert_int_equal(sum, 1 + 3 + 6);
}

static void an_interrupt_passes_every_catch(void **state) {
  Machine *m = *state;
  Cell loop = TERM(m, ",", ATOM("repeat"), ATOM("fail")), x = new_variable(m);
  Query *query = query_open(m, TERM(m, "catch", TERM(m, ";", make_int(0), loop), x, ATOM("true")));
  assert_int_equal(query_next(m, query), SUCCEEDED); // it caught the type error
  query_close(m, query, false);

  Cell stop = TERM(m, "throw", TERM(m, "$unwind", ATOM("interrupt")));
  query = query_open(m, TERM(m, "catch", stop, x, ATOM("true")));
  assert_int_equal(query_next(m, query), THREW);
  query_close(m, query, false);

  query = query_open(m, loop);
  machine_signal(m, SIGNAL_INTERRUPT);
  assert_int_equal(query_next(m, query), THREW);
  query_close(m, query, false);
}

static void halting_ends_only_the_query(void **state) {
  Machine *m = *state;
  Query *query = query_open(m, TERM(m, "halt", make_int(3)));
  assert_int_equal(query_next(m, query), HALTED);
  assert_int_equal(m->exit_status, 3);
  query_close(m, query, false);
}

static void complain(Machine *m, void *unused) {
  (void)unused;
  Cell x;
  count_to(m, 2, &x);
  instantiation_error(m);
}

static void protect_catches_and_closes_queries(void **state) {
  Machine *m = *state;
  assert_false(protect(m, complain, NULL));
  assert_null(m->query);
  assert_int_equal(argument(recall_term(m, m->ball), 0), ATOM("instantiation_error"));
}

static void machines_are_apart(void **state) {
  Machine *one = *state, *other = machine_create(NULL);
  assert_true(call_once(one, TERM(one, "assertz", ATOM("fact")), false));
  Query *query = query_open(other, ATOM("fact"));
  assert_int_equal(query_next(other, query), THREW);
  machine_destroy(other);
  assert_true(call_once(one, ATOM("fact"), false));
}

int main(void) {
#define TEST(name) cmocka_unit_test_setup_teardown(name, create, destroy)
  const struct CMUnitTest tests[] = {
      TEST(answers_come_one_at_a_time),
      TEST(closing_keeps_or_undoes_bindings),
      TEST(queries_nest),
      TEST(an_interrupt_passes_every_catch),
      TEST(halting_ends_only_the_query),
      TEST(protect_catches_and_closes_queries),
      TEST(machines_are_apart),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

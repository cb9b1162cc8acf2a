// Long runs keep to a small heap and trail, and give back what they take from malloc.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <malloc.h>

#include "core/query.h"
#include "core/terms/term.h"
#include "emulator/image/boot.h"
#include "prolog/io/read.h"

enum { KILOBYTE = 1 << 10, MEGABYTE = 1 << 20 };

static int create(void **state) {
  Machine *m = *state = machine_create(NULL);
  return !(m && restore_library(m) && set_memory_limit(m, (size_t)4 * MEGABYTE));
}

static int destroy(void **state) {
  machine_destroy(*state);
  return 0;
}

static void run(Machine *m, const char *text) {
  Cell *before = m->H;
  Reading how = default_reading(m);
  Query *query = query_open(m, read_term_from_text(m, (Text){text, strlen(text)}, &how));
  Outcome outcome = query_next(m, query);
  if (outcome == THREW) report_ball(m);
  query_close(m, query, false);
  assert_int_equal(outcome, SUCCEEDED);
  assert_true(m->frozen <= before);
  m->H = before;
  m->scratch_top = m->scratch.base;
}

static size_t allocated(void) { return mallinfo2().uordblks + mallinfo2().hblkhd; }

// Runs step(N, State) for each N, in a loop that never backtracks.
static void run_loop(Machine *m, const char *step) {
  run(m, "assertz((loop(0, _) :- !)), assertz((loop(N, S) :- step(N, S), M is N - 1, loop(M, S)))");
  run(m, step);
  run(m, "loop(100, s(0))");
  size_t before = allocated();
  run(m, "S = s(0), (loop(300000, S) ; fail)");
  assert_in_range(allocated(), 0, before + (size_t)200 * KILOBYTE);
}

static void garbage_is_collected(void **state) {
  run_loop(*state, "assertz((step(N, _) :- length(_, 5), _ is N / 3.0))");
}

static void assignments_do_not_fill_the_trail(void **state) {
  run_loop(*state, "assertz((step(N, S) :- setarg(1, S, [N]), b_setval(k, [N])))");
}

static void frozen_garbage_is_collected(void **state) {
  run(*state, "S = s(0), forall(between(1, 300000, N), (nb_setval(k, [N]), nb_setarg(1, S, [N])))");
}

static void a_counter_is_reclaimed(void **state) {
  run_loop(*state, "assertz(c(0)), assertz((step(N, _) :- retract(c(_)), assertz(c(N))))");
}

static void an_indexed_queue_is_reclaimed(void **state) {
  run(*state, "forall(between(1, 50, N), assertz(q(N)))");
  run_loop(*state, "assertz((step(N, _) :- retract(q(_)), !, assertz(q(N)), once(q(N))))");
}

static void clauses_are_reclaimed_under_an_open_search(void **state) {
  Machine *m = *state;
  size_t before = allocated();
  run(m, "assertz(p(a)), assertz(p(b)), p(_), garbage_collect, "
         "forall(between(1, 100000, N), (assertz(p(N)), retract(p(N))))");
  assert_in_range(allocated(), 0, before + (size_t)200 * KILOBYTE);
}

static void queries_leave_nothing_behind(void **state) {
  Machine *m = *state;
  const char *query = "nb_getval(k, f(N, _)), M is N + 1, nb_setval(k, f(M, \"text\"))";
  run(m, "nb_setval(k, f(0, _))");
  run(m, query);
  size_t before = allocated();
  for (int n = 1; n < 20000; n++) run(m, query);
  assert_in_range(allocated(), 0, before + KILOBYTE);
  run(m, "nb_getval(k, f(20000, \"text\"))");
}

static void a_full_heap_is_an_error_that_can_be_caught(void **state) {
  run(*state, "assertz((grow(L) :- grow([x|L])))");
  run(*state, "catch((grow([]), fail), error(resource_error(_), _), numlist(1, 1000, _))");
}

static void a_copy_that_does_not_fit_leaves_its_original(void **state) {
  run(*state,
      "length(L, 140000), catch((copy_term(L, _), fail), error(resource_error(_), _), true),"
      "length(L, N), N == 140000, L = [X|_], X = 1");
}

#define TEST(function) cmocka_unit_test_setup_teardown(function, create, destroy)

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(garbage_is_collected),
      TEST(assignments_do_not_fill_the_trail),
      TEST(frozen_garbage_is_collected),
      TEST(a_counter_is_reclaimed),
      TEST(an_indexed_queue_is_reclaimed),
      TEST(clauses_are_reclaimed_under_an_open_search),
      TEST(queries_leave_nothing_behind),
      TEST(a_full_heap_is_an_error_that_can_be_caught),
      TEST(a_copy_that_does_not_fit_leaves_its_original),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

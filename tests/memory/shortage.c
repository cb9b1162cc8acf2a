// Each allocation fails in turn: the goal throws a resource error, and the machine can then run it.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <stdio.h>
#include <string.h>

#include "core/query.h"
#include "core/terms/record.h"
#include "core/terms/term.h"
#include "emulator/image/boot.h"
#include "prolog/io/read.h"

static const char *const goals[] = {
    "forall(between(1, 40, I), assertz(f(I, g(I)))), f(33, _), f(_, g(7)), retractall(f(_, _))",
    "findall(X-Y, (between(1, 9, X), atom_concat(a, X, Y)), L), length(L, 9)",
    "catch(setup_call_cleanup(true, throw(ball), atom_length(abc, _)), ball, true)",
    "nb_setval(k, f(x)), b_setval(j, 1), set_prolog_flag(mine, g(1)), op(700, xfx, ===>)",
    "with_output_to(string(S), print(f(_, \"s\", 1.5))), term_string(f(_, _, 1.5), S)",
    ("table(t/1), retractall(t(_)), assertz(t(0)), assertz((t(X) :- t(Y), Y < 9, X is Y + 1)), "
     "findall(Z, t(Z), L), length(L, 10), abolish_all_tables"),
    "atom_json_term('[1]', [1], []), is_json_term([1])",
    "call_with_time_limit(100, (X is 7 ** 99, X > 0))",
    "dif(X, Y), when(ground(X), true), freeze(Y, true), X = 1, Y = 2",
    "length(L, 3), clpfd:ins(L, '..'(1, 3)), all_distinct(L), labeling([ff], L)",
    "{X >= 1r3, Y = X * 10000000000000000000001r7, Y + Z < 5 * X}, inf(Y, _), sat(A + B), A = 0",
    ("concept(c, [a, b]), define_domain(d, [X], [c]), neg(X = a), clpfd:in(Y, '..'(min(Z), 3)), Z "
     "= "
     "1"),
};

// The allocations from `first` to `last` fail. The link sends the machine's calls here.
static size_t made, first = SIZE_MAX, last;
static bool fails(void) { return made++ >= first && made - 1 <= last; }

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
void *__real_malloc(size_t), *__real_calloc(size_t, size_t), *__real_realloc(void *, size_t);
void *__wrap_malloc(size_t), *__wrap_calloc(size_t, size_t), *__wrap_realloc(void *, size_t);
void *__wrap_malloc(size_t bytes) { return fails() ? NULL : __real_malloc(bytes); }
void *__wrap_calloc(size_t n, size_t bytes) { return fails() ? NULL : __real_calloc(n, bytes); }
void *__wrap_realloc(void *old, size_t bytes) {
  return fails() ? NULL : __real_realloc(old, bytes);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

static void prove(Machine *m, void *text) {
  Reading how = default_reading(m);
  assert_true(call_once(m, read_term_from_text(m, (Text){text, strlen(text)}, &how), false));
}

static bool threw_shortage(const Machine *m) {
  Cell ball = m->ball->cells[0];
  return has_functor(ball, FUNCTOR("error", 2)) &&
         has_functor(argument(ball, 0), FUNCTOR("resource_error", 1));
}

// Returns how many allocations the goal asked for.
static size_t run_failing(const char *goal, size_t from, size_t to) {
  Machine *m = machine_create(NULL);
  assert_true(m && restore_library(m));
  made = 0, first = from, last = to;
  bool proved = protect(m, prove, (void *)goal);
  size_t asked = made;
  first = SIZE_MAX;
  if ((!proved && !threw_shortage(m)) || !protect(m, prove, (void *)goal)) {
    report_ball(m);
    fail_msg("allocation %zu of %s", from, goal);
  }
  machine_destroy(m);
  return asked;
}

static void sweep(bool for_good) {
  for (size_t n = 0; n < sizeof goals / sizeof *goals; n++) {
    size_t count = run_failing(goals[n], SIZE_MAX, 0);
    assert_true(count > 0);
    for (size_t k = 0; k < count; k++) run_failing(goals[n], k, for_good ? SIZE_MAX : k);
  }
}

static void one_allocation_fails(void **state __attribute__((unused))) { sweep(false); }
static void all_fail_from_one_on(void **state __attribute__((unused))) { sweep(true); }

static void no_machine_can_be_made(void **state __attribute__((unused))) {
  made = 0;
  machine_destroy(machine_create(NULL));
  for (size_t count = made, k = 0; k < count; k += 1 + k / 8) {
    made = 0, first = k, last = SIZE_MAX;
    assert_null(machine_create(NULL));
  }
  first = SIZE_MAX;
}

// The last allocations are those of the first query, which no handler encloses.
static void the_library_cannot_start(void **state __attribute__((unused))) {
  enum { LAST = 400, STEP = 40 };
  Machine *m = machine_create(NULL);
  made = 0;
  assert_true(restore_library(m));
  for (size_t count = made, k = count - LAST; k < count; k += STEP) {
    machine_destroy(m);
    m = machine_create(NULL);
    made = 0, first = k, last = SIZE_MAX;
    char message[100] = "";
    FILE *errors = stderr;
    stderr = fmemopen(message, sizeof message, "w");
    bool restored = restore_library(m);
    (void)fclose(stderr);
    stderr = errors;
    first = SIZE_MAX;
    assert_false(restored);
    assert_non_null(strstr(message, "not enough memory"));
  }
  machine_destroy(m);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(one_allocation_fails), cmocka_unit_test(all_fail_from_one_on),
      cmocka_unit_test(no_machine_can_be_made), cmocka_unit_test(the_library_cannot_start)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

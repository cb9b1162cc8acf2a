% Tabling with linear constraints: the survey's section 7.
:- use_module(library(clpq)).

:- table distance/3, above/1, fib/2, within/2.
distance(X, Y, D) :- {D1 > 0, D2 > 0, D = D1 + D2}, distance(X, Z, D1), road(Z, Y, D2).
distance(X, Y, D) :- road(X, Y, D).
road(a, b, 50). road(b, a, 30).

above(X) :- {X >= 1}.
above(X) :- {X = Y + 1}, above(Y).
above(3r2).

fib(0, 0).
fib(1, 1).
fib(N, F) :- {N >= 2, A = N - 1, B = N - 2, F = G + H, G >= 1, H >= 0}, fib(A, G), fib(B, H).

within(X, Y) :- {X - Y =< 1, Y - X =< 2}.
within(X, Y) :- within(Y, X).

case(a_bound_ends_a_cycle) :- findall(Y-D, ( {D < 150}, distance(a, Y, D) ), L), msort(L, [a-80, b-50, b-130]).
case(entailed_answers_are_dropped) :- answers(Least, ( above(X), inf(X, Least) ), [1]).
case(backwards) :- answers(N, fib(N, 89), [11]).
case(two_answers_of_which_neither_entails_the_other) :- answers(S, ( within(X, Y), sup(X - Y, S) ), [1, 2]).

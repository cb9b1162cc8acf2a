% Calls and answers that carry constraints.
:- use_module(library(clpfd)).

:- table step/1, above/1, wide/2, around/1, apart/2, ordered/2, colour/1, counted/1, cheapest(_, min),
         nested/1.
nested(f(K-X)) :- member(K, [a, b]), ( X in 1..5 ; X in 2..3 ; X = 4 ).
step(0).
step(N) :- M #= N - 2, M #>= 0, step(M).
above(X) :- X #>= 1.
above(X) :- X #= Y + 1, above(Y).
wide(K, X) :- member(K, [a, b]), X in 1..9.
wide(a, X) :- X in 2..5 ; X = 7 ; X = 10 ; X = word.
around(X) :- X in 0..2.
around(X) :- around(Y), X #= (Y + 1) mod 6.
apart(X, Y) :- dif(X, Y).
apart(X, Y) :- apart(Y, X).
apart(1, 2).
ordered(X, Y) :- X #< Y.
ordered(X, Y) :- X #< Y, X in 0..5 ; X in 0..2, Y in 5..9.
colour(X) :- member(X, [red, green, blue]).
counted(X) :- flag(runs, N, N + 1), between(1, 9, X).
cheapest(X, C) :- member(X-C, [1-5, 2-7, 1-3, 3-1]).
cheapest(4, C) :- C #> 0.

domains(X, Goal, Wanted) :- answers(D, ( Goal, ( atom(X) -> D = X ; fd_dom(X, D) ) ), Wanted).

case(domains_end_a_recursion) :- findall(N, ( N in 0..4, step(N) ), L), msort(L, [0, 2, 4]).
case(entailed_answers_are_dropped) :-
    domains(X, above(X), [1..sup]), domains(X, wide(a, X), [1..9, 10..10, word]),
    domains(X, wide(_, X), [1..9, 1..9, 10..10, word]).
case(entailment_within_structures) :- answers(K, nested(f(K-_)), [a, b]), aggregate_all(count, nested(_), 2).
case(answers_with_variables_of_their_own) :-
    findall(X, ( around(X), term_attvars(X, Vs), label(Vs) ), L), sort(L, [0, 1, 2, 3, 4, 5]).
case(other_constraints_in_answers) :-
    aggregate_all(count, apart(_, _), N), N =< 2, \+ ( apart(X, Y), X = Y ), apart(a, b).
case(relations_in_answers) :- aggregate_all(count, ordered(_, _), 1), \+ ( ordered(X, Y), X = 3, Y = 3 ).
case(atoms_in_a_domain) :- answers(X, ( X in [red, blue], colour(X) ), [red, blue]).
case(a_narrower_call_shares_a_table) :-
    answers(X, ( X in 3..6, counted(X) ), [3, 4, 5, 6]), answers(X, ( X in 4..5, counted(X) ), [4, 5]),
    flag(runs, 1, 1), answers(X, ( X in 6..7, counted(X) ), [6, 7]), flag(runs, 2, 2).
case(goals_wake_once) :- prints(forall(( freeze(X, write(X)), colour(X) ), true), "redgreenblue").
case(modes) :-
    answers(X-C, ( X in 1..2, C #< 6, cheapest(X, C) ), [1-3]),
    throws(cheapest(4, _), type_error(unconstrained_answer, _)).

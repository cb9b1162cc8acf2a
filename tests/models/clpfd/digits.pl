% Numbers and their digits, small and huge.
:- use_module(library(clpfd)).

digit_sum(0, 0).
digit_sum(N, Sum) :- N #> 0, Rest #= N // 10, Sum #= Part + N mod 10, digit_sum(Rest, Part).

digits_value(Digits, Value) :-
    Digits ins 0..9,
    foldl([D, V0, V]>>(V #= V0 * 10 + D), Digits, 0, Value).

narcissistic(N) :-
    Ds = [A, B, C],
    digits_value(Ds, N),
    A #> 0,
    N #= A^3 + B^3 + C^3,
    label(Ds).

% Each prefix is a multiple of its length.
polydivisible(Digits, N) :-
    length(Digits, 9),
    Digits ins 1..9,
    all_different(Digits),
    foldl([D, K-V0, L-V]>>(L #= K + 1, V #= V0 * 10 + D, V mod L #= 0), Digits, 0-0, _-N),
    label(Digits).

main :-
    Power #= 2^300,
    forall(digit_sum(Power, Sum), writeln(Sum)),
    forall(narcissistic(N), writeln(N)),
    forall(polydivisible(_, N), writeln(N)),
    length(Long, 25),
    digits_value(Long, Value),
    sum(Long, #=, 223),
    forall(limit(3, label(Long)), writeln(Value)),
    length(Short, 15),
    digits_value(Short, 314159265358979),
    writeln(Short).

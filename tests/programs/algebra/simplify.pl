:- module(simplify, [simplify/2]).

simplify(E, E) :- atomic(E), !.
simplify(E, S) :-
    E =.. [F|Args], maplist(simplify, Args, Simple), T =.. [F|Simple],
    (   rule(T, R) -> S = R ; S = T ).

rule(E, V) :- E =.. [Op, A, B], memberchk(Op, [+, -, *]), number(A), number(B), V is E.
rule(0 + X, X).
rule(X + 0, X).
rule(0 * _, 0).
rule(1 * X, X).
rule(X * 1, X).
rule(X ^ 1, X).

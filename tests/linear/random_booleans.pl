% library(clpb) against truth tables, on random formulas.
:- use_module(library(clpb)).

formula(0, Variables, X) :- !, random_member(X, [0, 1|Variables]).
formula(Depth, Variables, Formula) :-
    Less is random(Depth),
    length(Parts, 3), maplist(formula(Less, Variables), Parts), Parts = [A, B, _],
    random_member(X, Variables), Low is random(3),
    random_member(Formula, [A + B, A * B, A # B, ~A, A =:= B, A =\= B, A =< B, A >= B, A < B, A > B,
                            +(Parts), *(Parts), card([Low], Parts), card([0, Low-2], Parts), X + A]).

truth(N, N) :- integer(N), !.
truth(~A, T) :- !, truth(A, V), T is 1 - V.
truth(+(List), T) :- !, maplist(truth, List, Vs), max_list(Vs, T).
truth(*(List), T) :- !, maplist(truth, List, Vs), min_list(Vs, T).
truth(card(Counts, List), T) :- !,
    maplist(truth, List, Vs), sum_list(Vs, Sum),
    (   member(C, Counts), ( C = L-H -> between(L, H, Sum) ; C = Sum ) -> T = 1 ; T = 0 ).
truth(Formula, T) :-
    Formula =.. [Name, A, B], truth(A, U), truth(B, V),
    (   memberchk(Name-Value, [(+)-max(U, V), (*)-min(U, V), (#)-(U xor V)]) -> T is Value
    ;   call(Name, U, V) -> T = 1
    ;   T = 0
    ).

bit(0).
bit(1).

models(Variables, Formulas, Models) :-
    findall(Variables, ( maplist(bit, Variables), truth(*(Formulas), 1) ), Models).

% A variable is bound, and two are the same, just if all models say so.
is_settled(Variables, Models) :-
    forall(( nth1(I, [0, 1|Variables], X), nth1(J, [0, 1|Variables], Y), I < J ),
           (   forall(member(M, Models), ( nth1(I, [0, 1|M], V), nth1(J, [0, 1|M], V) ))
           ->  X == Y
           ;   X \== Y
           )).

agrees(Variables, Models) :-
    is_settled(Variables, Models),
    length(Models, Count), sat_count(+([1|Variables]), Count),
    copy_term(Variables, Copy), findall(Copy, labeling(Copy), Models),
    copy_term(Variables, Plain, Goals), maplist(call, Goals), findall(Plain, labeling(Plain), Models),
    Weights = [3, -2, 1, 0, 2],
    aggregate_all(max(S), ( member(M, Models), foldl([W, V, S0, S1]>>(S1 is S0 + W * V), Weights, M, 0, S) ), Most),
    once(weighted_maximum(Weights, Variables, Found)), Found == Most.

case(formulas_and_aliases) :-
    forall(between(1, 200, Seed),
           ( set_random(seed(Seed)), length(Variables, 5), length(Formulas, 3),
             maplist(formula(4, Variables), Formulas), random_member(X, Variables), random_member(Y, Variables),
             models(Variables, [X =:= Y|Formulas], Models),
             (   maplist(sat, Formulas), X = Y -> agrees(Variables, Models) ; Models == [] )
           ->  true
           ;   tap:note("seed ~d", [Seed]), fail
           )).

% All graceful labellings of a wheel with nine spokes, around a hub of 0: distances that differ.
:- use_module(library(clpfd)).

main :- findall(x, wheel(9), All), length(All, N), write(N), nl.

wheel(N) :-
    Edges is 2 * N, length(Rim, N), Rim ins 1..Edges, Rim = [First|Others], First = Edges,
    append(Others, [First], Next), maplist(distance(Edges), Rim, Next, Distances),
    append(Rim, Distances, All), all_different(All), label(Rim).

distance(Top, A, B, D) :- D in 1..Top, D #= max(A, B) - min(A, B).

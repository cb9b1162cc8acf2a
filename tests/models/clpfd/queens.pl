% Queens under every rule for choosing a variable, a value and a branch.
:- use_module(library(clpfd)).

queens(N, Qs) :- length(Qs, N), Qs ins 1..N, safe(Qs).

safe([]).
safe([Q|Qs]) :- foldl(apart(Q), Qs, 1, _), safe(Qs).

apart(Q, R, D, Next) :- Q #\= R, abs(Q - R) #\= D, Next #= D + 1.

main :-
    queens(7, Qs),
    forall(( member(S, [leftmost, ff, ffc, min, max]), member(O, [up, down]),
             member(B, [step, enum, bisect]) ),
           ( findall(Qs, limit(4, labeling([S, O, B], Qs)), Some),
             format("~w ~w ~w ~w~n", [S, O, B, Some]) )),
    queens(30, Many),
    once(labeling([ff], Many)),
    writeln(Many).

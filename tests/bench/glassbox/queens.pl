% All placements of 13 queens, as in fd/queens.pl, but with two indexicals a pair.
:- use_module(library(clpfd)).

main :- findall(x, queens(13), All), length(All, N), write(N), nl.

queens(N) :- length(Qs, N), Qs ins 1..N, safe(Qs), label(Qs).

safe([]).
safe([Q|Qs]) :- apart(Qs, Q, 1), safe(Qs).

apart([], _, _).
apart([R|Rs], Q, D) :- avoids(Q, R, D), avoids(R, Q, D), E is D + 1, apart(Rs, Q, E).

avoids(Q, R, D) :- Q in \ {val(R), val(R) + D, val(R) - D}.

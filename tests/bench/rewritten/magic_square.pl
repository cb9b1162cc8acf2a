% fd/magic_square.pl in other words.
:- use_module(library(clpfd)).

spelling(shifted) :- square(-8..7, total(-2), all_different).
spelling(times_10) :-
    findall(V, ( between(2, 16, I), V is 10 * I ), Vs), foldl(join, Vs, 10, Domain),
    square(Domain, total(340), all_different).
spelling(two_inequalities) :- square(1..16, between_bounds, all_different).
spelling(named_total) :- square(1..16, named, all_different).
spelling(pairwise) :- square(1..16, total(34), pairwise).

join(V, Domain, Domain \/ V).

square(Domain, Line, Differ) :-
    Cells = [A,B,C,D, E,F,G,H, I,J,K,L, M,N,O,P], Cells ins Domain,
    maplist(Line, [[A,B,C,D], [E,F,G,H], [I,J,K,L], [M,N,O,P], [A,E,I,M], [B,F,J,N], [C,G,K,O],
                   [D,H,L,P], [A,F,K,P], [D,G,J,M]]),
    call(Differ, Cells), label(Cells).

total(Total, [A,B,C,D]) :- Total - A - B #= C + D.
between_bounds(Line) :- sum(Line, #=<, 34), sum(Line, #>=, 34).
named(Line) :- sum(Line, #=, Total), Total = 34.

pairwise([]).
pairwise([X|Xs]) :- maplist(#\=(X), Xs), pairwise(Xs).

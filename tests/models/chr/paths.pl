% Shortest paths between all towns, and a parser of the same shape.
:- use_module(library(chr)).
:- chr_constraint road(+, +, +), path(+, +, +), word/3, phrase_of/4.

path(X, Y, D) \ path(X, Y, E) <=> D =< E | true.
road(X, Y, D) ==> path(X, Y, D).
road(X, Y, D), path(Y, Z, E) ==> X \== Z | F is D + E, path(X, Z, F).

word(W, I, J) ==> category(W, C) | phrase_of(C, I, J, W).
phrase_of(A, I, J, S), phrase_of(B, J, K, T) ==> joins(C, A, B) | phrase_of(C, I, K, [S, T]).

category(W, np) :- memberchk(W, [we, stars, lenses]).
category(saw, v).
category(with, p).

joins(s, np, vp).  joins(vp, v, np).  joins(pp, p, np).  joins(np, np, pp).  joins(vp, vp, pp).

main :-
    maplist(road, [a, b, c, d, a, b], [b, c, d, a, c, d], [1, 2, 1, 7, 5, 9]),
    findall(X-Y-D, find_chr_constraint(path(X, Y, D)), Paths),
    msort(Paths, Sorted),
    writeln(Sorted),
    maplist(word, [we, saw, stars, with, lenses], [0, 1, 2, 3, 4], [1, 2, 3, 4, 5]),
    forall(find_chr_constraint(phrase_of(s, 0, 5, Tree)), writeln(Tree)).

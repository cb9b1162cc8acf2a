% All Latin squares of order 6 with a given first row.
:- use_module(library(clpfd)).

main :- findall(x, latin([1,2,3,4,5,6]), All), length(All, N), write(N), nl.

latin(First) :-
    length(First, N), length(Rows, N), Rows = [First|_], maplist(line(N), Rows),
    columns(Rows, Columns), maplist(line(N), Columns), maplist(label, Rows).

line(N, Line) :- length(Line, N), Line ins 1..N, all_different(Line).

columns([[]|_], []) :- !.
columns(Rows, [Column|Columns]) :- maplist(first, Rows, Column, Rests), columns(Rests, Columns).

first([X|Xs], X, Xs).

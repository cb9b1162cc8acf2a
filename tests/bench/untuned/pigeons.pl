% Eleven pigeons in ten holes, as a matrix of 0 and 1.
:- use_module(library(clpfd)).

main :- findall(x, pigeons(11, 10), All), length(All, N), write(N), nl.

pigeons(Count, Holes) :-
    length(Rows, Count), maplist(pigeon(Holes), Rows), columns(Rows, Columns),
    maplist(hole, Columns), maplist(label, Rows).

pigeon(Holes, Row) :- length(Row, Holes), Row ins 0..1, sum(Row, #=, 1).
hole(Column) :- sum(Column, #=<, 1).

columns([[]|_], []) :- !.
columns(Rows, [Column|Columns]) :- maplist(first, Rows, Column, Rests), columns(Rests, Columns).

first([X|Xs], X, Xs).

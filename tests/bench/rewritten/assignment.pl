% fd/assignment.pl in other words.
:- use_module(library(clpfd)).

spelling(times_10) :- prices(scaled(10), Xs, Cs), sum(Cs, #=<, 2300), label(Xs).
spelling(negated) :- prices(scaled(-1), Xs, Cs), sum(Cs, #>=, -230), label(Xs).
spelling(named_total) :- prices(element, Xs, Cs), sum(Cs, #=, Total), Total #=< 230, label(Xs).
spelling(tuples) :- prices(tuple, Xs, Cs), sum(Cs, #=<, 230), label(Xs).
spelling(from_zero) :-
    findall(Row, costs(Row), Rows), length(Xs, 14), Xs ins 0..13, all_different(Xs),
    maplist(from_zero, Xs, Rows, Cs), sum(Cs, #=<, 230), label(Xs).
spelling(sum_first) :- length(Cs, 14), sum(Cs, #=<, 230), prices(element, Xs, Cs), label(Xs).

prices(Price, Xs, Cs) :- findall(Row, costs(Row), Rows), maplist(Price, Xs, Rows, Cs), all_different(Xs).

scaled(K, X, Row, C) :- findall(W, ( member(V, Row), W is K * V ), Ws), element(X, Ws, C).
tuple(X, Row, C) :- findall([V,I], nth1(I, Row, V), Rows), tuples_in([[C,X]], Rows).
from_zero(X, Row, C) :- I #= X + 1, element(I, Row, C).

costs([91,54,46,88,49,30,20,11,23,20,30,85,30,2]).
costs([63,76,24,34,37,1,19,54,69,48,79,73,41,17]).
costs([89,66,80,84,87,95,7,59,88,72,51,51,52,51]).
costs([14,62,82,52,8,25,9,27,57,21,15,44,77,7]).
costs([14,1,73,20,69,13,47,79,4,10,27,79,49,20]).
costs([82,33,45,78,47,61,16,15,63,60,62,62,40,11]).
costs([19,14,96,44,95,34,62,89,21,67,3,27,68,47]).
costs([19,89,70,4,98,68,39,83,12,90,34,67,47,22]).
costs([46,99,29,69,70,65,43,82,29,79,98,25,31,52]).
costs([95,30,26,67,64,46,94,4,4,36,61,34,25,89]).
costs([78,45,58,93,45,47,11,29,14,30,61,26,44,27]).
costs([62,80,79,1,62,84,45,83,11,85,16,50,92,97]).
costs([26,62,23,56,82,43,12,93,51,60,52,96,11,93]).
costs([21,22,17,4,20,76,60,84,19,79,77,61,85,45]).

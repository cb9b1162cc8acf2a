% Workers given to tasks at the least cost, with a price matrix.
:- use_module(library(clpfd)).

prices([[9, 2, 7], [6, 4, 3], [5, 8, 1], [7, 6, 9], [3, 3, 4]]).

main :-
    prices(Matrix),
    same_length(Matrix, Tasks),
    [A, B, C] ins 1..2,
    global_cardinality(Tasks, [1-A, 2-B, 3-C], [cost(Cost, Matrix)]),
    forall(limit(8, labeling([min(Cost)], Tasks)), writeln(Cost-Tasks-[A, B, C])).

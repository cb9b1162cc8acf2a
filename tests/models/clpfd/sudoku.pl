% A sudoku: what propagation alone leaves, and then two of its solutions.
:- use_module(library(clpfd)).

grid([[_,_,_,2,6,_,7,_,1], [6,8,_,_,7,_,_,9,_], [1,9,_,_,_,4,5,_,_],
      [8,2,_,1,_,_,_,4,_], [_,_,4,6,_,2,9,_,_], [_,_,_,_,_,3,_,2,8],
      [_,_,9,3,_,_,_,7,4], [_,_,_,_,_,_,_,_,_], [_,_,3,_,_,_,_,_,_]]).

rules(Different, Rows) :-
    append(Rows, Cells),
    Cells ins 1..9,
    transpose(Rows, Columns),
    boxes(Rows, Boxes),
    maplist(maplist(Different), [Rows, Columns, Boxes]).

boxes([], []).
boxes([A, B, C|Rows], [X, Y, Z|Boxes]) :- band(A, B, C, [X, Y, Z]), boxes(Rows, Boxes).

band([], [], [], []).
band([A,B,C|As], [D,E,F|Bs], [G,H,I|Cs], [[A,B,C,D,E,F,G,H,I]|Boxes]) :- band(As, Bs, Cs, Boxes).

main :-
    forall(( member(Different, [all_different, all_distinct]), grid(Rows), rules(Different, Rows) ),
           ( maplist(maplist(fd_size), Rows, Sizes), print(Sizes), nl )),
    forall(( grid(Rows), rules(all_distinct, Rows), append(Rows, Cells),
             limit(2, labeling([ff], Cells)) ),
           ( maplist(portray_clause, Rows), nl )).

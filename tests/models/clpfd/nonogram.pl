% A picture from the runs of its rows and columns.
:- use_module(library(clpfd)).
:- use_module(nonogram/runs).
:- ensure_loaded(nonogram/pictures).

main :-
    forall(picture(Across, Down),
           ( same_length(Across, Rows),
             maplist(same_length(Down), Rows),
             transpose(Rows, Columns),
             maplist(runs, Across, Rows),
             maplist(runs, Down, Columns),
             append(Rows, Cells),
             forall(label(Cells), maplist(draw, Rows)) )).

draw(Row) :- forall(member(Cell, Row), ( Cell =:= 1 -> write(#) ; write('.') )), nl.

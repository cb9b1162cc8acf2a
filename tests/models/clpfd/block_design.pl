% A balanced block design, with its rows and columns in order.
:- use_module(library(clpfd)).

design(V, B, R, K, Lambda, Rows) :-
    length(Rows, V),
    maplist({B}/[Row]>>( length(Row, B), Row ins 0..1 ), Rows),
    transpose(Rows, Columns),
    maplist(adds_to(R), Rows),
    maplist(adds_to(K), Columns),
    meet(Rows, Lambda),
    lex_chain(Rows),
    lex_chain(Columns).

adds_to(Total, Xs) :- sum(Xs, #=, Total).

meet([], _).
meet([Row|Rows], Lambda) :- maplist(overlap(Lambda, Row), Rows), meet(Rows, Lambda).

overlap(Lambda, Xs, Ys) :- maplist([X, Y, Z]>>(Z #= X * Y), Xs, Ys, Zs), adds_to(Lambda, Zs).

main :- design(7, 7, 3, 3, 1, Rows), append(Rows, Cells), forall(label(Cells), maplist(writeln, Rows)).

% Rectangles packed into a box, drawn as letters.
:- use_module(library(clpfd)).

piece(a, 3, 2).  piece(b, 2, 3).  piece(c, 2, 2).  piece(d, 3, 1).  piece(e, 1, 1).

inside(Width, Height, r(X, W, Y, H)) :- X #>= 0, Y #>= 0, X + W #=< Width, Y + H #=< Height.

letter(Pieces, Column, Row, Name) :-
    member(Name-r(X, W, Y, H), Pieces),
    Column - X #>= 0, Column - X #< W, Row - Y #>= 0, Row - Y #< H.

main :-
    findall(Name-r(_, W, _, H), piece(Name, W, H), Pieces),
    pairs_values(Pieces, Rectangles),
    maplist(inside(5, 4), Rectangles),
    disjoint2(Rectangles),
    term_variables(Rectangles, Vars),
    forall(( limit(3, label(Vars)), between(0, 3, Row) ),
           ( forall(( between(0, 4, Column), letter(Pieces, Column, Row, Name) ), write(Name)), nl )),
    aggregate_all(count, labeling([ff], Vars), Count),
    writeln(Count).

% Magic squares, less their turns and reflections.
:- use_module(library(clpfd)).

magic(N, Rows) :-
    length(Rows, N),
    maplist(same_length(Rows), Rows),
    append(Rows, Cells),
    Top #= N * N,
    Sum #= N * (Top + 1) // 2,
    Cells ins 1..Top,
    all_different(Cells),
    transpose(Rows, Columns),
    numlist(1, N, Places),
    maplist(nth1, Places, Rows, Falling),
    reverse(Rows, Upturned),
    maplist(nth1, Places, Upturned, Rising),
    append([[Falling, Rising], Rows, Columns], Lines),
    maplist({Sum}/[Line]>>sum(Line, #=, Sum), Lines),
    Falling = [A|_], last(Falling, D), Rising = [C|_], last(Rising, B),
    A #< B, B #< C, A #< D,
    label(Cells).

main :- forall(( member(N, [3, 4]), limit(3, magic(N, Rows)) ), writeln(Rows)).

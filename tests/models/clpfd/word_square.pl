% Squares of words that read across and down, from one table.
:- use_module(library(clpfd)).

words([bat, ago, ten, age, toe, ape, pen, tea, bag, are, ear, era, rat, art, tar, ate, eat, net]).

main :-
    words(Words),
    maplist(atom_codes, Words, Table),
    Rows = [[_,_,_], [_,_,_], [_,_,_]],
    transpose(Rows, Columns),
    tuples_in(Rows, Table),
    tuples_in(Columns, Table),
    append(Rows, Letters),
    forall(labeling([ff, down], Letters), format("~s ~s ~s~n", Rows)).

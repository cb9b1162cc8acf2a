% Sums in which letters stand for digits, built from the words.
:- use_module(library(clpfd)).

puzzle([cross, roads], danger).
puzzle([base, ball], games).
puzzle([to, go], out).
puzzle([forty, ten, ten], sixty).

word(Key, Word, Value) :-
    atom_chars(Word, Letters),
    maplist({Key}/[L, D]>>memberchk(L-D, Key), Letters, [First|Digits]),
    First #\= 0,
    foldl([D, V0, V]>>(V = V0 * 10 + D), Digits, First, Expression),
    Value #= Expression.

solve(Words, Total, Values, Sum) :-
    atomic_list_concat([Total|Words], Text),
    atom_chars(Text, Chars),
    sort(Chars, Letters),
    pairs_keys_values(Key, Letters, Digits),
    Digits ins 0..9,
    all_different(Digits),
    maplist(word(Key), [Total|Words], [Sum|Values]),
    sum(Values, #=, Sum),
    labeling([ff], Digits).

main :- forall(( puzzle(Ws, T), solve(Ws, T, Vs, S) ), format("~w = ~w: ~w = ~d~n", [Ws, T, Vs, S])).

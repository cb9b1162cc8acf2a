% Series that count their own items, by reification and by cardinality.
:- use_module(library(clpfd)).

occurs(Xs, Value, Count) :-
    maplist({Value}/[X, B]>>(B #<==> (X #= Value)), Xs, Bs),
    sum(Bs, #=, Count).

series(How, N, Xs) :-
    length(Xs, N),
    Last #= N - 1,
    numlist(0, Last, Values),
    Xs ins 0..Last,
    (   How = reified
    ->  maplist(occurs(Xs), Values, Xs)
    ;   pairs_keys_values(Pairs, Values, Xs),
        global_cardinality(Xs, Pairs, How)
    ),
    scalar_product(Values, Xs, #=, N),
    label(Xs).

main :-
    forall(( member(How, [reified, [], [consistency(value)]]), between(3, 8, N), series(How, N, Xs) ),
           writeln(How-Xs)).

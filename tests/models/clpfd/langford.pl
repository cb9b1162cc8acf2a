% Two of each number K, with K places between them.
:- use_module(library(clpfd)).

langford(N, Row) :-
    Size #= 2 * N,
    length(Row, Size),
    numlist(1, N, Ks),
    maplist(pair(Row), Ks, Firsts, Seconds),
    append(Firsts, Seconds, Places),
    all_distinct(Places),
    label(Firsts).

pair(Row, K, First, Second) :-
    Second #= First + K + 1,
    element(First, Row, K),
    element(Second, Row, K).

main :- forall(( between(3, 5, N), langford(N, Row) ), writeln(Row)).

% A report in columns on a table of sales.
:- use_module(library(csv)).
:- ensure_loaded(report).
:- dynamic sale/4.
:- initialization(main, main).

main :-
    csv_read_file('sales.csv', [_Header|Rows], [functor(sale), arity(4)]),
    maplist(assertz, Rows),
    heading('Revenue by region'),
    forall(aggregate(r(count, sum(Q * P)), I^sale(Region, I, Q, P), r(N, Sum)),
           line([Region, N, Sum])),
    heading('Largest orders'),
    forall(limit(3, order_by([desc(Q), asc(I)], sale(_, I, Q, P))), line([I, Q, P])),
    aggregate_all(max(P, I), sale(_, I, _, P), max(Price, Item)),
    upcase_atom(Item, Loud),
    format("~nDearest: ~a at ~2f, or ~e~n", [Loud, Price, Price]),
    setof(I, R^Q^P^sale(R, I, Q, P), Items),
    atomic_list_concat(Items, '; ', Text),
    format("~s ~q ~i~w~n", [`Items:`, Text, skipped, end]).

:- module(ledger, [open_account/2, transfer/3, atomically/1, save/1]).
:- meta_predicate atomically(0).
:- dynamic balance/2.
:- multifile prolog:message//1.

prolog:message(overdrawn(Who, By)) --> ['~w is short'-[Who], nl, 'by ~2d'-[By]].

open_account(Who, Amount) :- assertz(balance(Who, Amount)).

transfer(From, To, Amount) :-
    must_be(positive_integer, Amount),
    change(To, Amount),
    change(From, -Amount),
    flag(transfers, N, N + 1).

change(Who, Amount) :-
    (   retract(balance(Who, Old)) -> true ; existence_error(account, Who) ),
    New is Old + Amount,
    (   New < 0 -> By is -New, throw(overdrawn(Who, By)) ; assertz(balance(Who, New)) ).

atomically(Goal) :-
    findall(balance(W, A), balance(W, A), Before),
    setup_call_catcher_cleanup(true, once(Goal), How, finish(How, Before)).

finish(exit, _) :- !.
finish(_, Before) :- retractall(balance(_, _)), maplist(assertz, Before).

save(File) :-
    setup_call_cleanup(open(File, write, Out),
                       forall(balance(W, A), portray_clause(Out, balance(W, A))),
                       close(Out)).

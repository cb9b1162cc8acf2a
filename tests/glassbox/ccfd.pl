% store_or/1, fixed/1 of an expression, and the short forms of cardinality.
:- use_module(library(ccfd)).

case(store_or) :- [X,Y] ins 0..9, Y #= X + 1, store_or([X ~= 1, Y ~= 5]), fd_dom(X, 1\/4), Y #\= 2, X == 4.
case(store_or_reaches_further) :- X in 0..9, Z #= 10 * X, W #= Z + 1, store_or([X ~= 1, X ~= 2]), fd_dom(W, 11\/21).
case(store_or_sees_later_constraints) :-
    [X,Y] ins 0..9, store_or([X ~= 1, Y ~= 5]), Y #= X + 1, fd_dom(X, 1\/4).
case(store_or_fails) :- [X,Y] ins 0..9, X #\= Y, \+ store_or([( X ~= 1, Y ~= 1 ), X ~> 9]), \+ store_or([]).
case(store_or_wakes_nothing) :- X in 0..9, freeze(X, throw(woken)), store_or([X ~= 1, X ~= 2]).
case(store_or_error) :- X in 0..9, throws(store_or([X ~= 1, foo]), domain_error(_, foo)), fd_size(X, 10).
case(fixed_product) :- [X,Y] ins 0..9, ask(fixed(X * Y), Done = yes), var(Done), X = 0, Done == yes.
case(fixed_maximum) :- X in 0..9, Y in 0..3, ask(fixed(max(X, Y)), Done = yes), X = 5, Done == yes.
case(fixed_pair) :- ask(fixed(K-V), Done = yes), K = a, var(Done), V = b, Done == yes.
case(at_least) :- [X,Y] ins 0..9, 2 #=< [X ~= 1, Y ~= 2, X ~> 9], X-Y == 1-2.
case(at_most) :- [X,Y] ins 0..1, 1 #>= [X ~= 1, Y ~= 1], X = 1, Y == 0.
case(nested_short_form) :- [X,Y] ins 0..1, B #<==> (1 #=< [X ~= 1, Y ~= 1]), Y = 1, B == 1.
case(atmost) :- [X,Y] ins [a,b], atmost(1, [X,Y], a), X = a, Y == b.
case(exactly) :- [X,Y,Z] ins 1..3, exactly(2, [X,Y,Z], 3), X = 1, Y-Z == 3-3, exactly(N, [X,Y,Z], 1), N == 1.

% The entries of the harness for library(ccfd). In a test, B is the truth of the constraint beside it.
:- use_module(library(ccfd)).

truth(Test, Truth) :- ( catch(Test, error(evaluation_error(_), _), fail) -> Truth = 1 ; Truth = 0 ).
holding(Tests, Count) :- maplist(truth, Tests, Truths), sum_list(Truths, Count).
holding(Low, Tests, High) :- holding(Tests, Count), Low =< Count, Count =< High.

case(same) :- check_propagator(domain, [X,Y], X ~= Y, X =:= Y).
case(different) :- check_propagator(domain, [X,Y], X ~\= Y, X =\= Y).
case(same_reified) :- check_propagator(domain, [X,Y,B-(0..1)], #(B, [X ~= Y], B), truth(X =:= Y, B)).
case(notin) :- check_propagator(domain, [X], X notin [-2,0,1..3,64], \+ memberchk(X, [-2,0,1,2,3,64])).

case(domain_sum) :- check_propagator(domain, [X,Y,Z], X + Y ~= Z, X + Y =:= Z).
case(domain_multiples) :- check_propagator(domain, [X,Y], 3 * X ~= 2 * Y + 1, 3 * X =:= 2 * Y + 1).
case(domain_long_sum) :-
    check_propagator(domain, [W,X,Y,Z], 2 * (W - X) + Y * 3 ~= 1 - Z, 2 * (W - X) + Y * 3 =:= 1 - Z).
case(domain_inequality) :- check_propagator(domain, [X,Y,Z], 2 * X ~< Y - Z, 2 * X < Y - Z).
case(domain_remainder) :- check_propagator(domain, [X,Y,Z], X ~= Y mod Z, truth(X =:= Y mod Z, 1)).
case(domain_repeats) :- check_propagator(domain, [X,Y,Z], X * Y + X ~= 2 * Z, X * Y + X =:= 2 * Z).
case(domain_product_above) :- check_propagator(domain, [X,Y,Z], X * Y - Y ~> Z, X * Y - Y > Z).
case(domain_unequal) :- check_propagator(domain, [X,Y,Z], abs(X) * Y ~\= Z, abs(X) * Y =\= Z).
case(domain_entailment) :-
    check_propagator(domain, [X,Y,Z,B-(0..1)], #(B, [X + 2 * Y ~\= Z], B), truth(X + 2 * Y =\= Z, B)).
case(domain_entailment_undefined) :-
    check_propagator(domain, [X,Y,Z,B-(0..1)], #(B, [X div Y ~>= Z], B), truth(X div Y >= Z, B)).

case(interval_sum) :- check_propagator(intervals, [X,Y,Z], X + Y =~ Z, X + Y =:= Z).
case(interval_multiples) :-
    check_propagator(intervals, [X,Y], 3 * X =~ 2 * Y + 1, 3 * X =:= 2 * Y + 1).
case(interval_unequal) :- check_propagator(intervals, [X,Y], X \=~ Y + 1, X =\= Y + 1).
case(interval_inequality) :- check_propagator(domain, [X,Y,Z], X + 2 * Y >=~ Z, X + 2 * Y >= Z).
case(interval_product) :-
    check_propagator(intervals, [X-(-4..5),Y-(-4..5),Z], X * Y + X =~ Z, X * Y + X =:= Z).
case(interval_wide_remainder) :- check_propagator(checking, [X,Y], X =~ Y mod 3, X =:= Y mod 3).
case(interval_entailment) :-
    check_propagator(intervals, [X,Y,B-(0..1)], #(B, [X =~ Y], B), truth(X =:= Y, B)).
case(interval_entailment_undefined) :-
    check_propagator(checking, [X,Y,B-(0..1)], #(B, [X // Y <~ 1], B), truth(X // Y < 1, B)).

case(cardinality) :-
    check_propagator(domain, [W,X,Y,Z], #(2, [W ~> 0, X ~= 1, Y in [0,2], Z ~\= 3], 3),
               holding(2, [W > 0, X =:= 1, memberchk(Y, [0,2]), Z =\= 3], 3)).
case(cardinality_of_bits) :-
    check_propagator(domain, [X-(0..1),Y-(0..1),Z-(0..1)], #(*, 1, [X ~= 1, Y ~\= 1, Z]),
               X + 1 - Y + Z =< 1).
case(cardinality_counts) :-
    check_propagator(domain, [N-(-1..4),X,Y,Z], #(N, [X ~< 1, Y ~< 1, Z ~< 1], N),
               holding([X < 1, Y < 1, Z < 1], N)).
case(cardinality_between_variables) :-
    check_propagator(checking, [L-(0..3),H-(0..3),X,Y], #(L, [X ~< Y, X ~= 1, Y ~> 0], H - 1),
               holding(L, [X < Y, X =:= 1, Y > 0], H - 1)).
case(cardinality_nested) :-
    check_propagator(checking, [X,Y,Z], #(1, [#(1, [X ~< Y, Y ~< Z], 1), (X ~> 0, Z notin [1,2])], 1),
               holding(1, [holding(1, [X < Y, Y < Z], 1), (X > 0, \+ between(1, 2, Z))], 1)).
case(connectives) :-
    check_propagator(checking, [X,Y,Z], X ~= Y #<==> #\ #(Z, [X #> 0, [X,Y] ins 1..3], *),
               ( truth(X =\= Y, B),
                 truth(holding(Z, [X > 0, maplist(between(1, 3), [X,Y])], 2), B) )).

case(domain_or) :- check_propagator(domain, [X,Y], domain_or([X - Y ~>= 2, Y - X ~>= 3]),
                              ( X - Y >= 2 ; Y - X >= 3 )).
case(domain_or_of_conjunctions) :-
    check_propagator(domain, [X,Y,Z], domain_or([(X ~= Y, Z ~> 0), (X ~= Z, Y ~< 0), X + Y ~= Z]),
               ( X =:= Y, Z > 0 ; X =:= Z, Y < 0 ; X + Y =:= Z )).
case(domain_or_nested) :-
    check_propagator(domain, [X,Y,Z], domain_or([(Z ~> 1, domain_or([X ~= Y, X ~= -Y])), Z ~= X]),
               ( Z > 1, abs(X) =:= abs(Y) ; Z =:= X )).
case(interval_or) :-
    check_propagator(intervals, [X,Y,Z], interval_or([(Z =~ X, X >=~ Y), (Z =~ Y, Y >=~ X)]),
               Z =:= max(X, Y)).
case(disjunction_reified) :-
    check_propagator(checking, [X,Y,B-(0..1)], #(B, [domain_or([X ~< 0, X ~= Y])], B),
               truth(( X < 0 ; X =:= Y ), B)).

case(ask_value) :- check_propagator(checking, [X,Y], ask(X ~= 1, Y ~> 0), ( X =\= 1 ; Y > 0 )).
case(ask_bound) :- check_propagator(checking, [X,Y], ask(X >=~ 1, Y ~> 0), ( X < 1 ; Y > 0 )).
case(ask_hole) :-
    check_propagator(checking, [X,Y], ask(X notin [0,2], Y ~> 0), ( memberchk(X, [0,2]) ; Y > 0 )).
case(ask_same) :- check_propagator(checking, [X,Y,Z], ask(X ~= Y, Z ~= X), ( X =\= Y ; Z =:= X )).
case(ask_cardinality) :-
    check_propagator(checking, [X,Y,Z], ask(#(1, [X ~> 0, Y ~> 0], *), Z ~< 1),
               ( X =< 0, Y =< 0 ; Z < 1 )).
case(ask_fixed) :- check_propagator(checking, [X,Y,Z], ask(fixed(X + Y), Z is X + Y), Z =:= X + Y).

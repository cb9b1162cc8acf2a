% The entries of the harness for arithmetic and logic.
:- use_module(library(clpfd)).

truth(Goal, Truth) :- ( Goal -> Truth = 1 ; Truth = 0 ).
whole_power(X, Y) :- ( Y >= 0 -> true ; abs(X) =:= 1 ).

case(equal_unary) :- check_propagator(domain, [X], 3*X #= 6, X =:= 2).
case(equal_same) :- check_propagator(domain, [X,Y], X #= Y, X =:= Y).
case(equal_shifted) :- check_propagator(domain, [X,Y], X #= Y + 2, X =:= Y + 2).
case(equal_shifted_wide) :- check_propagator(domain, [X-wide,Y-wide], X #= Y + 64, X =:= Y + 64).
case(equal_mirrored) :- check_propagator(domain, [X,Y], X + Y #= 1, X + Y =:= 1).
case(equal_mirrored_wide) :- check_propagator(domain, [X-wide,Y-wide], X + Y #= 0, X + Y =:= 0).
case(complement) :- check_propagator(domain, [X-(0..1),Y-(0..2)], X #= 1 - Y, X =:= 1 - Y).
case(equal_scaled) :- check_propagator(forward, [X,Y], 2*X - 3*Y #= 1, 2*X - 3*Y =:= 1).
case(equal_three) :-
    check_propagator(bounds, [X-(-4..4),Y-(-4..4),Z-(-4..4)], X + Y #= Z, X + Y =:= Z).
case(equal_three_wide) :- check_propagator(forward, [X-wide,Y-wide,Z-wide], X + Y #= Z, X + Y =:= Z).
case(equal_four) :- check_propagator(forward, [W,X,Y,Z], 2*W + 2*X #= Y - 3*Z, 2*W + 2*X =:= Y - 3*Z).
case(equal_five) :- check_propagator(forward, [V,W,X,Y,Z], V + W - X #= 2*Y + Z, V + W - X =:= 2*Y + Z).
case(equal_long) :-
    Vars = [A,B,C,D,E,F,G,H,I],
    check_propagator(forward, [A-(0..1),B-(0..1),C-(0..1),D-(0..1),E-(-2..2),F-(-2..2),G,H,I],
               long(Vars, #=, 2), long(Vars, =:=, 2)).
case(equal_huge_factors) :-
    K is 1 << 59,
    check_propagator(forward, [X,Y,Z], K*X - (K-1)*Y #= Z, K*X - (K-1)*Y =:= Z).
case(equal_huge_constants) :-
    K is 10 ^ 30,
    check_propagator(checking, [X,Y,Z], K*X + Y #= K + Z, K*X + Y =:= K + Z).

case(huge_weights) :-
    K is 10 ^ 30,
    forall(member(Relation-Test, [(#=)-(=:=), (#\=)-(=\=), (#>)-(>)]),
           ( Formula =.. [Relation, K*X - (K+1)*Y, K - Z],
             check_propagator(checking, [X,Y,Z,B-(0..1)], B #<==> Formula,
                        truth(call(Test, K*X - (K+1)*Y, K - Z), B)) )).
case(at_most_huge_weights) :-
    K is 10 ^ 30,
    check_propagator(domain, [X,Y,Z], K*X - (K+1)*Y #< K - Z, K*X - (K+1)*Y < K - Z).

case(at_most_two) :- check_propagator(domain, [X,Y], X + 1 #=< Y, X + 1 =< Y).
case(less_three) :- check_propagator(domain, [X,Y,Z], 2*X - 3*Y #< Z, 2*X - 3*Y < Z).
case(above_four) :-
    check_propagator(domain, [W,X,Y,Z], 4*W + 2*X #> 6*Y - 2*Z + 1, 4*W + 2*X > 6*Y - 2*Z + 1).
case(at_least_long) :-
    length(Vars, 9), check_propagator(domain, Vars, long(Vars, #>=, 9), long(Vars, >=, 9)).
case(at_most_huge_factors) :-
    K is 1 << 59,
    check_propagator(domain, [X,Y,Z], K*X - (K-1)*Y #=< Z, K*X - (K-1)*Y =< Z).

case(different) :- check_propagator(domain, [X,Y], X #\= Y + 1, X =\= Y + 1).
case(different_joined) :-
    check_propagator(forward, [X,Y], ( X #\= Y + 1, Y #\= X + 2, X #\= Y - 62, X #\= Y + 64 ),
               \+ ( D is X - Y, memberchk(D, [1,-2,-62,64]) )).
case(distance) :- check_propagator(forward, [X,Y], abs(X - Y) #\= 2, abs(X - Y) =\= 2).
case(negated_distance) :- check_propagator(forward, [X,Y], #\ (4 #= 2 * abs(Y - X)), abs(X - Y) =\= 2).
case(distance_at_most) :- check_propagator(bounds, [X-(-4..4),Y-(-4..4)], abs(X - Y) #< 2, abs(X - Y) < 2).
case(ordered_distance) :-
    check_propagator(checking, [X,Y,Z,D], ( X #< Y, Y #=< Z, D #= abs(2*X - 2*Z) - abs(Y - X) ),
               ( X < Y, Y =< Z, D =:= abs(2*X - 2*Z) - abs(Y - X) )).
case(some_distance) :- check_propagator(domain, [X,Y], abs(X - Y) #> 0, X =\= Y).
case(either_side) :- check_propagator(domain, [X,Y], X #< Y #\/ Y #< X, X =\= Y).
case(unequal_sum) :- check_propagator(domain, [X,Y,Z], X + 2*Y #\= Z, X + 2*Y =\= Z).

case(product) :- check_propagator(forward, [X,Y,Z], X * Y #= Z, X * Y =:= Z).
case(product_of_sums) :- check_propagator(checking, [X,Y,Z], (X+1) * (Y-Z) #> 2, (X+1) * (Y-Z) > 2).
case(square) :- check_propagator(domain, [X-(-4..4),Z-(0..9)], X * X #= Z, X * X =:= Z).
case(quotient) :- check_propagator(checking, [X,Y,Z], X // Y #= Z, ( Y =\= 0, X // Y =:= Z )).
case(div) :- check_propagator(checking, [X,Y,Z], X div Y #= Z, ( Y =\= 0, X div Y =:= Z )).
case(rem) :- check_propagator(checking, [X,Y,Z], X rem Y #= Z, ( Y =\= 0, X rem Y =:= Z )).
case(mod) :- check_propagator(checking, [X,Y,Z], X mod Y #= Z, ( Y =\= 0, X mod Y =:= Z )).
case(quotient_wide) :-
    check_propagator(checking, [X-wide,Y-wide,Z], X // Y #= Z, ( Y =\= 0, X // Y =:= Z )).
case(div_wide) :- check_propagator(checking, [X-wide,Y-wide,Z], X div Y #= Z, ( Y =\= 0, X div Y =:= Z )).
case(rem_wide) :- check_propagator(checking, [X-wide,Y,Z], X rem Y #= Z, ( Y =\= 0, X rem Y =:= Z )).
case(mod_wide) :- check_propagator(checking, [X-wide,Y,Z], X mod Y #= Z, ( Y =\= 0, X mod Y =:= Z )).
case(mod_of_few) :-
    check_propagator(domain, [X-(-9..9),Y-(-4..4),Z], X mod Y #= Z, ( Y =\= 0, X mod Y =:= Z )).
case(power) :- check_propagator(checking, [X,Y,Z], X ^ Y #= Z, ( whole_power(X, Y), X ^ Y =:= Z )).
case(power_wide) :-
    check_propagator(checking, [X-wide,Y-(-2..6),Z-wide], X ^ Y #= Z, ( whole_power(X, Y), X ^ Y =:= Z )).
case(huge_powers) :-
    check_propagator(checking, [X,Y,Z], X ^ 70 - Y ^ 70 #> Z, X ^ 70 - Y ^ 70 > Z).
case(abs) :- check_propagator(domain, [X,Z], abs(X) #= Z, abs(X) =:= Z).
case(abs_wide) :- check_propagator(domain, [X-wide,Z-wide], abs(X) #= Z, abs(X) =:= Z).
case(max) :- check_propagator(forward, [X,Y,Z], max(X, Y) #= Z, max(X, Y) =:= Z).
case(min) :- check_propagator(bounds, [X-(-4..4),Y-(-4..4),Z-(-4..4)], min(X, Y) #= Z, min(X, Y) =:= Z).
case(and_or) :- check_propagator(checking, [X,Y,Z], X /\ Y #= Y \/ Z, X /\ Y =:= Y \/ Z).
case(xor_not) :- check_propagator(checking, [X,Y,Z], X xor Y #= \Z, X xor Y =:= \Z).
case(shifts) :- check_propagator(checking, [X,Y-(-3..70),Z], X << Y #> Z >> Y, X << Y > Z >> Y).
case(bit_counts) :-
    check_propagator(checking, [X,Y,Z-(0..99)], msb(X) + lsb(Y) #= popcount(Z),
               ( X > 0, Y > 0, msb(X) + lsb(Y) =:= popcount(Z) )).

case(value_flag) :- check_propagator(domain, [X,B-(0..1)], B #<==> (X #= 1), truth(X =:= 1, B)).
case(value_flags) :-
    check_propagator(forward, [X,A-(0..1),B-(0..1),C-(0..1),D-(0..1)],
               ( A #<==> (X #= 0), B #<==> (X #\= 0), C #<==> (X #= 1), D #<==> (X #= 64) ),
               ( truth(X =:= 0, A), truth(X =\= 0, B), truth(X =:= 1, C), truth(X =:= 64, D) )).
case(half_flags) :-
    check_propagator(forward, [X,A-(0..1),B-(0..1)], ( A #==> X #= 1, X #= 1 #==> B, B #\/ X #\= 2, A #\/ X #= 0 ),
               ( ( A =:= 1 -> X =:= 1 ; X =:= 0 ), ( B =:= 1 ; X =\= 1, X =\= 2 ) )).
case(implied_value) :- check_propagator(domain, [X,B-(0..1)], B #==> X #= 1, ( B =:= 0 ; X =:= 1 )).
case(implied_less) :- check_propagator(domain, [X,Y,B-(0..1)], X #>= 2*Y #==> B, ( B =:= 1 ; X < 2*Y )).
case(implied_product) :-
    check_propagator(checking, [X,Y,Z,B-(0..1)], X * Y #= Z // X #==> #\ B,
               \+ ( B =:= 1, X =\= 0, X * Y =:= Z // X )).
case(reified_bound) :- check_propagator(domain, [X,B-(0..1)], B #<==> (2*X #> 1), truth(X > 0, B)).
case(membership) :-
    check_propagator(domain, [X,B-(0..1)], B #<==> (X in -1..1 \/ 3 \/ 64..sup),
               truth(( between(-1, 1, X) ; X =:= 3 ; X >= 64 ), B)).
case(reified_equal) :-
    check_propagator(domain, [X,Y,B-(0..1)], bounded(B #<==> (X #= Y + 1)), truth(X =:= Y + 1, B)).
case(reified_unequal) :- check_propagator(checking, [X,Y,B-(0..1)], B #<==> (X #\= Y), truth(X =\= Y, B)).
case(reified_less) :- check_propagator(domain, [X,Y,B-(0..1)], B #<==> (X #< 2*Y), truth(X < 2*Y, B)).
case(reified_at_least) :-
    check_propagator(domain, [X,Y,Z,B-(0..1)], B #<==> (X + Y #>= Z), truth(X + Y >= Z, B)).
case(reified_sum) :-
    check_propagator(forward, [X,Y,Z,B-(0..1)], B #<==> (X + Y #= Z), truth(X + Y =:= Z, B)).
case(reified_sum_of_list) :-
    check_propagator(checking, [X,Y,Z,B-(0..1)], B #<==> sum([X,Y], #>=, 3 // Z),
               truth(( Z =\= 0, X + Y >= 3 // Z ), B)).
case(reified_scalar_product) :-
    check_propagator(checking, [X,Y,Z], scalar_product([2,-1], [X,Y], #=, Z) #==> sum([X,Z,Z], #<, 1),
               ( 2*X - Y =\= Z ; X + 2*Z < 1 )).
case(reified_division) :-
    check_propagator(checking, [X,Y,Z,B-(0..1)], B #<==> (X // Y #\= X mod Z),
               truth(( Y =\= 0, Z =\= 0, X // Y =\= X mod Z ), B)).
case(reified_power) :-
    check_propagator(checking, [X,Y,B-(0..1)], B #<==> (X ^ Y #< 2),
               truth(( whole_power(X, Y), X ^ Y < 2 ), B)).
case(reified_msb) :-
    check_propagator(checking, [X,B-(0..1)], B #<==> (msb(X) #= 0), truth(X =:= 1, B)).
case(reified_tuples) :-
    Rows = [[0,1],[1,1],[2,0]],
    check_propagator(checking, [X-(0..2),Y-(0..2),B-(0..1)], B #<==> tuples_in([[X,Y]], Rows),
               truth(memberchk([X,Y], Rows), B)).

case(or) :- boolean([P,Q,R,B], B #<==> P #\/ Q #\/ R, B =:= P \/ Q \/ R).
case(and) :- boolean([P,Q,R,B], B #<==> P #/\ Q #/\ R, B =:= P /\ Q /\ R).
case(implies) :- boolean([P,Q,R], P #/\ Q #==> R, P * Q =< R).
case(implied) :- boolean([P,Q,B], B #<==> (P #<== Q), truth(P >= Q, B)).
case(xor) :- boolean([P,Q,B], B #<==> (P #\ Q), B =:= P xor Q).
case(not) :- boolean([P,Q], P #<==> #\ Q, P =\= Q).
case(equivalent) :- boolean([P,Q,R], #\ (P #<==> Q #<==> R), P xor Q xor R =:= 0).
case(formula) :-
    check_propagator(checking, [X,Y,Z], #\ (X #< Y #\/ Y #= Z) #\/ (X #= 1 #==> Z #> 0 #/\ Y #\= 0),
               ( \+ ( X < Y ; Y =:= Z ) ; X =\= 1 ; Z > 0, Y =\= 0 )).
case(formula_of_operations) :-
    check_propagator(checking, [X,Y,Z], X * Y #= Z #\/ abs(X - Z) #> 3 #/\ X + Y + Z #\= 1 #\/ Z mod (Y + 1) #= 1,
               ( X * Y =:= Z ; abs(X - Z) > 3, X + Y + Z =\= 1 ; Y =\= -1, Z mod (Y + 1) =:= 1 )).
case(zcompare) :-
    check_propagator(checking, [X,Y,S-(-1..1)], ( zcompare(Order, X, Y), sign_of(Order, S) ),
               S =:= sign(X - Y)).

long([A,B,C,D,E,F,G,H,I], Relation, Total) :-
    call(Relation, 3*A - 2*B + C + D + E - F + G - H + 2*I, Total).

boolean(Vars, Formula, Test) :-
    maplist(zero_or_one, Vars, Specifications),
    check_propagator(domain, Specifications, Formula, Test).

zero_or_one(Var, Var-(0..1)).

sign_of(Order, Sign) :- freeze(Order, nth0(Place, [<,=,>], Order)), Place #= Sign + 1.

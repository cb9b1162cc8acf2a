% Rational numbers: their syntax, arithmetic, order and text.

is_all([]).
is_all([Expression = Wanted|More]) :-
    Found is Expression,
    (   Found == Wanted -> true ; tap:note("~q is ~q", [Expression, Found]), fail ),
    is_all(More).

kind(X, Kind) :- ( integer(X) -> Kind = integer ; float(X) -> Kind = float ; number(X), Kind = ratio ).

weight(1r3, third).
weight(-2r3, negative).
weight(1, one).

% Of sizes on both sides of a machine word.
random_part(N) :- random_member(Bits, [3, 30, 59, 60, 61, 64, 130]), N is 1 + random(2 ** Bits).
random_fraction(N/D) :- random_part(P), random_member(Sign, [-1, 1]), N is Sign * P, random_part(D).

has_value(X, N, D) :- rational(X, P, Q), P * D =:= N * Q, gcd(P, Q) =:= 1, Q > 0.

case(syntax) :-
    term_to_atom(T, 'f(2r4, -6r3, 1_000r3, - 1r2, 0r5)'), T = f(1r2, -2, 1000r3, _, 0),
    prints(writeq([1 - -1r2, 2r3 ^ 2, -(1r3)]), "[1- -1r2,2r3^2,- 1r3]"),
    throws(term_to_atom(_, '1r0'), syntax_error(_)),
    \+ atom_number('1r', _), atom_number('-3r9', -1r3), number_codes(X, "7r2"), X == 7r2.
case(types) :-
    maplist(kind, [1r3, 3, 3.0], [ratio, integer, float]), rational(1r3), \+ rational(0.5),
    rational(-6r8, -3, 4), rational(5, 5, 1), must_be(rational, 1r2), atomic(1r2).
case(clauses) :- X is 2 rdiv 6, answers(W, weight(X, W), [third]), weight(Y, negative), Y < 0.
case(operations) :-
    is_all([ 1r3 + 1r6 = 1r2, 1r2 + 1r2 = 1, 2r3 * 3r2 = 1, 1r4 - 1 = -3r4, 2r3 / 4 = 1r6,
             6 rdiv -4 = -3r2, 1r4 + 0.5 = 0.75, 7 / 2 = 3.5, -(1r2) = -1r2, abs(-1r2) = 1r2,
             sign(-1r2) = -1, max(1r2, 1r3) = 1r2, min(1r2, 0.75) = 1r2 ]).
case(rounding) :-
    is_all([ floor(-7r2) = -4, ceiling(-7r2) = -3, round(-7r2) = -4, round(7r3) = 2,
             truncate(-7r2) = -3, integer(5r2) = 3, float_integer_part(7r2) = 3,
             float_fractional_part(-7r2) = -1r2 ]).
case(powers) :-
    is_all([ 2r3 ^ 3 = 8r27, 2r3 ** -2 = 9r4, -2r3 ^ 3 = -8r27, 8r27 ** 2r3 = 4r9, -8 ^ 1r3 = -2,
             2 ** 1r2 = 1.4142135623730951, 1r2 ^ 0 = 1, 0 ^ 1r2 = 0, 2 ** -1 = 0.5 ]),
    throws(_ is -4 ^ 1r2, evaluation_error(undefined)),
    throws(_ is 1r3 ^ (10 ^ 12), resource_error(_)).
case(floats) :-
    is_all([ rationalize(0.1) = 1r10, rationalize(-0.75) = -3r4, rationalize(3.0) = 3,
             rationalize(0.3333333333333333) = 1r3, rational(-2.5) = -5r2,
             rational(0.1) = 3602879701896397r36028797018963968,
             float((10 ^ 400 + 1) rdiv 10 ^ 399) = 10.0, float(1 rdiv 2 ^ 1074) = 5.0e-324,
             float(1 rdiv 2 ^ 1075) = 0.0, float(2 ^ 64 + 2 ^ 11 + 1) = 18446744073709555712.0 ]),
    throws(_ is float(10 ^ 400 rdiv 3), evaluation_error(float_overflow)),
    throws(_ is rationalize(inf), evaluation_error(undefined)), 10 ^ 400 rdiv 3 < inf.
case(floats_come_back) :-
    set_random(seed(1)),
    forall(( between(1, 300, _), X is random_float * 10.0 ** (random(600) - 300) ),
           ( X =:= float(rationalize(X)), X =:= float(rational(X)) )).
case(errors) :-
    throws(_ is 1 rdiv 0, evaluation_error(zero_divisor)),
    throws(_ is 1r2 / 0, evaluation_error(zero_divisor)),
    throws(_ is 1.5 rdiv 2, type_error(rational, 1.5)),
    forall(member(E, [7r2 mod 2, 7r2 // 2, 1 << 7r2, gcd(7r2, 2), \ 7r2, random(7r2)]),
           throws(_ is E, type_error(integer, 7r2))).
case(order) :-
    msort([1, a, 1r2, 0.75, -1r3, 0.5, 0], [-1r3, 0, 0.5, 1r2, 0.75, 1, a]),
    1r2 =:= 0.5, 1r2 \= 0.5, 2r3 > 3r5.
case(format) :-
    prints(format("~4f ~0f ~2f ~20f ~2e", [2r3, 7r2, -1r8, 1r7, 1r3]),
           "0.6667 4 -0.13 0.14285714285714285714 3.33e-01").
case(preferring_rationals) :-
    setup_call_cleanup(set_prolog_flag(prefer_rationals, true),
                       is_all([2 / 6 = 1r3, 2 ^ -2 = 1r4, 2 ** -1 = 1r2, 6 / 3 = 2]),
                       set_prolog_flag(prefer_rationals, false)).
case(agrees_with_integers) :-
    set_random(seed(2)),
    forall(( between(1, 2000, _), random_fraction(A/B), random_fraction(C/D) ),
           ( X is A rdiv B, Y is C rdiv D,
             Sum is X + Y, has_value(Sum, A * D + C * B, B * D),
             Rest is X - Y, has_value(Rest, A * D - C * B, B * D),
             Product is X * Y, has_value(Product, A * C, B * D),
             Quotient is X rdiv Y, has_value(Quotient, A * D, B * C),
             ( X < Y -> A * D < C * B ; A * D >= C * B ) )).
case(across_the_bridge) :-
    Big is 10 ^ 30 rdiv 7,
    lisp('(lambda (x y) (and (eql x -1/3) (eql y (/ (expt 10 30) 7))))', [-1r3, Big]).

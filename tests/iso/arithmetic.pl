% Evaluation and comparison of integers of any size and of floats (ISO 8.6, 8.7, 9).
:- include(support/rows).

X is 3 + 11.0 gives X = 14.0.
X = 1 + 2, Y is X * 3 gives Y = 9.
3 is 3.0 gives false.
a is 1 gives false.
_ is _ gives error(instantiation_error).
_ is 1 + _ gives error(instantiation_error).
_ is a gives error(type_error(evaluable, a/0)).
_ is 1 + f(2) gives error(type_error(evaluable, f/1)).
X = a, _ is X + 1 gives error(type_error(evaluable, a/0)).
X is [0'a] + "b" gives X = 195.

1 =:= 1.0 gives true.
0.0 =:= -0.0 gives true.
1 =\= 1.0 gives false.
3 * 2 =< 7 - 1, 3 * 2 >= 7 - 1 gives true.
1 < 1.5, 2 > 1.5 gives true.
2 ^ 100 > 2 ^ 99, -(2 ^ 100) < 1, 2 ^ 100 =:= 2.0 ** 100 gives true.
2 ^ 53 + 1 =:= 2.0 ** 53, 2 ^ 70 + 1 =:= 2.0 ** 70 gives true.
-(10 ^ 400) < -1.0e308, 10 ^ 400 < inf gives true.
_ is random(0) gives error(domain_error(not_less_than_one, 0)).
10 ^ 400 > 1.0e308 gives true.
_ < 1 gives error(instantiation_error).
1 =:= a gives error(type_error(evaluable, a/0)).
X is nan, X =\= X, \+ X =:= X, \+ X < 1, \+ X >= 1 gives true.
X is nan, (X < 1 -> Y = less ; X >= 1 -> Y = more ; Y = neither) gives Y = neither.

% Division rounds toward zero; div and mod round down.
member(X-Y, [7-2, -7-2, 7-(-2), -7-(-2)]), Q is X // Y, R is X rem Y, D is X div Y, M is X mod Y
    gives all([Q, R, D, M], [[3, 1, 3, 1], [-3, -1, -4, 1], [-3, 1, -4, -1], [3, -1, 3, -1]]).
X is -(10 ^ 20) - 1, Q is X // 10 ^ 19, R is X rem 10 ^ 19, D is X div 10 ^ 19, M is X mod 10 ^ 19
    gives [Q, R, D, M] = [-10, -1, -11, 9999999999999999999].
X is 7 / 2 gives X = 3.5.
X is 4 / 2 gives X = 2.
iso(X is 4 / 2) gives X = 2.0.
X is (10 ^ 400 + 1) / (4 * 10 ^ 399) gives X = 2.5.
_ is 1 / 0 gives error(evaluation_error(zero_divisor)).
_ is 1.0 / 0 gives error(evaluation_error(zero_divisor)).
_ is 0.0 / 0 gives error(evaluation_error(undefined)).
_ is 1 // 0 gives error(evaluation_error(zero_divisor)).
_ is 1 mod 0 gives error(evaluation_error(zero_divisor)).
_ is 1 rem 0 gives error(evaluation_error(zero_divisor)).
_ is 1 div 0 gives error(evaluation_error(zero_divisor)).
_ is 7.5 mod 2 gives error(type_error(integer, 7.5)).
_ is 7 // 2.0 gives error(type_error(integer, 2.0)).

% A cell holds 61 bits, and results cross that border in both directions.
X is 1152921504606846975 + 1 gives X = 1152921504606846976.
X is 1152921504606846976 - 1, X == 1152921504606846975 gives true.
X is -1152921504606846976 - 1 gives X = -1152921504606846977.
X = -1152921504606846976, A is -X, B is abs(X), C is X // -1, D is X * -1, E is X div -1
    gives [A, B, C, D, E] = [1152921504606846976, 1152921504606846976, 1152921504606846976,
                             1152921504606846976, 1152921504606846976].
X is 4294967296 * 4294967296 gives X = 18446744073709551616.
X is 9223372036854775807 + 1 gives X = 9223372036854775808.
X is -9223372036854775808 // -1 gives X = 9223372036854775808.
X is 2 ^ 200 - 2 ^ 200, X == 0 gives true.

X is 5 /\ 3, Y is 5 \/ 3, Z is xor(5, 3), W is \ 5 gives [X, Y, Z, W] = [1, 7, 6, -6].
X is -1 /\ 2 ^ 70 gives X = 1180591620717411303424.
X is 1 << 60, Y is 1 << 64 gives X-Y = 1152921504606846976-18446744073709551616.
X is -5 >> 1, Y is -5 >> 100, Z is 5 >> 64 gives [X, Y, Z] = [-3, -1, 0].
X is 2 ^ 100 >> 98 gives X = 4.
X is 8 << -2 gives X = 2.
_ is 1.0 << 1 gives error(type_error(integer, 1.0)).
_ is \ 1.0 gives error(type_error(integer, 1.0)).
X is gcd(-12, 18), Y is gcd(2 ^ 80, 6 ^ 10), Z is msb(1000) gives [X, Y, Z] = [6, 1024, 9].

X is abs(-3), Y is abs(-3.0), Z is sign(-3), W is sign(2.5) gives [X, Y, Z, W] = [3, 3.0, -1, 1.0].
X is max(1, 2.0), Y is min(1, 2.0) gives X-Y = 2.0-1.
X is +(1) - -(1) gives X = 2.
member(X, [2.5, -2.5, 2.4]), F is floor(X), C is ceiling(X), R is round(X), T is truncate(X)
    gives all([F, C, R, T], [[2, 3, 3, 2], [-3, -2, -3, -2], [2, 3, 2, 2]]).
X is truncate(1.0e20) gives X = 100000000000000000000.
X is floor(7) gives X = 7.
X is float_integer_part(-2.5), Y is float_fractional_part(-2.5) gives X/Y = -2.0/(-0.5).
X is float(2 ^ 64 + 2 ^ 11 + 1) gives X = 18446744073709555712.0.
_ is float(10 ^ 400) gives error(evaluation_error(float_overflow)).
_ is integer(inf) gives error(evaluation_error(undefined)).

X is 2 ^ 3, Y is 2 ^ 3.0, Z is 0 ^ 0, W is -1 ^ -3 gives [X, Y, Z, W] = [8, 8.0, 1, -1].
_ is 2 ^ -1 gives error(type_error(float, 2)).
_ is 0 ^ -1 gives error(evaluation_error(zero_divisor)).
X is 2 ** 3, Y is 2 ** -1, Z is 4 ** 0.5 gives [X, Y, Z] = [8, 0.5, 2.0].
iso(X is 2 ** 3) gives X = 8.0.
_ is -8 ** 0.5 gives error(evaluation_error(undefined)).
_ is 7 ^ (10 ^ 12) gives error(resource_error(_)).
_ is 1 << (10 ^ 30) gives error(resource_error(_)).

X is sqrt(4), Y is exp(0), Z is log(1), W is cos(0) gives [X, Y, Z, W] = [2.0, 1.0, 0.0, 1.0].
abs(sin(pi / 6) - 0.5) < 1.0e-15, abs(tan(pi / 4) - 1) < 1.0e-15 gives true.
asin(1) =:= pi / 2, acos(-1) =:= pi, atan(1) =:= pi / 4, atan2(1, 0) =:= pi / 2 gives true.
_ is sqrt(-1) gives error(evaluation_error(undefined)).
_ is log(0) gives error(evaluation_error(undefined)).
_ is log(-1.0) gives error(evaluation_error(undefined)).
_ is asin(2) gives error(evaluation_error(undefined)).
_ is atan2(0, 0) gives error(evaluation_error(undefined)).
_ is exp(1000) gives error(evaluation_error(float_overflow)).
_ is 1.0e308 * 10 gives error(evaluation_error(float_overflow)).
_ is 1.0e308 + 1.0e308 gives error(evaluation_error(float_overflow)).

succ(X, 4), succ(4, Y) gives X-Y = 3-5.
succ(_, 0) gives false.
succ(_, _) gives error(instantiation_error).
succ(a, _) gives error(type_error(integer, a)).
succ(-1, _) gives error(domain_error(not_less_than_zero, -1)).
_ is msb(0) gives error(domain_error(not_less_than_one, 0)).
X is sign(-0.0) gives X = 0.0.
plus(1.5, 1, _) gives error(type_error(integer, 1.5)).
current_arithmetic_function(max(_, _)), \+ current_arithmetic_function(max(_)) gives true.
current_arithmetic_function(F), F == pi gives true.
plus(1, X, 3), plus(Y, 1, 3), plus(1, 3, Z) gives [X, Y, Z] = [2, 2, 4].
between(1, 3, X) gives all(X, [1, 2, 3]).
between(3, 1, _) gives false.
between(1, inf, X), X > 2, ! gives X = 3.
between(1152921504606846975, 1152921504606846976, X)
    gives all(X, [1152921504606846975, 1152921504606846976]).
between(1, a, _) gives error(type_error(integer, a)).

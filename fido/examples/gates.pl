% A Boolean solver in eight indexicals, after Codognet and Diaz, and a multiplier that is made of its
% gates. Run backwards, the multiplier factors.
:- use_module(library(clpfd)).

main :- forall(factors(8, 2021, A, B), format("2021 = ~d * ~d~n", [A, B])).

% ---- The solver. Each rule gives one variable its bounds from those of the other two.

and(X, Y, Z) :-
    [X, Y, Z] ins 0..1,
    Z in (min(X) * min(Y))..(max(X) * max(Y)),
    X in min(Z)..(max(Z) * max(Y) + 1 - min(Y)),
    Y in min(Z)..(max(Z) * max(X) + 1 - min(X)).

or(X, Y, Z) :-
    [X, Y, Z] ins 0..1,
    Z in max(min(X), min(Y))..max(max(X), max(Y)),
    X in (min(Z) * (1 - max(Y)))..max(Z),
    Y in (min(Z) * (1 - max(X)))..max(Z).

inverse(X, Y) :-
    [X, Y] ins 0..1,
    X in {1 - val(Y)},
    Y in {1 - val(X)}.

% ---- The circuit. A number is a list of bits, the lowest first.

half_adder(X, Y, Sum, Carry) :-
    or(X, Y, Some), and(X, Y, Carry), inverse(Carry, NotBoth), and(Some, NotBoth, Sum).

adder(X, Y, Sum, In, Out) :-
    half_adder(X, Y, Half, First), half_adder(Half, In, Sum, Second), or(First, Second, Out).

% Adds Bit * Xs to the upper bits so far, of which the lowest is then final.
row(Xs, Bit, Final, Upper, Higher) :-
    maplist(and(Bit), Xs, Addend),
    foldl(adder, Upper, Addend, [Final|Sums], 0, Carry),
    append(Sums, [Carry], Higher).

product(Xs, Ys, Bits) :-
    same_length(Xs, Zeros), maplist(=(0), Zeros),
    foldl(row(Xs), Ys, Lower, Zeros, Upper),
    append(Lower, Upper, Bits).

% A and B have so many bits, and their product is N.
factors(Width, N, A, B) :-
    length(Xs, Width), length(Ys, Width),
    product(Xs, Ys, Bits),
    foldl(take_bit, Bits, N, 0),
    append(Xs, Ys, Inputs),
    label(Inputs),
    value(Xs, A), value(Ys, B).

take_bit(Bit, N, Rest) :- Bit is N /\ 1, Rest is N >> 1.

value([], 0).
value([Bit|Bits], N) :- value(Bits, Half), N is 2 * Half + Bit.

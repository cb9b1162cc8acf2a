% Analysis and design of circuits (section 12.1 of Jaffar and Maher's survey of constraint logic
% programming). The laws are stated once, and a query may leave any quantity unknown.
%
%   fido circuits.pl -q 'dc(resistor(R) + resistor(R) + resistor(R), V, 5)'
%   fido circuits.pl -q 'dc(resistor(100) + diode, 10, I)'
%   fido circuits.pl -q 'ac(resistor(3) + inductor(2) + capacitor(1r8), 4, 15-0, I)'
%   fido circuits.pl -q 'divider(12, 4.8, 5.2, Upper, Lower)'
%
% The diode's figures are the survey's. The other values are made up.
:- use_module(library(clpq)).

% dc(Network, Volts, Amperes). A + B is in series, and A // B in parallel.
dc(resistor(Ohms), V, I) :- {V = Ohms * I}.
dc(diode, V, I) :- {V < -100, I = 10 * V + 1000}.
dc(diode, V, I) :- {V >= -100, V =< 0.6, I = 0.001 * V}.
dc(diode, V, I) :- {V > 0.6, I = 100 * V - 60}.
dc(A + B, V, I) :- {V = Va + Vb}, dc(A, Va, I), dc(B, Vb, I).
dc(A // B, V, I) :- {I = Ia + Ib}, dc(A, V, Ia), dc(B, V, Ib).

% ac(Network, AngularFrequency, Volts, Amperes) in the steady state, with phasors Real-Imaginary.
ac(resistor(Ohms), _, V, I) :- product(Ohms-0, I, V).
ac(inductor(Henries), W, V, I) :- {X = W * Henries}, product(0-X, I, V).
ac(capacitor(Farads), W, V, I) :- {B = W * Farads}, product(0-B, V, I).
ac(A + B, W, V, I) :- sum(Va, Vb, V), ac(A, W, Va, I), ac(B, W, Vb, I).
ac(A // B, W, V, I) :- sum(Ia, Ib, I), ac(A, W, V, Ia), ac(B, W, V, Ib).

sum(A-B, C-D, E-F) :- {E = A + C, F = B + D}.
product(A-B, C-D, E-F) :- {E = A * C - B * D, F = A * D + B * C}.

% Two stock resistors that bring a supply down to between two voltages, across a load of 10 kilohms.
% The laws are not linear while the resistors are unknown, so they wait for the choice.
divider(Supply, Least, Most, Upper, Lower) :-
    {Out >= Least, Out =< Most, Drop = Supply - Out},
    dc(resistor(Upper), Drop, I),
    dc(resistor(Lower) // resistor(10000), Out, I),
    stock(Upper),
    stock(Lower).

stock(Ohms) :- member(Ohms, [1000, 1500, 2200, 3300, 4700, 6800]).

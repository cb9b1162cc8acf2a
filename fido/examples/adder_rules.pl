% Abdennadher and Rigotti's three experiments: find every test for each gate of a 4-bit adder, with
% solvers that are generated from the truth tables of a six-valued logic.
%
%   fido --example adder_rules -g main
%   fido --example adder_rules -g 'experiments(backwards, [16, 18, 20])'
%
% d is the signal at the gate under test on its way to an output, e is a copy of it that need not
% arrive, and dnot and enot are their negations.
:- use_module(library(rulegen)).

% signal(Value, IfZero, IfOne, Kind): what a line carries if the tested gate gives 0, and if it gives 1.
signal(0, 0, 0, plain).
signal(1, 1, 1, plain).
signal(d, 0, 1, path).
signal(dnot, 1, 0, path).
signal(e, 0, 1, plain).
signal(enot, 1, 0, plain).

% A gate takes in at most one path, and must pass it on.
six_valued(Operator, X, Y, Z) :-
    signal(X, X0, X1, KindX),
    signal(Y, Y0, Y1, KindY),
    member(KindX+KindY-Kind, [plain+plain-plain, path+plain-path, plain+path-path]),
    boolean(Operator, X0, Y0, Z0),
    boolean(Operator, X1, Y1, Z1),
    signal(Z, Z0, Z1, Kind).

boolean(and, X, Y, Z) :- Z is X /\ Y.
boolean(or, X, Y, Z) :- Z is X \/ Y.
boolean(xor, X, Y, Z) :- Z is X xor Y.

and(X, Y, Z) :- six_valued(and, X, Y, Z).
or(X, Y, Z) :- six_valued(or, X, Y, Z).
xor(X, Y, Z) :- six_valued(xor, X, Y, Z).

% Where a line forks, a path takes one branch, and the other carries a copy.
fork(Stem, Left, Right) :-
    signal(Stem, IfZero, IfOne, Kind),
    member(KindLeft+KindRight-Kind, [plain+plain-plain, path+plain-path, plain+path-path]),
    signal(Left, IfZero, IfOne, KindLeft),
    signal(Right, IfZero, IfOne, KindRight).

adder([X0, Y0, X1, Y1, X2, Y2, X3, Y3]) -->
    full_adder(X0, Y0, 0, C0),
    full_adder(X1, Y1, C0, C1),
    full_adder(X2, Y2, C1, Stem),
    [fork(Stem, Carry, C2)],
    full_adder(X3, Y3, Carry, C3),
    [and(C2, C3, _Overflow)].

full_adder(X, Y, Z, Carry) -->
    [ and(X, Y, C1), xor(X, Y, S), fork(S, S1, S2), fork(Z, Z1, Z2),
      and(Z1, S1, C2), xor(Z2, S2, _Sum), or(C1, C2, Carry) ].

% Inputs is a test for one of the two stuck-at faults at the output of gate Number. The lines are
% labelled `forwards` from the inputs, or `backwards` from the outputs.
test(Solver, Direction, Number, Count, Inputs) :-
    phrase(adder(Inputs), Parts),
    partition(subsumes_term(fork(_, _, _)), Parts, Forks, Gates),
    nth1(Number, Gates, Tested, Others),
    Tested =.. [Operator, X, Y, d],
    member(Setup, [0, 1]),
    Control =.. [Operator, X, Y, Setup],
    term_variables(Parts, Lines),
    maplist(is_bit, Inputs),
    maplist(post(Solver), Forks),
    maplist(post(Solver), [Control|Others]),
    (   Direction == forwards -> InOrder = Lines ; reverse(Lines, InOrder) ),
    maplist(label(Count), InOrder).

is_bit(Line) :- maplist(dif(Line), [d, dnot, e, enot]).

post(Solver, Gate) :- Solver:Gate.

label(Count, Line) :-
    (   var(Line)
    ->  signal(Value, _, _, _),
        arg(1, Count, Before),
        After is Before + 1,
        nb_setarg(1, Count, After),
        Line = Value
    ;   true
    ).

timed(Goal, Seconds) :-
    statistics(cputime, Start),
    once(Goal),
    statistics(cputime, End),
    Seconds is End - Start.

make_solver(Solver, Goal, Rules) :-
    timed(Goal, Seconds),
    aggregate_all(count, member(_ ==> _, Rules), Propagating),
    aggregate_all(count, member(_ <=> _, Rules), Simplifying),
    format("~w: ~d propagation and ~d simplification rules in ~2f s~n",
           [Solver, Propagating, Simplifying, Seconds]),
    load_rules(Solver:Rules).

make_solvers :-
    Gates = [and/3, or/3, (xor)/3],
    findall(A-B, ( append(_, [A|Later], Gates), member(B, [A|Later]) ), Pairs),
    Relations = [fork/3|Gates],
    Options = [disequalities(true), symmetry(true)],
    make_solver(one_head, propagation_rules(Relations, Options, One), One),
    make_solver(two_heads, propagation_rules(Relations, [pairs(Pairs)|Options], Two), Two),
    make_solver(simplified, simplification_rules(Two, Simplified), Simplified).

% All three solvers must find the same tests.
experiment(Direction, Number, Tests, Solver, Tries-Seconds) :-
    Count = count(0),
    timed(findall(Inputs, test(Solver, Direction, Number, Count, Inputs), Found), Seconds),
    sort(Found, Tests),
    arg(1, Count, Tries).

row(Label, Tests, [Tries1-Time1, Tries2-Time2, Tries3-Time3]) :-
    format("~t~w~5|~t~d~7+~t~d~13+~t~2f~8+~t~d~13+~t~2f~8+~t~d~13+~t~2f~8+~n",
           [Label, Tests, Tries1, Time1, Tries2, Time2, Tries3, Time3]),
    flush_output.

gate(Direction, Number, Found0-Totals0, Found-Totals) :-
    maplist(experiment(Direction, Number, Tests), [one_head, two_heads, simplified], Results),
    length(Tests, Count),
    row(Number, Count, Results),
    Found is Found0 + Count,
    maplist(add, Results, Totals0, Totals).

add(A-B, C-D, E-F) :- E is A + C, F is B + D.

main :- numlist(1, 21, Numbers), experiments(forwards, Numbers).

experiments(Direction, Numbers) :-
    must_be(oneof([forwards, backwards]), Direction),
    make_solvers,
    format("~nValues tried, and seconds:~n gate  tests~t~w~33|~t~w~21+~t~w~21+~n",
           [one_head, two_heads, simplified]),
    foldl(gate(Direction), Numbers, 0-[0-0, 0-0, 0-0], Found-Totals),
    row(all, Found, Totals).

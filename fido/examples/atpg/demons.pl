% A circuit as constraints. Each gate is a demon: a few implications that wait for its lines.
%
% Lines that a fault can reach have six values. Besides 0 and 1, d is the signal at the fault on its
% chosen path to an output, and e is a copy of it that may die out; dnot and enot are their negations.
:- module(demons, [good_circuit/2, faulty_circuit/6]).
:- use_module(library(ccfd)).
:- use_module(netlist).

% Good has a variable for each net, and the two-input gates between them, last first. It is posted
% once, and serves all faults.
good_circuit(Circuit, good(Lines, Gates)) :-
    circuit_size(Circuit, Size),
    length(List, Size),
    List ins 0..1,
    Lines =.. [lines|List],
    findall(Net-Source, circuit_net(Circuit, Net, net(Source, _)), Sources),
    foldl(good_net(Lines), Sources, [], Gates).

good_net(Lines, Net-Source, Gates0, Gates) :-
    (   Source = gate(Operator, Sign, Pins)
    ->  maplist(line_of(Lines), [Net|Pins], [Output|Inputs]),
        gate(two, Operator, Sign, Inputs, Output, Gates0, Gates)
    ;   Gates = Gates0
    ).

line_of(Lines, Net, Line) :- arg(Net, Lines, Line).

% Sets the good circuit against the fault, and posts the gates that the fault can reach once more.
faulty_circuit(Circuit, good(Lines, Gates0), stuck(Net, Where, Value), Inputs, Forks, Gates) :-
    Opposite is 1 - Value,
    arg(Net, Lines, Opposite),
    circuit_net(Circuit, Net, net(_, Readers)),
    (   Where == stem -> Reached = Readers ; Reached = [Where] ),
    empty_assoc(Nothing),
    fork(d, Reached, Nothing, Waiting, Fork),
    reach(Waiting, Circuit, Lines, Later, Gates0, Gates),
    Forks = [Fork|Later],
    circuit_inputs(Circuit, Count),
    length(Inputs, Count),
    Lines =.. [_|List],
    append(Inputs, _, List).

% Waiting maps each gate that has been reached to the Position-Branch pairs that arrive at it.
reach(Waiting0, Circuit, Lines, Forks, Gates0, Gates) :-
    (   del_min_assoc(Waiting0, Net, Arrivals, Waiting1)
    ->  circuit_net(Circuit, Net, net(gate(Operator, Sign, Pins), Readers)),
        foldl(pin_line(Lines, Arrivals), Pins, Inputs, 1, _),
        line(six, Output),
        gate(six, Operator, Sign, Inputs, Output, Gates0, Gates1),
        fork(Output, Readers, Waiting1, Waiting, Fork),
        Forks = [Fork|Later],
        reach(Waiting, Circuit, Lines, Later, Gates1, Gates)
    ;   Forks = [], Gates = Gates0
    ).

pin_line(Lines, Arrivals, Net, Line, Position, Next) :-
    (   memberchk(Position-Line, Arrivals) -> true ; arg(Net, Lines, Line) ),
    Next is Position + 1.

fork(Stem, Readers, Waiting0, Waiting, fork(Stem, Branches)) :-
    foldl(branch, Readers, Branches, Waiting0, Waiting),
    (   Branches = [Stem]
    ->  true
    ;   ask(Stem in [0, 1, e, enot], maplist(=(Stem), Branches)),
        maplist(back_to(Stem), Branches)
    ).

back_to(Stem, Branch) :- line(six, Branch), ask(Branch in [0, 1], Stem = Branch).

branch(output, _, Waiting, Waiting).
branch(pin(Gate, Position), Branch, Waiting0, Waiting) :-
    (   get_assoc(Gate, Waiting0, Others) -> true ; Others = [] ),
    put_assoc(Gate, Waiting0, [Position-Branch|Others], Waiting).

line(two, Line) :- Line in 0..1.
line(six, Line) :- Line in [0, 1, d, dnot, e, enot].

% A gate of many inputs is a chain of gates of two.
gate(Logic, Operator, Sign, [First|Others], Output, Gates0, Gates) :-
    foldl(link(Logic, Operator), Others, First-Gates0, Last-Gates),
    (   Sign == inverted -> inverter(Last, Output) ; Last = Output ).

link(Logic, Operator, Y, X-Gates, Z-[gate(Control, X, Y, Z)|Gates]) :-
    line(Logic, Z),
    (   memberchk(Operator-Control-Neutral, [and-0-1, or-1-0])
    ->  and_or(Logic, Control, Neutral, X, Y, Z)
    ;   Control = none,
        exclusive_or(Logic, X, Y, Z)
    ).

inverter(X, Z) :-
    ask(fixed(X), inverse(X, Z)),
    ask(fixed(Z), inverse(Z, X)),
    ask(X in [d, dnot], Z in [d, dnot]).

inverse(0, 1).  inverse(d, dnot).  inverse(e, enot).
inverse(1, 0).  inverse(dnot, d).  inverse(enot, e).

% And and or differ only in which input value controls the output. A path must get through.
and_or(two, Control, Neutral, X, Y, Z) :-
    ask(X ~= Control, Z = Control),
    ask(Y ~= Control, Z = Control),
    ask(X ~= Neutral, Y = Z),
    ask(Y ~= Neutral, X = Z),
    ask(Z ~= Neutral, (X = Neutral, Y = Neutral)),
    ask(X ~= Y, X = Z).
and_or(six, Control, Neutral, X, Y, Z) :-
    and_or(two, Control, Neutral, X, Y, Z),
    ask(fixed(X), passes(X, Control, Neutral, Y, Z)),
    ask(fixed(Y), passes(Y, Control, Neutral, X, Z)),
    ask(Z in [e, enot], ask(fixed(Z), [X, Y] ins [Neutral, Z])).

passes(0, _, _, _, _).
passes(1, _, _, _, _).
passes(d, _, Neutral, Other, d) :- Other in [Neutral, e].
passes(dnot, _, Neutral, Other, dnot) :- Other in [Neutral, enot].
passes(e, Control, _, Other, Z) :- ask(Other ~= enot, Z = Control).
passes(enot, Control, _, Other, Z) :- ask(Other ~= e, Z = Control).

exclusive_or(two, X, Y, Z) :- maplist(same_or_inverse, [X, Y, Z], [Y, X, X], [Z, Z, Y]).
exclusive_or(six, X, Y, Z) :-
    exclusive_or(two, X, Y, Z),
    ask(X in [d, dnot], (Y in [0, 1], Z in [d, dnot])),
    ask(Y in [d, dnot], (X in [0, 1], Z in [d, dnot])),
    ask(X in [e, enot], ask(Y in [e, enot], Z in [0, 1])),
    ask(fixed(X-Y), cancel(X, Y, Z)).

same_or_inverse(Line, A, B) :- ask(Line ~= 0, A = B), ask(Line ~= 1, inverter(A, B)).

cancel(X, Y, Z) :- ( X == Y -> Z = 0 ; inverse(X, Y) -> Z = 1 ; true ).

% Stuck-at faults, and simulating them. A fault is stuck(Net, Where, Value), where Where is `stem` or one
% of the net's readers. Many patterns are simulated at once: a signal is an integer with a bit for each.
:- module(faults, [collapsed_faults/2, simulate_faults/5]).
:- use_module(netlist).

patterns_at_once(512).

% One fault for each class of those that no test can tell apart.
collapsed_faults(Circuit, Faults) :-
    findall(stuck(Net, Where, Value),
            (   circuit_net(Circuit, Net, net(_, Readers)),
                member(Value, [0, 1]),
                (   Readers \= [_], Where = stem
                ;   member(Where, Readers), \+ same_as_at_output(Circuit, Where, Value)
                )
            ),
            Faults).

same_as_at_output(Circuit, pin(Gate, _), Value) :-
    circuit_net(Circuit, Gate, net(gate(Operator, _, _), _)),
    memberchk(Operator-Value, [wire-_, and-0, or-1]).

% Patterns are some random completions of a partial one, which catch all the Faults but the Missed.
simulate_faults(Circuit, Partial, Faults, Missed, Patterns) :-
    patterns_at_once(Count),
    Ones is 1 << Count - 1,
    maplist(input_signal(Ones), Partial, Inputs),
    good_signals(Circuit, Inputs, Ones, Signals),
    foldl(try_fault(run(Circuit, Signals, Ones)), Faults, 0-Missed, Chosen-[]),
    findall(Pattern, ( between(1, Count, N), getbit(Chosen, N - 1) =:= 1,
                       findall(Bit, ( member(Input, Inputs), Bit is getbit(Input, N - 1) ), Pattern) ),
            Patterns).

input_signal(Ones, Value, Signal) :-
    (   var(Value) -> Signal is random(Ones + 1) ; Signal is Value * Ones ).

good_signals(Circuit, Inputs, Ones, Signals) :-
    circuit_size(Circuit, Size),
    length(List, Size),
    append(Inputs, _, List),
    Signals =.. [signals|List],
    foldl(settle(run(Circuit, Signals, Ones)), List, 1, _).

settle(Run, Signal, Net, Next) :-
    (   var(Signal) -> output_signal(Run, Net, none, Signal) ; true ),
    Next is Net + 1.

% A pattern is chosen only if none of the chosen ones catches the fault.
try_fault(Run, Fault, Chosen0-Missed, Chosen-Rest) :-
    findall(Catching, catching(Run, Fault, Catching), [Catching]),
    (   Catching =:= 0
    ->  Chosen = Chosen0, Missed = [Fault|Rest]
    ;   Missed = Rest,
        (   Catching /\ Chosen0 =:= 0 -> Chosen is Chosen0 \/ 1 << lsb(Catching) ; Chosen = Chosen0 )
    ).

catching(Run, stuck(Net, Where, Value), Catching) :-
    Run = run(_, Signals, Ones),
    Stuck is Value * Ones,
    (   Where = pin(Gate, Position)
    ->  output_signal(Run, Gate, Position-Stuck, Signal),
        spread(Run, Gate, Signal, 0, 0, Catching)
    ;   Where == stem
    ->  spread(Run, Net, Stuck, 0, 0, Catching)
    ;   arg(Net, Signals, Good),
        Catching is Good xor Stuck
    ).

% Gives a net its faulty signal. Due has a bit for each gate with a changed input; the first goes next.
spread(Run, Net, Signal, Due0, Catching0, Catching) :-
    Run = run(Circuit, Signals, _),
    arg(Net, Signals, Good),
    (   Signal == Good
    ->  Due = Due0, Catching1 = Catching0
    ;   setarg(Net, Signals, Signal),
        Difference is Signal xor Good,
        circuit_net(Circuit, Net, net(_, Readers)),
        foldl(alert(Difference), Readers, Due0-Catching0, Due-Catching1)
    ),
    (   Due == 0
    ->  Catching = Catching1
    ;   Gate is lsb(Due),
        Later is Due xor (1 << Gate),
        output_signal(Run, Gate, none, Output),
        spread(Run, Gate, Output, Later, Catching1, Catching)
    ).

alert(Difference, Reader, Due0-Catching0, Due-Catching) :-
    (   Reader = pin(Gate, _)
    ->  Due is Due0 \/ 1 << Gate, Catching = Catching0
    ;   Due = Due0, Catching is Catching0 \/ Difference
    ).

% Override is Position-Signal for a pin that is stuck, or `none`.
output_signal(run(Circuit, Signals, Ones), Gate, Override, Output) :-
    circuit_net(Circuit, Gate, net(gate(Operator, Sign, Pins), _)),
    foldl(pin_signal(Signals, Override), Pins, [First|Others], 1, _),
    foldl(combine(Operator), Others, First, Plain),
    (   Sign == inverted -> Output is Plain xor Ones ; Output = Plain ).

pin_signal(Signals, Override, Net, Signal, Position, Next) :-
    (   Override = Position-Stuck -> Signal = Stuck ; arg(Net, Signals, Signal) ),
    Next is Position + 1.

combine(and, X, Y, Z) :- Z is X /\ Y.
combine(or, X, Y, Z) :- Z is X \/ Y.
combine(xor, X, Y, Z) :- Z is X xor Y.

% Test-pattern generation: the paper's full adder, random circuits against all patterns, and bad files.
:- consult('../../fido/examples/atpg.fido').

with_file(Text, File, Goal) :-
    setup_call_cleanup(( tmp_file_stream(utf8, File, Out), write(Out, Text), close(Out) ),
                       once(Goal),
                       delete_file(File)).

circuit(Text, Circuit) :- with_file(Text, File, read_netlist(File, Circuit)).

% The values of the inputs in some way of showing the fault at an output.
test_for(Circuit, Fault, Inputs) :-
    good_circuit(Circuit, Good),
    faulty_circuit(Circuit, Good, Fault, Inputs, Forks, Gates),
    search(Forks, Gates, budget(1000000)),
    labeling(Inputs).

% The same by simulation.
catches(Circuit, Fault, Inputs) :-
    circuit_inputs(Circuit, Count),
    length(Inputs, Count),
    maplist(between(0, 1), Inputs),
    simulate_faults(Circuit, Inputs, [Fault], [], _).

random_gate(Number) :-
    random_member(Kind-Count, [and-2, nand-3, or-2, nor-2, (xor)-2, xnor-3, not-1, buff-1]),
    length(Pins, Count),
    maplist([Pin]>>( Last is Number - 1, random_between(1, Last, Pin) ), Pins),
    atomic_list_concat(Pins, ', ', List),
    format("~d = ~w(~w)~n", [Number, Kind, List]).

random_circuit(Circuit) :-
    with_output_to(string(Text),
                   ( forall(between(1, 3, N), format("input(~d)~n", [N])),
                     forall(member(N, [7, 10, 11]), format("output(~d)~n", [N])),
                     forall(between(4, 11, N), random_gate(N)) )),
    circuit(Text, Circuit).

refused(Text, Line) :-
    catch(circuit(Text, _), error(syntax_error(_), file(_, Found, _, _)), true),
    Found == Line.

% Section 3.3 of the paper: the first xor gate is stuck at 1, and the path goes to the carry.
case(full_adder) :-
    circuit("INPUT(x)\nINPUT(y)\nINPUT(z)\nOUTPUT(s)\nOUTPUT(c)\nc1 = AND(x, y)\ns1 = XOR(x, y)\n\c
             c2 = AND(z, s1)\ns = XOR(z, s1)\nc = OR(c1, c2)\n", Circuit),
    good_circuit(Circuit, Good),
    faulty_circuit(Circuit, Good, stuck(5, stem, 1), [X, Y, Z], Forks, _),
    X == Y,
    Forks = [fork(d, [d, e]), fork(C2, _), fork(Sum, _), fork(Carry, _)],
    [X, Y, Z, C2, Sum, Carry] == [0, 0, 1, d, enot, d].
case(the_search_finds_exactly_the_tests) :-
    set_random(seed(1)),
    forall(( between(1, 40, _), random_circuit(Circuit), collapsed_faults(Circuit, Faults),
             member(Fault, Faults) ),
           ( findall(Inputs, catches(Circuit, Fault, Inputs), Wanted),
             findall(Inputs, test_for(Circuit, Fault, Inputs), Found),
             sort(Found, Wanted) )).
case(the_example) :-
    with_output_to(string(Text), main),
    sub_string(Text, _, _, _, "faults: 54, detected: 52, redundant: 2, aborted: 0").
case(files_as_people_save_them) :-
    circuit("INPUT(a)\nINPUT(b)\nOUTPUT(z)\nz = NAND(a, b)\n", Circuit),
    circuit("\xFEFF\# two\r\n\r\nz=nand( a,b ) # first\r\n\tinput (a)\r\nInput(b)\r\noutput(z)", Circuit).
case(a_bad_line_is_named) :-
    refused("INPUT(a)\nOUTPUT(z)\nz = DFF(a)\n", 3),
    refused("INPUT(a)\n\nOUTPUT(z\n", 3),
    refused("INPUT(a)\nOUTPUT(z)\nz = AND(a, b)\n", 3),
    refused("INPUT(a)\nOUTPUT(y)\nz = NOT(a)\n", 2),
    refused("INPUT(a)\nOUTPUT(z)\nz = AND(a, z)\n", 3),
    refused("INPUT(a)\nINPUT(a)\nOUTPUT(a)\n", 2),
    refused("", 1).

% A line of cells with given runs of ones, as an automaton.
:- module(runs, [runs/2]).
:- use_module(library(clpfd)).

runs(Lengths, Cells) :-
    phrase(arcs(Lengths, 0, Last), Arcs),
    append(Cells, [0], Padded),
    automaton(Padded, [source(0), sink(Last)], Arcs).

arcs([], State, State) --> [arc(State, 0, State)].
arcs([N|Ns], State, Last) --> [arc(State, 0, State)], run(N, State, Next), arcs(Ns, Next, Last).

run(0, State, Next) --> !, { Next #= State + 1 }, [arc(State, 0, Next)].
run(N, State, Last) --> { Next #= State + 1, M #= N - 1 }, [arc(State, 1, Next)], run(M, Next, Last).

% Automata that count: the peaks of a series, and its longest run.
:- use_module(library(clpfd)).

slopes([_], []).
slopes([A, B|Xs], [S|Ss]) :-
    S in 0..2, A #< B #<==> S #= 0, A #= B #<==> S #= 1,
    slopes([B|Xs], Ss).

peaks(Xs, N) :-
    slopes(Xs, Ss),
    automaton(Ss, _, Ss, [source(low), sink(low), sink(high)],
              [arc(low, 0, high), arc(low, 1, low), arc(low, 2, low),
               arc(high, 0, high), arc(high, 1, high), arc(high, 2, low, [C + 1])],
              [C], [0], [N]).

longest_run(Bits, N) :-
    automaton(Bits, _, Bits, [source(s), sink(s)],
              [arc(s, 0, s, [0, Best]), arc(s, 1, s, [Run + 1, max(Best, Run + 1)])],
              [Run, Best], [0, 0], [_, N]).

% The template names the parts of each item of the sequence.
chosen_weight(Items, Bits, Total) :-
    automaton(Items, item(W), Bits, [source(s), sink(s)],
              [arc(s, 0, s), arc(s, 1, s, [Sum + W])], [Sum], [0], [Total]).

main :-
    peaks([1, 3, 3, 2, 5, 1, 1, 4], N), writeln(N),
    length(Xs, 5), Xs ins 1..2, peaks(Xs, 2), forall(label(Xs), writeln(Xs)),
    length(Bits, 5), longest_run(Bits, 3), forall(label(Bits), writeln(Bits)),
    length(Picks, 4), chosen_weight([item(2), item(3), item(5), item(7)], Picks, 10),
    forall(label(Picks), writeln(Picks)).

% The all-interval series of length 12: min and max under two all_different.
:- use_module(library(clpfd)).

main :- findall(x, series(12), All), length(All, N), write(N), nl.

series(N) :-
    Top is N - 1, length(Xs, N), Xs ins 0..Top, steps(Xs, Steps), Steps ins 1..Top,
    all_different(Xs), all_different(Steps), label(Xs).

steps([_], []).
steps([A,B|Xs], [Step|Steps]) :- Step #= max(A, B) - min(A, B), steps([B|Xs], Steps).

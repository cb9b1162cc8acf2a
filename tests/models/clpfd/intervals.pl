% Series in which every note and every interval comes once.
:- use_module(library(clpfd)).

steps([_], []).
steps([A, B|Notes], [Step|Steps]) :- Step #= abs(A - B), steps([B|Notes], Steps).

main :-
    length(Notes, 7),
    Notes ins 0..6,
    steps(Notes, Steps),
    Steps ins 1..6,
    all_distinct(Notes),
    all_different(Steps),
    forall(labeling([down, enum], Notes), writeln(Notes-Steps)).

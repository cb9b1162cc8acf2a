% A timetable in columns.
:- module(report, [report/1]).

report(Lessons) :-
    sort(4, @=<, Lessons, Sorted),
    forall(member(lesson(C, S, T, Slot), Sorted), format("~d~t~3|~w~t~11|~w~t~18|~w~n", [Slot, C, S, T])),
    nl.

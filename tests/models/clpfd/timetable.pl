% A school timetable, whose data, rules and report are modules of their own.
:- use_module(library(clpfd), [labeling/2]).
:- use_module(timetable/rules).
:- use_module(timetable/report, [report/1 as show]).

main :-
    timetable(Lessons, Slots, Lateness),
    forall(limit(2, labeling([min(Lateness)], Slots)), show(Lessons)).

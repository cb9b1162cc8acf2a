% Two days of three slots. Nobody is in two places, and no subject comes twice a day.
:- module(rules, [timetable/3]).
:- use_module(library(clpfd)).
:- use_module(school).

timetable(Lessons, Slots, Lateness) :-
    findall(lesson(C, S, T, _), ( course(C, S, T, N), between(1, N, _) ), Lessons),
    maplist(arg(4), Lessons, Slots),
    Slots ins 0..5,
    groups(class, Lessons, all_different),
    groups(teacher, Lessons, all_different),
    groups(subject, Lessons, on_rising_days),
    maplist(present, Lessons),
    maplist(hour, Slots, Hours),
    sum(Hours, #=, Lateness).

class(lesson(C, _, _, Slot), C-Slot).
teacher(lesson(_, _, T, Slot), T-Slot).
subject(lesson(C, S, _, Slot), C/S-Slot).

groups(Key, Lessons, Rule) :-
    maplist(Key, Lessons, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    pairs_values(Groups, Lists),
    maplist(Rule, Lists).

on_rising_days(Slots) :- maplist(day, Slots, Days), chain(Days, #<).

day(Slot, Day) :- Day #= Slot // 3.
hour(Slot, Hour) :- Hour #= Slot mod 3.

present(lesson(_, _, T, Slot)) :- findall(S, away(T, S), Away), maplist(#\=(Slot), Away).

% A nurse roster, from a table of staff to a table of shifts.
%
%   fido roster.pl -g main                   the ward of roster/staff.csv, for 14 days
%   fido roster.pl -g 'main("my.csv", 28)'   another ward
%   fido roster.pl -g 'blame("my.csv", 28)'  which rules clash, if there is no roster
%
% The table has a row for each nurse: the name, the least and the most shifts, the days of leave and
% the days that the nurse would like to have off. Days are written as in `3 8-12`.
:- use_module(library(clpfd)).
:- use_module(library(csv)).

shift(0, -).
shift(1, 'E').
shift(2, 'L').
shift(3, 'N').

% The nurses that a shift needs, out of so many.
demand(1, Nurses, Needed) :- Needed is Nurses // 4.
demand(2, Nurses, Needed) :- Needed is Nurses // 4.
demand(3, Nurses, Needed) :- Needed is Nurses // 8.

main :- own_staff(File), main(File, 14).

main(File, Days) :-
    read_staff(File, Staff),
    roster(Staff, Days, Rows),
    append(Rows, Shifts),
    labeling([auto, preferred(Costs), time_out(3000, Status)], Shifts),
    report(Status, Staff, Rows, Costs).

blame(File, Days) :-
    read_staff(File, Staff),
    why(( roster(Staff, Days, Rows), append(Rows, Shifts), label(Shifts) ), Names),
    forall(member(Name, Names), format("~q~n", [Name])).

% ---- The data

:- dynamic own_staff/1.
:- prolog_load_context(directory, Here),
   directory_file_path(Here, 'roster/staff.csv', File),
   assertz(own_staff(File)).

read_staff(File, Staff) :-
    csv_read_file(File, [_Heading|Rows], [arity(5)]),
    maplist(row_nurse, Rows, Staff).

row_nurse(row(Name, Least, Most, Away, Wished), nurse(Name, Least, Most, Leave, Wishes)) :-
    maplist(must_be(nonneg), [Least, Most]),
    maplist(field_days, [Away, Wished], [Leave, Wishes]).

field_days(Field, Days) :-
    split_string(Field, " ", "", Words),
    findall(Day, ( member(Word, Words), Word \== "", word_day(Word, Day) ), Days).

word_day(Word, Day) :-
    split_string(Word, "-", "", Ends),
    (   maplist(number_string, [First|Rest], Ends), last([First|Rest], Last)
    ->  between(First, Last, Day)
    ;   domain_error(days, Word)
    ).

% ---- The model. A row holds a nurse's shift for each day.

roster(Staff, Days, Rows) :-
    maplist(nurse_row(Days), Staff, Rows),
    transpose(Rows, Columns),
    foldl(cover, Columns, 1, _).

nurse_row(Days, nurse(Name, Least, Most, Leave, Wishes), Row) :-
    length(Row, Days),
    Row ins 0..3,
    maplist(is_free, Row, Free),
    named(contract(Name), ( sum(Free, #=<, Days - Least), sum(Free, #>=, Days - Most) )),
    maplist(on_leave(Name, Row), Leave),
    maplist(wish(Row), Wishes),
    named(rest(Name), rested(Row)),
    named(runs(Name), short_runs(Free)),
    no_lone_shifts(Free).

is_free(Shift, Truth) :- Truth #<==> Shift #= 0.

on_leave(Name, Row, Day) :-
    (   nth1(Day, Row, Shift) -> named(leave(Name, Day), Shift #= 0) ; true ).

% No shift is followed by an earlier one.
rested([_]) :- !.
rested([Today, Tomorrow|Later]) :-
    Tomorrow #= 0 #\/ Tomorrow #>= Today,
    rested([Tomorrow|Later]).

% Of any six days one is free.
short_runs(Free) :-
    (   length(Six, 6), append(Six, _, Free)
    ->  sum(Six, #>=, 1), Free = [_|Later], short_runs(Later)
    ;   true
    ).

cover(Column, Day, Next) :-
    global_cardinality(Column, [0-_, 1-Early, 2-Late, 3-Night]),
    length(Column, Nurses),
    maplist(cover_shift(Day, Nurses), [1, 2, 3], [Early, Late, Night]),
    Next is Day + 1.

cover_shift(Day, Nurses, Kind, Present) :-
    demand(Kind, Nurses, Needed),
    shift(Kind, Letter),
    named(cover(Day, Letter), Present #>= Needed).

% Any wish comes before any number of lone shifts.
wish(Row, Day) :- (   nth1(Day, Row, Shift) -> soft(Shift #= 0, 1) ; true ).

no_lone_shifts([Before, Day, After|Later]) :- !,
    soft(Before + After #=< 1 + Day, 2),
    no_lone_shifts([Day, After|Later]).
no_lone_shifts(_).

% ---- The result

report(time_out, _, _, _) :- !, format("No roster was found in the time.~n").
report(Status, Staff, Rows, Costs) :-
    maplist(print_row, Staff, Rows),
    forall(member(Rank-Cost, Costs),
           ( nth1(Rank, ['Wishes not met', 'Lone shifts'], What),
             format("~w: ~d~n", [What, Cost]) )),
    (   Status == optimality -> format("No roster is better.~n") ; true ).

print_row(nurse(Name, _, _, _, _), Row) :-
    maplist(shift, Row, Letters),
    atomic_list_concat(Letters, ' ', Text),
    format("~w~t~12|~w~n", [Name, Text]).

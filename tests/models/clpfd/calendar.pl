% Dates from day numbers and back, by one relation of divisions.
:- use_module(library(clpfd)).

leap(Year, Leap) :- Leap #<==> Year mod 4 #= 0 #/\ (Year mod 100 #\= 0 #\/ Year mod 400 #= 0).

date(Year, Month, Day) :-
    leap(Year, Leap),
    February #= 28 + Leap,
    element(Month, [31, February, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31], Days),
    Day #>= 1, Day #=< Days.

% 0 is Sunday.
weekday(Year, Month, Day, Weekday) :-
    Early #<==> Month #< 3,
    Y #= Year - Early,
    element(Month, [0, 3, 2, 5, 0, 3, 5, 1, 4, 6, 2, 4], Shift),
    Weekday #= (Y + Y div 4 - Y div 100 + Y div 400 + Shift + Day) mod 7.

main :-
    Year in 2024..2027,
    findall(Year-M, ( date(Year, M, 13), weekday(Year, M, 13, 5), label([Year, M]) ), Fridays),
    writeln(Fridays),
    findall(Y, ( Y in 1890..2010, date(Y, 2, 29), weekday(Y, 2, 29, 0), indomain(Y) ), Sundays),
    writeln(Sundays),
    findall(X/Q/R/D/M, ( X in -3..3, Q #= X // 2, R #= X rem 2, D #= X div 2, M #= X mod -2,
                         indomain(X) ), Table),
    writeln(Table).

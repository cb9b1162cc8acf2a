% Dates, in the local time zone.
:- module(date, [format_time/3, date/1]).

%!  format_time(+Output, +Template, +Seconds)
%   Writes a time stamp by the % directives of C's strftime. Output is as for format/3.
format_time(Output, Template, Seconds) :-
    '$time_text'(Template, Seconds, Text),
    format(Output, "~w", [Text]).

%!  date(-Today)
%   Today is date(Year, Month, Day).
date(date(Year, Month, Day)) :-
    get_time(Now),
    '$time_text'("%Y %m %d", Now, Text),
    split_string(Text, " ", "", Fields),
    maplist(number_string, [Year, Month, Day], Fields).

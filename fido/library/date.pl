% Dates and time stamps. A stamp is in seconds since 1970, and a date is date(Year, Month, Day) or
%
%   date(Year, Month, Day, Hour, Minute, Second, Offset, Zone, Summer)
%
% where Offset is in seconds west of Greenwich, and - stands for what is not known.
:- module(date, [ stamp_date_time/3, date_time_stamp/2, date_time_value/3, day_of_the_week/2,
                  day_of_the_year/2, format_time/3, format_time/4, parse_time/2, parse_time/3, date/1 ]).

%!  stamp_date_time(+Stamp, -Date, +Zone)
%   Date is Stamp in Zone: local, 'UTC', or an offset.
stamp_date_time(Stamp, date(Year, Month, Day, Hour, Minute, Second, Offset, Name, Summer), Zone) :-
    must_be(number, Stamp),
    (   Zone == local -> '$local_zone'(Stamp, Offset, Name, Summer)
    ;   Zone == 'UTC' -> Offset = 0, Name = 'UTC', Summer = (-)
    ;   must_be(integer, Zone), Offset = Zone, Name = (-), Summer = (-)
    ),
    Whole is floor(Stamp) - Offset,
    numbers("%Y %m %d %H %M %S", Whole, [Year, Month, Day, Hour, Minute, Seconds]),
    Second is float(Seconds + (Stamp - floor(Stamp))).

numbers(Template, Seconds, Numbers) :-
    '$time_text'(Template, Seconds, Text),
    split_string(Text, " ", "", Fields),
    maplist(number_string, Numbers, Fields).

%!  date_time_stamp(+Date, -Stamp)
%   Stamp is that of Date, whose fields may overflow. Without an offset the date is local.
date_time_stamp(Date, Stamp) :-
    full_date(Date, date(Year, Month, Day, Hour, Minute, Second, Given, Zone, _)),
    maplist(must_be(integer), [Year, Month, Day, Hour, Minute]),
    must_be(number, Second),
    days(Year, Month, Day, Days),
    Clock is Days * 86400 + Hour * 3600 + Minute * 60 + Second,
    (   nonvar(Given), Given \== (-) -> must_be(integer, Given), Offset = Given
    ;   Zone == 'UTC' -> Offset = 0
    ;   '$local_zone'(Clock, Guess, _, _), Near is Clock + Guess, '$local_zone'(Near, Offset, _, _)
    ),
    Stamp is float(Clock + Offset).

full_date(Date, Full) :-
    must_be(nonvar, Date),
    (   Date = date(Year, Month, Day) -> Full = date(Year, Month, Day, 0, 0, 0, _, _, _)
    ;   functor(Date, date, 9) -> Full = Date
    ;   type_error(date, Date)
    ).

% Days since 1970. Years are counted from March, so that a leap day comes last.
days(Year, Month, Day, Days) :-
    Y is Year + (Month - 3) div 12,
    Days is 365 * Y + Y div 4 - Y div 100 + Y div 400 + (153 * ((Month - 3) mod 12) + 2) // 5
            + Day - 719469.

%!  day_of_the_week(+Date, -Day)
%   Day is from 1 for Monday to 7.
day_of_the_week(date(Year, Month, Day), Weekday) :-
    days(Year, Month, Day, Days),
    Weekday is (Days + 3) mod 7 + 1.

%!  day_of_the_year(+Date, -Day)
%   Day is 1 for the first of January.
day_of_the_year(date(Year, Month, Day), Number) :-
    days(Year, Month, Day, Days),
    days(Year, 1, 0, Before),
    Number is Days - Before.

%!  date_time_value(?Key, +Date, ?Value)
%   Keys are year, month, day, hour, minute, second, utc_offset, time_zone, daylight_saving, date, time.
date_time_value(Key, date(Y, M, D, H, Min, S, Offset, Zone, Summer), Value) :-
    Fields = [ year-Y, month-M, day-D, hour-H, minute-Min, second-S, utc_offset-Offset, time_zone-Zone,
               daylight_saving-Summer, date-date(Y, M, D), time-time(H, Min, S) ],
    (   atom(Key) -> memberchk(Key-Value, Fields) ; member(Key-Value, Fields) ),
    Value \== (-).

%!  date(-Today)
%   Today is date(Year, Month, Day).
date(Today) :- get_time(Now), stamp_date_time(Now, Date, local), date_time_value(date, Date, Today).

%!  format_time(+Output, +Template, +Time)
%!  format_time(+Output, +Template, +Time, +Locale)
%   Writes a stamp or a date by C's strftime, with %f or %3f for the fraction, %:z and %+. Output is
%   as for format/3. Names are in English.
format_time(Output, Template, Time, _) :- format_time(Output, Template, Time).
format_time(Output, Template, Time) :-
    (   compound(Time) -> date_time_stamp(Time, Stamp) ; Stamp = Time ),
    (   nonvar(Time), Time = date(_, _, _, _, _, _, Offset, Zone, _), integer(Offset)
    ->  ( atom(Zone), Zone \== (-) -> Name = Zone ; Offset =:= 0 -> Name = 'UTC' ; Name = '' )
    ;   '$local_zone'(Stamp, Offset, Name, _)
    ),
    text_to_string(Template, String),
    string_codes(String, Codes),
    phrase(filled(at(Stamp, Offset, Name), Parts), Codes),
    atomic_list_concat(Parts, Filled),
    Clock is floor(Stamp) - Offset,
    '$time_text'(Filled, Clock, Text),
    format(Output, "~w", [Text]).

% Fills in the directives that strftime does not know, or cannot know in universal time.
filled(At, [Part|Parts]) -->
    (   "%", directive(At, Part) -> [] ; [Code], { char_code(Part, Code) } ),
    !,
    filled(At, Parts).
filled(_, []) --> [].

directive(_, '%%') --> "%".
directive(_, '%a %b %e %H:%M:%S %Y') --> "+".
directive(at(Stamp, _, _), Seconds) --> "s", { Seconds is floor(Stamp) }.
directive(at(_, _, Name), Name) --> "Z".
directive(at(_, Offset, _), Text) -->
    ( ":z" -> { Colon = (:) } ; "z", { Colon = '' } ),
    {   Offset > 0 -> Sign = (-) ; Sign = (+) },
    {   Hours is abs(Offset) // 3600, Minutes is abs(Offset) // 60 mod 60,
        format(atom(Text), "~w~|~`0t~d~2+~w~|~`0t~d~2+", [Sign, Hours, Colon, Minutes]) }.
directive(at(Stamp, _, _), Text) -->
    ( fixed(1, Places) -> [] ; { Places = 6 } ), "f",
    {   Fraction is min(round((Stamp - floor(Stamp)) * 10 ^ Places), 10 ^ Places - 1),
        format(atom(Text), "~`0t~d~*|", [Fraction, Places]) }.

%!  parse_time(+Text, -Stamp)
%!  parse_time(+Text, ?Format, -Stamp)
%   Reads a calendar date and time in the Format iso_8601 or rfc_1123. Without a zone it is local.
parse_time(Text, Stamp) :- parse_time(Text, _, Stamp).
parse_time(Text, Format, Stamp) :-
    text_to_string(Text, String),
    string_codes(String, Codes),
    once(phrase(written_date(Format, Date), Codes)),
    date_time_stamp(Date, Stamp).

written_date(iso_8601, date(Year, Month, Day, Hour, Minute, Second, Offset, -, -)) -->
    fixed(4, Year), field("-", 1, Month), field("-", 1, Day),
    { between(1, 12, Month), between(1, 31, Day) },
    (   ( "T" ; " " ), clock(Hour, Minute, Second), ( zone(Offset) ; [] )
    ;   { Hour = 0, Minute = 0, Second = 0, Offset = 0 }
    ).
written_date(rfc_1123, date(Year, Month, Day, Hour, Minute, Second, Offset, -, -)) -->
    [_, _, _], ", ", ( fixed(2, Day) ; fixed(1, Day) ), " ", [A, B, C], " ", fixed(4, Year), " ",
    {   atom_codes(Name, [A, B, C]),
        nth1(Month, ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'], Name) },
    clock(Hour, Minute, Second), " ", zone(Offset).

clock(Hour, Minute, Second) -->
    fixed(2, Hour), field(":", 0, Minute), field(":", 0, Whole),
    (   ( "." ; "," ), digit(First), digits(Rest)
    ->  { number_codes(Fraction, [0'0, 0'., First|Rest]), Second is Whole + Fraction }
    ;   { Second = Whole }
    ).

zone(0) --> "Z" ; "GMT" ; "UTC".
zone(Offset) -->
    ( "+", { Sign = -1 } ; "-", { Sign = 1 } ), fixed(2, Hours), field(":", 0, Minutes),
    { Offset is Sign * (Hours * 3600 + Minutes * 60) }.

% Two digits, with or without a separator before them; or nothing.
field(Separator, Default, Value) --> ( ( Separator ; [] ), fixed(2, Value) -> [] ; { Value = Default } ).

fixed(Count, Value) --> { length(Digits, Count) }, sequence(digit, Digits), { number_codes(Value, Digits) }.

% Reads CSPLib's format for car sequencing. A comment runs from # or % to the end of its line.
%
%   cars options classes
%   for each option, the most cars in a span that can have it
%   for each option, the length of that span
%   a line for each class: its number, how many cars, and a 0 or a 1 for each option

read_instance(File, Stations, Kinds) :-
    read_file_to_string(File, Text, []),
    split_string(Text, "\n", "", Lines),
    findall(row(File, Line, Words),
            ( nth1(Line, Lines, String), words(String, Words), Words \== [] ),
            Rows),
    length(Lines, Last),
    append(Rows, [row(File, Last, [])], Ended),
    phrase(instance(Stations, Kinds), Ended).

words(Line, Words) :-
    split_string(Line, "#%", "", [Data|_]),
    split_string(Data, " \t\r\u00A0\x1A\", "", Strings),
    exclude(==(""), Strings, Words).

instance(Stations, Kinds) -->
    numbers(Top, 3, 1, [Cars, Options, Count], "the numbers of cars, options and classes"),
    numbers(_, Options, 0, Mosts, "the most cars in a span, for each option"),
    numbers(_, Options, 1, Spans, "the length of the span, for each option"),
    { maplist([Most, Span, station(Most, Span)]>>true, Mosts, Spans, Stations) },
    classes(Count, Options, [], Kinds),
    [Next],
    {   require(arg(3, Next, []), Next, "the ~d classes have ended, but the file goes on", [Count]),
        aggregate_all(sum(Demand), member(class(_, Demand, _), Kinds), Total),
        require(Total =:= Cars, Top, "the classes have ~d cars in all, not ~d", [Total, Cars])
    }.

classes(0, _, _, []) --> !.
classes(Count, Options, Seen, [class(Class, Demand, Needs)|Kinds]) -->
    { Length is Options + 2, Fewer is Count - 1 },
    numbers(Row, Length, 0, [Class, Demand|Needs], "a class, its demand and its options"),
    {   require(subset(Needs, [0,1]), Row, "an option must be 0 or 1", []),
        require(\+ memberchk(Class, Seen), Row, "class ~d is listed twice", [Class])
    },
    classes(Fewer, Options, [Class|Seen], Kinds).

% The next row has Count whole numbers, none below Least.
numbers(Row, Count, Least, Numbers, Meaning) -->
    [Row],
    {   Row = row(_, _, Words),
        require(Words \== [], Row, "the file ends before ~s", [Meaning]),
        require(( length(Words, Count), maplist(whole_number(Least), Words, Numbers) ), Row,
                "expected ~d whole numbers from ~d up: ~s", [Count, Least, Meaning])
    }.

whole_number(Least, Word, Number) :-
    number_string(Number, Word),
    integer(Number),
    Number >= Least.

require(Test, row(File, Line, _), Format, Arguments) :-
    (   call(Test)
    ->  true
    ;   format(string(Message), Format, Arguments),
        throw(error(syntax_error(Message), file(File, Line, 0, 0)))
    ).

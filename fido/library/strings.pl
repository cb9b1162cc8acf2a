% Text as lines.
:- module(strings, [string_lines/2, split_lines/2, dedent_lines/3, indent_lines/3, indent_lines/4]).

:- meta_predicate indent_lines(1, +, +, -).

%!  string_lines(?String, ?Lines)
%   Lines are the strings that line ends part in String. The last line's end is optional.
string_lines(String, Lines) :-
    (   var(String)
    ->  must_be(list, Lines),
        append(Lines, [""], Ended),
        join_lines(Ended, String)
    ;   split_string(String, "\n", "\r", Parts),
        (   append(Front, [""], Parts) -> Lines = Front ; Lines = Parts )
    ).

%!  split_lines(+String, -Lines)
%   The same as string_lines/2.
split_lines(String, Lines) :- string_lines(String, Lines).

join_lines(Lines, String) :- atomic_list_concat(Lines, '\n', Atom), atom_string(Atom, String).

is_blank(Line) :- split_string(Line, "", " \t\r", [""]).

%!  indent_lines(+Prefix, +String, -Indented)
%   Puts Prefix before each line that is not blank.
indent_lines(Prefix, String, Indented) :- indent_lines(has_text, Prefix, String, Indented).

has_text(Line) :- \+ is_blank(Line).

%!  indent_lines(:Test, +Prefix, +String, -Indented)
%   Puts Prefix before each line that passes Test.
indent_lines(Test, Prefix, String, Indented) :-
    split_string(String, "\n", "", Lines),
    maplist(indent_line(Test, Prefix), Lines, New),
    join_lines(New, Indented).

indent_line(Test, Prefix, Line, New) :-
    (   call(Test, Line) -> string_concat(Prefix, Line, New) ; New = Line ).

%!  dedent_lines(+String, -Dedented, +Options)
%   Takes from each line the spaces and tabs that all lines with text begin with.
dedent_lines(String, Dedented, _) :-
    split_string(String, "\n", "", Lines),
    include(has_text, Lines, Full),
    (   Full = [First|_] -> margin(First, Full, 0, Width) ; Width = 0 ),
    maplist(dedent_line(Width), Lines, New),
    join_lines(New, Dedented).

margin(First, Lines, Column, Width) :-
    (   sub_atom(First, Column, 1, _, Char),
        memberchk(Char, [' ', '\t']),
        forall(member(Line, Lines), sub_atom(Line, Column, 1, _, Char))
    ->  Next is Column + 1,
        margin(First, Lines, Next, Width)
    ;   Width = Column
    ).

dedent_line(Width, Line, New) :-
    (   is_blank(Line) -> New = "" ; sub_string(Line, Width, _, 0, New) ).

% Reading lines, and whole streams and files.
:- module(readutil,
          [ read_line_to_string/2, read_line_to_codes/2, read_line_to_codes/3,
            read_stream_to_codes/2, read_stream_to_codes/3, read_file_to_string/3,
            read_file_to_codes/3, read_file_to_terms/3
          ]).

%!  read_line_to_string(+Stream, -Line)
%   Line is the next line without its end, or end_of_file.
read_line_to_string(Stream, Line) :-
    read_string(Stream, "\n", "\r", End, Text),
    (   End == -1, Text == "" -> Line = end_of_file ; Line = Text ).

%!  read_line_to_codes(+Stream, -Codes)
%   Codes are those of the next line without its end, or end_of_file.
read_line_to_codes(Stream, Codes) :-
    read_line_to_string(Stream, Line),
    (   Line == end_of_file -> Codes = Line ; string_codes(Line, Read), Codes = Read ).

%!  read_line_to_codes(+Stream, -Codes, ?Tail)
%   Codes are those of the next line with its end, and then Tail, which is [] at the end of input.
read_line_to_codes(Stream, Codes, Tail) :-
    read_string(Stream, "\n", "", End, Text),
    (   End == -1 -> Tail = [], codes_onto(Text, [], Codes) ; codes_onto(Text, [End|Tail], Codes) ).

codes_onto(Text, Tail, Codes) :- string_codes(Text, Front), append(Front, Tail, Codes).

%!  read_stream_to_codes(+Stream, -Codes)
%   Codes are all that Stream still holds.
read_stream_to_codes(Stream, Codes) :- read_stream_to_codes(Stream, Codes, []).

%!  read_stream_to_codes(+Stream, -Codes, ?Tail)
%   As read_stream_to_codes/2, for a list that ends in Tail.
read_stream_to_codes(Stream, Codes, Tail) :-
    read_string(Stream, _, Text),
    codes_onto(Text, Tail, Codes).

%!  read_file_to_string(+File, -String, +Options)
%   String is the text of File, opened with the options of open/4.
read_file_to_string(File, Text, Options) :-
    reading(File, Options, Stream, read_string(Stream, _, Text)).

%!  read_file_to_codes(+File, -Codes, +Options)
%   As read_file_to_string/3. With tail(Tail), the list ends in Tail.
read_file_to_codes(File, Codes, Options) :-
    option(tail(Tail), Options, []),
    reading(File, Options, Stream, read_stream_to_codes(Stream, Codes, Tail)).

%!  read_file_to_terms(+File, -Terms, +Options)
%   Terms are all the terms in File. With tail(Tail), the list ends in Tail.
read_file_to_terms(File, Terms, Options) :-
    option(tail(Tail), Options, []),
    include(is_one_of([module(_), double_quotes(_), syntax_errors(_)]), Options, ReadOptions),
    reading(File, Options, Stream, read_terms(Stream, ReadOptions, Read, Tail)),
    Terms = Read.

read_terms(Stream, Options, Terms, Tail) :-
    read_term(Stream, Term, Options),
    (   Term == end_of_file
    ->  Terms = Tail
    ;   Terms = [Term|Rest],
        read_terms(Stream, Options, Rest, Tail)
    ).

reading(File, Options, Stream, Goal) :-
    include(is_one_of([encoding(_), type(_), bom(_)]), Options, OpenOptions),
    (   compound(File) -> '$find_source'(File, Name), '$full_name'(Name, Path) ; Path = File ),
    setup_call_cleanup(open(Path, read, Stream, OpenOptions), Goal, close(Stream)).

is_one_of(Patterns, Option) :- \+ \+ memberchk(Option, Patterns).

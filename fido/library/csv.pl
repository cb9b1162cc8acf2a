% Comma-separated values. A record is a term row(Field, ...).
:- module(csv,
          [ csv//1, csv//2, csv_read_file/2, csv_read_file/3, csv_write_file/2, csv_write_file/3,
            csv_write_stream/3
          ]).

%!  csv_read_file(+File, -Rows)
%!  csv_read_file(+File, -Rows, +Options)
%   Reads all records but blank ones, with the options of csv//2. Commas, semicolons or tabs may
%   separate the fields.
csv_read_file(File, Rows) :- csv_read_file(File, Rows, []).
csv_read_file(File, Rows, Options) :-
    file_codes(File, Options, Codes),
    file_options(File, Options, Given),
    append(Given, [blank_rows(skip)], All),
    placing_errors(File, Codes, read_table(Codes, All, Read)),
    Rows = Read.

% A line end within quotes is data, so the stream must pass it on as it is.
file_codes(File, Options, Codes) :-
    readutil:reading(File, Options, Stream,
                     ( set_stream(Stream, newline(posix)), read_stream_to_codes(Stream, Codes) )).

read_table(Codes, Options, Rows) :-
    (   option(separator(_), Options)
    ->  phrase(read_rows(Rows, Options), Codes)
    ;   phrase(( "sep=", [Separator], line_end ), Codes, Rest)
    ->  phrase(read_rows(Rows, [separator(Separator)|Options]), Rest)
    ;   other_separator(Codes, Separator), \+ option(arity(1), Options)
    ->  catch(phrase(read_rows(Rows, [separator(Separator), guessed(true)|Options]), Codes),
              csv_error(Formal, Left),
              ( one_column(Formal, Codes, Options, Rows) -> true ; throw(csv_error(Formal, Left)) ))
    ;   phrase(read_rows(Rows, Options), Codes)
    ).

% The first record tells: it has a semicolon or a tab, and no comma but between two digits.
other_separator(Codes, Separator) :-
    phrase(( blanks, first_record(Bare) ), Codes, _),
    \+ ( append(_, [Before, 0',, After|_], [0' |Bare]), \+ ( is_digit(Before), is_digit(After) ) ),
    member(Separator, `\t;`),
    memberchk(Separator, Bare),
    !.

% Its codes outside quotes, and a space.
first_record(Bare) -->
    (   ( line_end ; eos ) -> { Bare = ` ` }
    ;   "\"" -> string_without(`"`, _), ( "\"" -> [] ; [] ), { Bare = [0'"|Rest] }, first_record(Rest)
    ;   [Code], { Bare = [Code|Rest] }, first_record(Rest)
    ).

is_digit(Code) :- between(0'0, 0'9, Code).

% The guess was wrong if the file is a list of texts, some of which hold that character.
one_column(domain_error(row_arity(_), _), Codes, Options, Rows) :-
    catch(phrase(read_rows(Rows, [arity(1)|Options]), Codes), csv_error(_, _), fail),
    maplist(arg(1), Rows, Fields),
    include(is_undivided, Fields, [_, _|_]).

is_undivided(Field) :- split_string(Field, ";\t", "", [_]).

file_options(File, Options, All) :-
    (   '$has_extension'(File, [tsv]) -> append(Options, [separator(0'\t)], All)
    ;   All = Options
    ).

%!  csv_write_file(+File, +Rows)
%!  csv_write_file(+File, +Rows, +Options)
%   Writes records to a file.
csv_write_file(File, Rows) :- csv_write_file(File, Rows, []).
csv_write_file(File, Rows, Options) :-
    file_options(File, Options, All),
    setup_call_cleanup(open(File, write, Stream), csv_write_stream(Stream, Rows, All),
                       close(Stream)).

%!  csv_write_stream(+Stream, +Rows, +Options)
%   Writes records to a stream.
csv_write_stream(Stream, Rows, Options) :-
    must_be(list, Rows),
    stream_property(Stream, newline(Mode)),
    setup_call_cleanup(set_stream(Stream, newline(posix)), write_rows(Stream, Rows, Options),
                       set_stream(Stream, newline(Mode))).

write_rows(Stream, Rows, Options) :-
    forall(member(Row, Rows),
           ( phrase(write_row(Options, Row), Codes), format(Stream, "~s", [Codes]) )).

%!  csv(?Rows)//
%!  csv(?Rows, +Options)//
%   Options are separator(Code), strip, convert, functor, arity, match_arity, and blank_rows(keep)
%   or blank_rows(skip).
csv(Rows) --> csv(Rows, []).
csv(Rows, Options, Codes, Rest) :-
    (   ground(Rows) -> phrase(foldl(write_row(Options), Rows), Codes, Rest)
    ;   placing_errors(_, Codes, read_rows(Rows, Options, Codes, Rest))
    ).

% The reader knows only how many codes are left. That becomes a line and a column here.
refuse(Formal, Codes, _) :- length(Codes, Left), throw(csv_error(Formal, Left)).

placing_errors(File, Codes, Goal) :-
    catch(Goal, csv_error(Formal, Left), throw_placed(File, Codes, Formal, Left)).

throw_placed(File, Codes, Formal, Left) :-
    length(Codes, Length),
    Offset is Length - Left,
    place(Offset, 1, 0, Line, Column, Codes),
    (   var(File) -> Context = stream(_, Line, Column, Offset)
    ;   format(atom(Name), "~w", [File]), Context = file(Name, Line, Column, Offset)
    ),
    throw(error(Formal, Context)).

place(0, Line, Column, Line, Column, _) :- !.
place(Offset, Line0, Column0, Line, Column, [Code|Codes]) :-
    (   ( Code == 0'\n ; Code == 0'\r, Codes \= [0'\n|_] ) -> Line1 is Line0 + 1, Column1 = 0
    ;   Line1 = Line0, Column1 is Column0 + 1
    ),
    Left is Offset - 1,
    place(Left, Line1, Column1, Line, Column, Codes).

read_rows(Rows, Options) -->
    { option(separator(Separator), Options, 0',),
      option(strip(Strip), Options, false),
      option(functor(Name), Options, row),
      (   option(convert(false), Options) -> Convert = false
      ;   option(guessed(true), Options) -> Convert = warily
      ;   Convert = true
      ),
      (   option(match_arity(false), Options) -> Arity = any
      ;   ignore(option(arity(Arity), Options))
      ),
      (   option(blank_rows(Blank), Options) -> must_be(oneof([keep, skip]), Blank)
      ;   Blank = lines
      )
    },
    rows(Rows, table(Name, Arity, Blank), format(Separator, Strip, Convert)).

rows([], _, _) --> eos, !.
rows(Rows, Table, Format) -->
    { Table = table(_, _, Blank), arg(1, Format, Separator) },
    blank_row(Blank, Separator),
    !,
    rows(Rows, Table, Format).
rows([Row|Rows], Table, Format, Start, End) :-
    fields(Fields, Format, Start, Rest),
    Table = table(Name, Arity, _),
    length(Fields, Found),
    (   ( Arity == any ; Arity = Found ) -> true
    ;   refuse(domain_error(row_arity(Arity), Found), Start, _)
    ),
    Row =.. [Name|Fields],
    rows(Rows, Table, Format, Rest, End).

% A spreadsheet saves a blank row as separators alone. The grammar by itself skips only empty lines.
blank_row(lines, _) --> line_end.
blank_row(skip, Separator) -->
    (   ( [Separator] ; " " ; "\t" ) -> blank_row(skip, Separator) ; line_end -> [] ; eos ).

line_end --> ( "\r\n" -> [] ; "\n" -> [] ; "\r" ).
here(Codes, Codes, Codes).

fields([Field|Fields], Format) -->
    { Format = format(Separator, Strip, Convert) },
    here(Start),
    (   ( { Strip == true } -> spaces ; [] ), "\""
    ->  quoted(Codes, Start), ( { Strip == true } -> spaces ; [] )
    ;   string_without([Separator, 0'\n, 0'\r], Plain), { stripped(Strip, Plain, Codes) }
    ),
    { converted(Convert, Codes, Start, Field) },
    (   [Separator] -> fields(Fields, Format)
    ;   ( line_end ; eos ) -> { Fields = [] }
    ;   refuse(syntax_error(text_after_a_quoted_csv_field))
    ).

% Where semicolons separate the fields, 1,234 is as likely a fraction as a thousand and more.
converted(false, Codes, _, Field) :- atom_codes(Field, Codes).
converted(true, Codes, _, Field) :- name(Field, Codes).
converted(warily, Codes, Start, Field) :-
    (   selectchk(0',, Codes, Plain), Codes \= [0',|_], \+ last(Codes, 0',),
        name(Number, Plain), number(Number)
    ->  refuse(syntax_error(comma_in_a_csv_number), Start, _)
    ;   name(Field, Codes)
    ).

spaces --> ( " " -> spaces ; [] ).

quoted(Codes, Start) -->
    (   "\"\"" -> { Codes = [0'"|Rest] }, quoted(Rest, Start)
    ;   "\"" -> { Codes = [] }
    ;   [Code] -> { Codes = [Code|Rest] }, quoted(Rest, Start)
    ;   { refuse(syntax_error(unclosed_quoted_csv_field), Start, _) }
    ).

stripped(false, Codes, Codes).
stripped(true, Padded, Codes) :- split_string(Padded, "", " \t", [Text]), string_codes(Text, Codes).

% Quotes keep a record from being read back as a blank row, or as parted by another separator.
write_row(Options, Row) -->
    { option(separator(Separator), Options, 0',),
      Row =.. [_|Fields],
      maplist(field_codes, Fields, Texts)
    },
    (   { Texts = [First|Others], maplist(is_blank, Texts) }
    ->  in_quotes(First), foldl(next_field(Separator), Others)
    ;   { Texts = [Only], member(Code, `;\t`), memberchk(Code, Only) }
    ->  in_quotes(Only)
    ;   { Texts = [First|Others] }
    ->  write_field(Separator, First), foldl(next_field(Separator), Others)
    ;   []
    ),
    "\r\n".

field_codes(Field, Codes) :- format(codes(Codes), "~w", [Field]).
is_blank(Codes) :- phrase(whites, Codes).

next_field(Separator, Codes) --> [Separator], write_field(Separator, Codes).

write_field(Separator, Codes) -->
    (   { member(Code, Codes), memberchk(Code, [Separator, 0'", 0'\n, 0'\r]) }
    ->  in_quotes(Codes)
    ;   foldl(escaped, Codes)
    ).

in_quotes(Codes) --> "\"", foldl(escaped, Codes), "\"".

escaped(Code) --> ( { Code == 0'" } -> "\"\"" ; [Code] ).

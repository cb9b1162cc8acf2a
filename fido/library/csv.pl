% Comma-separated values. A record is a term row(Field, ...).
:- module(csv,
          [ csv//1, csv//2, csv_read_file/2, csv_read_file/3, csv_write_file/2, csv_write_file/3,
            csv_write_stream/3
          ]).

%!  csv_read_file(+File, -Rows)
%!  csv_read_file(+File, -Rows, +Options)
%   Reads all records, with the options of csv//2. A .tsv file is separated by tabs.
csv_read_file(File, Rows) :- csv_read_file(File, Rows, []).
csv_read_file(File, Rows, Options) :-
    file_options(File, Options, All),
    read_file_to_codes(File, Codes, Options),
    phrase(read_rows(Read, All), Codes),
    Rows = Read.

file_options(File, Options, All) :-
    (   file_name_extension(_, tsv, File) -> append(Options, [separator(0'\t)], All)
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
    forall(member(Row, Rows),
           ( phrase(write_row(Options, Row), Codes), format(Stream, "~s", [Codes]) )).

%!  csv(?Rows)//
%!  csv(?Rows, +Options)//
%   Options are separator(Code), strip, convert, functor, arity and match_arity.
csv(Rows) --> csv(Rows, []).
csv(Rows, Options) -->
    (   { ground(Rows) } -> foldl(write_row(Options), Rows) ; read_rows(Rows, Options) ).

read_rows(Rows, Options) -->
    { option(separator(Separator), Options, 0',),
      option(strip(Strip), Options, false),
      option(convert(Convert), Options, true),
      option(functor(Name), Options, row)
    },
    rows(Rows, Name, format(Separator, Strip, Convert)),
    { option(match_arity(false), Options) -> true
    ; ignore(option(arity(Arity), Options)), maplist(check_arity(Arity), Rows)
    }.

check_arity(Arity, Row) :-
    functor(Row, _, Found),
    (   Arity = Found -> true ; domain_error(row_arity(Arity), Found) ).

rows([], _, _) --> eos, !.
rows([Row|Rows], Name, Format) -->
    fields(Fields, Format),
    { Row =.. [Name|Fields] },
    rows(Rows, Name, Format).

fields([Field|Fields], Format) -->
    { Format = format(Separator, Strip, Convert) },
    (   ( { Strip == true } -> spaces ; [] ), "\""
    ->  quoted(Codes), ( { Strip == true } -> spaces ; [] )
    ;   string_without([Separator, 0'\n, 0'\r], Plain), { stripped(Strip, Plain, Codes) }
    ),
    { Convert == true -> name(Field, Codes) ; atom_codes(Field, Codes) },
    (   [Separator] -> fields(Fields, Format)
    ;   ( eol | "\r" ) -> { Fields = [] }
    ;   { syntax_error(text_after_a_quoted_csv_field) }
    ).

spaces --> ( " " -> spaces ; [] ).

quoted(Codes) -->
    (   "\"\"" -> { Codes = [0'"|Rest] }, quoted(Rest)
    ;   "\"" -> { Codes = [] }
    ;   [Code] -> { Codes = [Code|Rest] }, quoted(Rest)
    ;   { syntax_error(unclosed_quoted_csv_field) }
    ).

stripped(false, Codes, Codes).
stripped(true, Padded, Codes) :- split_string(Padded, "", " \t", [Text]), string_codes(Text, Codes).

write_row(Options, Row) -->
    { option(separator(Separator), Options, 0',), Row =.. [_|Fields] },
    sequence(write_field(Separator), [Separator], Fields),
    !,
    "\r\n".

write_field(Separator, Field) -->
    { format(codes(Codes), "~w", [Field]) },
    (   { member(Code, Codes), memberchk(Code, [Separator, 0'", 0'\n, 0'\r]) }
    ->  "\"", foldl(escaped, Codes), "\""
    ;   string(Codes)
    ).

escaped(Code) --> ( { Code == 0'" } -> "\"\"" ; [Code] ).

% CSV files as people save them.
:- use_module(library(csv)).

with_file(Text, File, Goal) :-
    tmp_file(csv, File),
    setup_call_cleanup(( open(File, write, Out), write(Out, Text), close(Out) ), Goal,
                       delete_file(File)).

reads(Text, Rows) :- reads(Text, [], Rows).
reads(Text, Options, Rows) :- with_file(Text, F, answers(R, csv_read_file(F, R, Options), [Rows])).

refused(Text, Formal, Line) :-
    with_file(Text, File, catch(csv_read_file(File, _), error(Found, Context), true)),
    Found == Formal,
    Context =.. [_, File, Line|_].

case(line_ends) :-
    reads('"x\r\ny",2\r\n', [row('x\r\ny', 2)]),
    reads('a,1\rb,2', [row(a, 1), row(b, 2)]).

case(blank_rows) :-
    reads('\na,1\r\n\r\n,\n  \nb,2\n\n ', [row(a, 1), row(b, 2)]),
    reads('a\n\nb\n', [blank_rows(keep)], [row(a), row(''), row(b)]),
    answers(R, phrase(csv(R), `a,1\n\n,\n`), [[row(a, 1), row('', '')]]).

case(separators) :-
    reads('a;"b,c"\n1;2.5\n', [row(a, 'b,c'), row(1, 2.5)]),
    reads('sep=|\na|b,c\n1|2.5\n', [row(a, 'b,c'), row(1, 2.5)]),
    reads('a\tb\n1\t2\n', [row(a, b), row(1, 2)]),
    reads('a;b,c\nd;e,f\n', [row('a;b', c), row('d;e', f)]),
    reads('a;b\nc\nd\n', [row('a;b'), row(c), row(d)]),
    reads('a;b\n', [separator(0',)], [row('a;b')]).

case(errors_have_a_place) :-
    refused('a,b\n"x\ny",2\nc\n', domain_error(row_arity(2), 1), 4),
    refused('a,b\r\n"x,2\r\nc,d\r\n', syntax_error(unclosed_quoted_csv_field), 2),
    refused('a,b\r"x"y,2\r', syntax_error(text_after_a_quoted_csv_field), 2),
    refused('a;1,5\nb;2,5\n', syntax_error(comma_in_a_csv_number), 1).

case(what_is_written_reads_back) :-
    forall(( member(Mode, [posix, dos]),
             member(Rows, [[row('x\r\ny', 'p\nq'), row('', '')], [row('a;b'), row(''), row('c;d')]]) ),
           with_file('', File,
                     ( open(File, write, Out), set_stream(Out, newline(Mode)),
                       csv_write_stream(Out, Rows, []),
                       stream_property(Out, newline(Mode)), close(Out),
                       answers(R, csv_read_file(File, R), [Rows]) ))).

% Reading from and writing to lists of codes. The names with `chars` mean codes too, as they did
% before the standard.
:- module(codesio,
          [ format_to_codes/3, format_to_codes/4, with_output_to_codes/2, with_output_to_codes/3,
            write_to_codes/2, write_to_codes/3, write_term_to_codes/3, read_from_codes/2,
            read_term_from_codes/3, open_codes_stream/2, format_to_chars/3, with_output_to_chars/2,
            write_to_chars/2, atom_to_chars/2, number_to_chars/2, read_from_chars/2,
            read_term_from_chars/3, open_chars_stream/2
          ]).

:- meta_predicate format_to_codes(+, :, -), format_to_codes(+, :, -, ?), format_to_chars(+, :, -),
                  with_output_to_codes(0, -), with_output_to_codes(0, -, ?), with_output_to_chars(0, -).

%!  format_to_codes(+Format, :Arguments, -Codes)
%!  format_to_codes(+Format, :Arguments, -Codes, ?Tail)
%!  format_to_chars(+Format, :Arguments, -Codes)
%   Codes are what format/2 writes.
format_to_codes(Format, Arguments, Codes) :- format(codes(Codes), Format, Arguments).
format_to_codes(Format, Arguments, Codes, Tail) :- format(codes(Codes, Tail), Format, Arguments).
format_to_chars(Format, Arguments, Codes) :- format(codes(Codes), Format, Arguments).

%!  with_output_to_codes(:Goal, -Codes)
%!  with_output_to_codes(:Goal, -Codes, ?Tail)
%!  with_output_to_chars(:Goal, -Codes)
%   Codes are what Goal writes.
with_output_to_codes(Goal, Codes) :- with_output_to(codes(Codes), Goal).
with_output_to_codes(Goal, Codes, Tail) :- with_output_to(codes(Codes, Tail), Goal).
with_output_to_chars(Goal, Codes) :- with_output_to(codes(Codes), Goal).

%!  write_to_codes(+Term, -Codes)
%!  write_to_codes(+Term, -Codes, ?Tail)
%!  write_to_chars(+Term, -Codes)
%!  atom_to_chars(+Term, -Codes)
%!  number_to_chars(+Number, -Codes)
%   Codes are what write/1 writes.
write_to_codes(Term, Codes) :- write_to_codes(Term, Codes, []).
write_to_codes(Term, Codes, Tail) :- format(codes(Codes, Tail), "~w", [Term]).
write_to_chars(Term, Codes) :- write_to_codes(Term, Codes).
atom_to_chars(Term, Codes) :- write_to_codes(Term, Codes).
number_to_chars(Number, Codes) :- write_to_codes(Number, Codes).

%!  write_term_to_codes(+Term, -Codes, +Options)
%   Codes are what write_term/2 writes.
write_term_to_codes(Term, Codes, Options) :- format(codes(Codes), "~W", [Term, Options]).

%!  read_from_codes(+Codes, -Term)
%!  read_from_chars(+Codes, -Term)
%!  read_term_from_codes(+Codes, -Term, +Options)
%!  read_term_from_chars(+Codes, -Term, +Options)
%   Term is the first that Codes spell.
read_from_codes(Codes, Term) :- read_term_from_codes(Codes, Term, []).
read_from_chars(Codes, Term) :- read_term_from_codes(Codes, Term, []).
read_term_from_chars(Codes, Term, Options) :- read_term_from_codes(Codes, Term, Options).
read_term_from_codes(Codes, Term, Options) :- text_to_string(Codes, Text), term_string(Term, Text, Options).

%!  open_codes_stream(+Codes, -Stream)
%!  open_chars_stream(+Codes, -Stream)
%   The same as open_string/2.
open_codes_stream(Codes, Stream) :- open_string(Codes, Stream).
open_chars_stream(Codes, Stream) :- open_string(Codes, Stream).

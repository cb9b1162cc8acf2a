% Applying a grammar to the codes of a file or a stream, all of which are read first.
:- module(pure_input, [phrase_from_file/2, phrase_from_file/3, phrase_from_stream/2]).
:- reexport(library(lazy_lists), [stream_to_lazy_list/2]).

:- meta_predicate phrase_from_file(//, +), phrase_from_file(//, +, +), phrase_from_stream(//, +).

%!  phrase_from_file(:Grammar, +File)
%   Grammar describes the codes of File.
phrase_from_file(Grammar, File) :- phrase_from_file(Grammar, File, []).

%!  phrase_from_file(:Grammar, +File, +Options)
%   As phrase_from_file/2, with the options of open/4.
phrase_from_file(Grammar, File, Options) :-
    read_file_to_codes(File, Codes, Options),
    phrase(Grammar, Codes).

%!  phrase_from_stream(:Grammar, +Stream)
%   Grammar describes all the codes that Stream still holds.
phrase_from_stream(Grammar, Stream) :- read_stream_to_codes(Stream, Codes), phrase(Grammar, Codes).

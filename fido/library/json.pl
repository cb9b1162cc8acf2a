% JSON by RFC 8259. An object is json([Name=Value, ...]), an array a list and a string an atom; the
% constants are @(true), @(false) and @(null).
:- module(json,
          [ json_read/2, json_read/3, json_write/2, json_write/3, atom_json_term/3, is_json_term/1 ]).

:- include(json/reading).
:- include(json/writing).

%!  atom_json_term(?Text, ?Term, +Options)
%   Text is the JSON of Term, and nothing more. If it is to be made, as(atom), as(string) or as(codes)
%   says as what.
atom_json_term(Text, Term, Options) :-
    (   var(Text)
    ->  select_option(as(Type), Options, Others, atom),
        must_be(oneof([atom, string, codes, chars]), Type),
        Sink =.. [Type, Text],
        with_output_to(Sink, json_write(current_output, Term, Others))
    ;   (   Text == [] -> Whole = "[]" ; Whole = Text ),  % the atom, not a list of no codes
        setup_call_cleanup(open_string(Whole, In), read_whole(In, Read, Options), close(In)),
        Term = Read
    ).

read_whole(In, Term, Options) :-
    json_read(In, Term, Options),
    next_code(In, Code),
    (   Code == -1 -> true ; refuse(In, Code, 'the end of the text') ).

%!  is_json_term(@Term)
%   json_write/2 can write Term.
is_json_term(Term) :-
    catch(whole_layout(Term, [], _), error(Formal, Context),
          ( Formal = resource_error(_), throw(error(Formal, Context)) )).

constants(Options, constants(True, False, Null)) :-
    option(true(True), Options, @(true)),
    option(false(False), Options, @(false)),
    option(null(Null), Options, @(null)).

% The letter after a backslash, and what the two stand for.
escape(0'", 0'").
escape(0'\\, 0'\\).
escape(0'b, 8).
escape(0'f, 12).
escape(0'n, 10).
escape(0'r, 13).
escape(0't, 9).

% Reading. A code is looked at before it is taken, so at an error the stream stands at its place.

%!  json_read(+Stream, -Term)
%!  json_read(+Stream, -Term, +Options)
%   Reads one value. The options are string(atom), string(string) or string(codes); true(Term),
%   false(Term) and null(Term); and end_of_file(Term), for a stream that holds no more.
json_read(In, Term) :- json_read(In, Term, []).

json_read(In, Term, Options) :-
    constants(Options, Constants),
    option(string(Type), Options, atom),
    must_be(oneof([atom, string, codes]), Type),
    ignore(takes(In, 0xFEFF)),
    next_code(In, Code),
    (   Code == -1, option(end_of_file(End), Options), End \== error
    ->  Read = End
    ;   value(Code, In, Type-Constants, Read)
    ),
    Term = Read.

next_code(In, Code) :-
    peek_code(In, Next),
    (   is_blank(Next) -> get_code(In, _), next_code(In, Code) ; Code = Next ).

is_blank(32).
is_blank(9).
is_blank(10).
is_blank(13).

takes(In, Code) :- peek_code(In, Code), get_code(In, _).
takes_next(In, Code) :- next_code(In, Next), Next == Code, get_code(In, _).

need(In, Code, Wanted) :-
    (   takes(In, Code) -> true ; refuse(In, Wanted) ).

value(In, Style, Term) :- next_code(In, Code), value(Code, In, Style, Term).

value(0'{, In, Style, json(Pairs)) :- !,
    get_code(In, _),
    (   takes_next(In, 0'}) -> Pairs = [] ; members(In, Style, Pairs) ).
value(0'[, In, Style, List) :- !,
    get_code(In, _),
    (   takes_next(In, 0']) -> List = [] ; elements(In, Style, List) ).
value(0'", In, Type-_, Text) :- !,
    get_code(In, _),
    text(In, Codes),
    as_type(Type, Codes, Text).
value(0't, In, _-constants(True, _, _), True) :- !, word(In, true).
value(0'f, In, _-constants(_, False, _), False) :- !, word(In, false).
value(0'n, In, _-constants(_, _, Null), Null) :- !, word(In, null).
value(Code, In, _, Number) :-
    (   ( Code == 0'- ; is_digit(Code) ) -> number(In, Number) ; refuse(In, Code, 'a value') ).

as_type(atom, Codes, Atom) :- atom_codes(Atom, Codes).
as_type(string, Codes, String) :- string_codes(String, Codes).
as_type(codes, Codes, Codes).

members(In, Style, [Name=Value|Pairs]) :-
    (   takes_next(In, 0'") -> text(In, Codes) ; refuse(In, 'a name in double quotes') ),
    atom_codes(Name, Codes),
    (   takes_next(In, 0':) -> value(In, Style, Value) ; refuse(In, 'a colon') ),
    (   takes_next(In, 0',) -> members(In, Style, Pairs)
    ;   need(In, 0'}, 'a comma or }'), Pairs = []
    ).

elements(In, Style, [Value|Values]) :-
    value(In, Style, Value),
    (   takes_next(In, 0',) -> elements(In, Style, Values)
    ;   need(In, 0'], 'a comma or ]'), Values = []
    ).

word(In, Word) :-
    atom_codes(Word, Codes),
    forall(member(Code, Codes), need(In, Code, Word)).

% ---- Strings

text(In, Codes) :-
    peek_code(In, Code),
    (   Code < 32 -> refuse(In, Code, 'the closing quote') ; get_code(In, _) ),
    (   Code == 0'" -> Codes = []
    ;   Code == 0'\\ -> Codes = [Meant|Rest], escaped(In, Meant), text(In, Rest)
    ;   Codes = [Code|Rest], text(In, Rest)
    ).

escaped(In, Code) :-
    peek_code(In, Letter),
    (   ( escape(Letter, Meant) ; Letter == 0'/, Meant = Letter ) -> get_code(In, _), Code = Meant
    ;   need(In, 0'u, 'one of "\\/bfnrtu after a backslash'),
        unit(In, Unit),
        (   Unit >> 11 =\= 0xD800 >> 11 -> Code = Unit
        ;   Unit < 0xDC00, takes(In, 0'\\), takes(In, 0'u), unit(In, Low),
            Low >> 10 =:= 0xDC00 >> 10
        ->  Code is 0x10000 + (Unit - 0xD800) << 10 + Low - 0xDC00
        ;   throw_here(In, 'half of a surrogate pair is no character')
        )
    ).

unit(In, Unit) :- foldl(hex_digit(In), [_, _, _, _], 0, Unit).

hex_digit(In, _, Before, After) :-
    peek_code(In, Code),
    (   between(0, 127, Code), code_type(Code, xdigit(Weight))
    ->  get_code(In, _), After is Before * 16 + Weight
    ;   refuse(In, Code, 'a hexadecimal digit')
    ).

% ---- Numbers. They are spelt again as Prolog needs: 1e5 as 1.0e5.

number(In, Number) :-
    phrase(( sign(In, `-`), whole_part(In), fraction_and_exponent(In) ), Codes),
    catch(number_codes(Number, Codes), error(syntax_error(_), _),
          throw_here(In, 'the number is too large')).

sign(In, Signs) --> ( { member(Sign, Signs), takes(In, Sign) } -> [Sign] ; [] ).

whole_part(In) -->
    (   { takes(In, 0'0) }
    ->  `0`, { peek_code(In, Code), is_digit(Code) -> throw_here(In, 'a leading zero') ; true }
    ;   digits(In)
    ).

fraction_and_exponent(In) -->
    (   { takes(In, 0'.) } -> `.`, digits(In), exponent(In, `e`) ; exponent(In, `.0e`) ).

exponent(In, Start, Codes, Rest) :-
    (   ( takes(In, 0'e) ; takes(In, 0'E) )
    ->  append(Start, Later, Codes), phrase(( sign(In, `+-`), digits(In) ), Later, Rest)
    ;   Codes = Rest
    ).

digits(In) --> ( digit(In) -> more_digits(In) ; { refuse(In, 'a digit') } ).
more_digits(In) --> ( digit(In) -> more_digits(In) ; [] ).
digit(In) --> { peek_code(In, Code), is_digit(Code), get_code(In, _) }, [Code].

is_digit(Code) :- Code >= 0'0, Code =< 0'9.

% ---- Errors

refuse(In, Wanted) :- peek_code(In, Code), refuse(In, Code, Wanted).

refuse(In, Code, Wanted) :-
    (   Code == -1 -> Found = 'the end of the text'
    ;   memberchk(Code, `\r\n`) -> Found = 'the end of the line'
    ;   Code < 32 -> format(atom(Found), "the control character ~d", [Code])
    ;   char_code(Found, Code)
    ),
    format(atom(Fault), "expected ~w, found ~w", [Wanted, Found]),
    throw_here(In, Fault).

throw_here(In, Fault) :-
    line_count(In, Line), line_position(In, Offset), character_count(In, Count),
    (   stream_property(In, file_name(File))
    ->  Place = file(File, Line, Offset, Count)
    ;   Place = stream(In, Line, Offset, Count)
    ),
    throw(error(syntax_error(json(Fault)), Place)).

system:'$message'(syntax_error(json(Fault)), "syntax error in JSON: ~w", [Fault]).

% Grammar rules for the common pieces of text, on lists of codes or characters: library(dcg/basics).
:- module(dcg_basics,
          [ white//0, whites//0, blank//0, blanks//0, nonblank//1, nonblanks//1, blanks_to_nl//0,
            string//1, string_without//2, alpha_to_lower//1, digit//1, digits//1, integer//1,
            float//1, number//1, xdigit//1, xdigits//1, xinteger//1, prolog_var_name//1,
            csym//1, csymf//1, eol//0, eos//0, remainder//1, atom//1
          ]).

code(Type, Code) --> [Code], { nonvar(Code), code_type(Code, Type) }.

% One given character, in either form.
literal(Code) --> [Element], { atom(Element) -> char_code(Element, Code) ; Element = Code }.

code_of(Element, Code) :- ( atom(Element) -> char_code(Element, Code) ; Code = Element ).

% The longest run of codes of a type.
run(Type, [Code|Codes]) --> code(Type, Code), !, run(Type, Codes).
run(_, []) --> [].

%!  white//
%   A space or a tab.
white --> code(white, _).

%!  whites//
%   All the spaces and tabs that follow.
whites --> white, !, whites.
whites --> [].

%!  blank//
%   A layout character, which may end a line.
blank --> code(space, _).

%!  blanks//
%   All the layout that follows.
blanks --> blank, !, blanks.
blanks --> [].

%!  nonblank(?Code)//
%   A visible character.
nonblank(Code) --> [Code], { code_type(Code, graph) }.

%!  nonblanks(?Codes)//
%   All the visible characters that follow.
nonblanks(Codes) --> run(graph, Codes).

%!  blanks_to_nl//
%   Layout up to and including the end of the line, or up to the end of the input.
blanks_to_nl --> ( literal(0'\n) -> [] ; blank -> blanks_to_nl ; eos ).

%!  string(?Codes)//
%   Any codes, as few as possible at first.
string([]) --> [].
string([Code|Codes]) --> [Code], string(Codes).

%!  string_without(+Stops, ?Codes)//
%   All the codes up to the first of Stops, which is a string or a list of codes.
string_without(Stops, Codes) -->
    { string(Stops) -> string_codes(Stops, List) ; List = Stops },
    codes_without(List, Codes).

codes_without(Stops, [Code|Codes]) -->
    [Code], { \+ is_stop(Code, Stops) }, !, codes_without(Stops, Codes).
codes_without(_, []) --> [].

is_stop(Element, Stops) :- memberchk(Element, Stops), !.
is_stop(Element, Stops) :-
    (   atom(Element) -> char_code(Element, Other) ; char_code(Other, Element) ),
    memberchk(Other, Stops).

%!  alpha_to_lower(?Lower)//
%   A letter, digit or underscore whose lower case is Lower.
alpha_to_lower(Lower) -->
    [Element],
    {   var(Element) -> Element = Lower
    ;   code_of(Element, Code),
        code_type(Code, alpha), ( code_type(Code, upper(Small)) -> Lower = Small ; Lower = Code )
    }.

%!  csym(?Code)//
%   A letter, a digit or an underscore.
csym(Code) --> code(csym, Code).

%!  csymf(?Code)//
%   A letter or an underscore.
csymf(Code) --> code(csymf, Code).

%!  digit(?Code)//
%   A decimal digit.
digit(Digit) --> [Digit], { code_of(Digit, Code), between(0'0, 0'9, Code) }.

%!  digits(?Codes)//
%   All the decimal digits that follow.
digits([Code|Codes]) --> digit(Code), !, digits(Codes).
digits([]) --> [].

%!  integer(?Integer)//
%   An integer with an optional sign.
integer(Integer) --> { nonvar(Integer) }, !, written("~d", Integer).
integer(Integer) --> signed_digits(Codes, []), { number_codes(Integer, Codes) }.

signed_digits(Codes, Tail) -->
    (   literal(0'-) -> { Codes = [0'-|Digits] } ; literal(0'+) -> { Codes = Digits } ; { Codes = Digits } ),
    some_digits(Digits, Tail).

some_digits([Code|Codes], Tail) -->
    digit(Digit), { code_of(Digit, Code) },
    (   some_digits(Codes, Tail) -> [] ; { Codes = Tail } ).

written(Format, Value, Codes, Tail) :-
    format(codes(Front), Format, [Value]),
    append(Front, Tail, Codes).

%!  number(?Number)//
%   An integer, or a float with a fraction or an exponent or both.
number(Number) --> { nonvar(Number) }, !, written("~w", Number).
number(Number) -->
    signed_digits(Codes, Rest),
    (   literal(0'.), some_digits(Fraction, Exponent) -> { Rest = [0'.|Fraction] } ; { Rest = Exponent } ),
    (   ( literal(0'e) | literal(0'E) ), signed_digits(Power, [])
    ->  { Exponent = [0'e|Power] }
    ;   { Exponent = [] }
    ),
    { number_codes(Number, Codes) }.

%!  float(?Float)//
%   A number with a fraction or an exponent.
float(Float) --> { nonvar(Float) }, !, written("~w", Float).
float(Float) --> number(Number), { float(Number), Float = Number }.

%!  xdigit(?Weight)//
%   A hexadecimal digit.
xdigit(Weight) --> [Code], { code_type(Code, xdigit(Weight)) }.

%!  xdigits(?Weights)//
%   All the hexadecimal digits that follow.
xdigits([Weight|Weights]) --> xdigit(Weight), !, xdigits(Weights).
xdigits([]) --> [].

%!  xinteger(?Integer)//
%   A hexadecimal integer without a sign.
xinteger(Integer) --> { nonvar(Integer) }, !, written("~16r", Integer).
xinteger(Integer) --> xdigit(First), xdigits(Rest), { foldl(add_xdigit, Rest, First, Integer) }.

add_xdigit(Weight, Before, After) :- After is Before * 16 + Weight.

%!  prolog_var_name(-Name)//
%   The name of a Prolog variable, as an atom.
prolog_var_name(Name) -->
    (   literal(0'_) -> { First = 0'_ } ; code(upper, First) ),
    run(csym, Rest),
    { maplist(code_of, [First|Rest], Codes), atom_codes(Name, Codes) }.

%!  eos//
%   The end of the input.
eos([], []).

%!  eol//
%   The end of a line, or of the input.
eol --> ( literal(0'\n) -> [] ; literal(0'\r), literal(0'\n) -> [] ; eos ).

%!  remainder(?Codes)//
%   All the rest of the input.
remainder(Codes, Codes, []).

%!  atom(+Atomic)//
%   The text of Atomic.
atom(Atomic) --> { must_be(nonvar, Atomic) }, written("~w", Atomic).

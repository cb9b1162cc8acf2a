% Grammar rules and their libraries. The stored answers are SWI-Prolog's.
:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).

ab --> [] ; "a", ab, "b".
peek(X), [X] --> [X].
not_a --> \+ "a", [_].
first(X) --> ( [X], { X > 1 } -> [] ; [_], first(X) ), !.
twice(Body) --> Body, Body.
pair(G, X-Y) --> call(G, X), call(G, Y).

parse(Body, Text, Rest) :-
    string_codes(Text, Codes),
    phrase(Body, Codes, Cs),
    string_codes(Rest, Cs).
text(Body, Text) :- phrase(Body, Codes), !, string_codes(Text, Codes).

case(rules) :-
    answers(X, parse(ab, "aabbc", X), ["aabbc", "c"]),
    answers(X-L, phrase(peek(X), [1, 2], L), [1-[1, 2]]),
    answers(X, ( member(X, ["a", "b"]), parse(not_a, X, "") ), ["b"]),
    answers(X-L, phrase(first(X), [1, 2, 3], L), [2-[3]]),
    answers(X, parse(twice(( "a" | "b" )), "abc", X), ["c"]),
    answers(X, parse(pair(digit, X), "12", _), [49-50]),
    throws(phrase(_, []), instantiation_error),
    throws(phrase([], a), type_error(list, a)),
    throws(phrase(1, []), type_error(callable, 1)).

case(numbers) :-
    answers(X-Y, ( member(T, ["12x", "-7", "+3", "x", "-"]), parse(integer(X), T, Y) ),
            [12-"x", -7-"", 3-""]),
    answers(X-Y, ( member(T, ["1.5e2x", "1.", "2e3", "-0.25", "3E-1"]), parse(number(X), T, Y) ),
            [150.0-"x", 1-".", 2000.0-"", -0.25-"", 0.3-""]),
    answers(X, parse(float(X), "3", _), []),
    answers(X-Y, parse(xinteger(X), "fF0g", Y), [4080-"g"]),
    answers(X, text(( integer(-5), " ", number(1.5), " ", xinteger(255), atom(a) ), X),
            ["-5 1.5 ffa"]).

case(layout_and_words) :-
    answers(X-Y, ( parse(( blanks, nonblanks(C) ), " \n ab c", X), atom_codes(Y, C) ), [" c"-ab]),
    answers(X, parse(whites, " \t\nx", X), ["\nx"]),
    answers(X, ( member(T, ["  \nx", " ", " x"]), parse(blanks_to_nl, T, X) ), ["x", ""]),
    answers(X-Y, ( parse(( string(C), "," ), "a,b,c", X), atom_codes(Y, C) ), ["b,c"-a, "c"-'a,b']),
    answers(X-Y, ( parse(string_without(",;", C), "ab;c", X), atom_codes(Y, C) ), [";c"-ab]),
    answers(X, ( member(T, ["\r\nx", "", "x"]), parse(eol, T, X) ), ["x", ""]),
    answers(X-Y-Z, parse(( alpha_to_lower(X), remainder(Y) ), "Ab", Z), [97-[98]-""]),
    answers(X-Y, parse(prolog_var_name(X), "Ab_1+", Y), ['Ab_1'-"+"]).

case(sequences) :-
    answers(L-X, parse(sequence(digit, L), "12", X), [[49, 50]-"", [49]-"2", []-"12"]),
    answers(L, parse(sequence(integer, ",", L), "1,2,3", ""), [[1, 2, 3]]),
    answers(L-X, parse(sequence("[", integer, ",", "]", L), "[1,2]x", X), [[1, 2]-"x"]),
    answers(L-X, parse(sequence("[", integer, ",", "]", L), "[]", X), [[]-""]),
    answers(X, text(sequence(integer, ", ", [1, 2, 3]), X), ["1, 2, 3"]),
    answers(X, ( member(T, ["5", "x"]), parse(optional(integer(X), { X = 0 }), T, _) ), [5, 0]),
    answers(X, text(foreach(member(N, [1, 2]), integer(N), "+"), X), ["1+2"]).

case(csv) :-
    answers(X, phrase(csv(X), `a,1,"x ""y"", z"\r\n,2.5,"3"\n`),
            [[row(a, 1, 'x "y", z'), row('', 2.5, 3)]]),
    answers(X, phrase(csv(X, [separator(0';), convert(false), functor(r), strip(true)]), `a ; 1`),
            [[r(a, '1')]]),
    throws(phrase(csv(_), `a,b\nc\n`), domain_error(row_arity(2), 1)),
    answers(X, text(csv([row(a, 'b,c', 1), row('"', "s", 2.0)]), X),
            ["a,\"b,c\",1\r\n\"\"\"\",s,2.0\r\n"]).

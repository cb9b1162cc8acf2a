% library(http/json).
:- use_module(library(http/json)).

reads(Text, Term) :- atom_json_term(Text, Read, []), Read == Term.
refused(Text, Line-Offset) :-
    catch(( atom_json_term(Text, _, []), fail ),
          error(syntax_error(json(_)), stream(_, Line, Offset, _)), true).
writes(Term, Options, Text) :- prints(json_write(current_output, Term, Options), Text).

random_json(Depth, Term) :-
    ( Depth > 0 -> random_between(1, 6, Kind) ; random_between(1, 4, Kind) ),
    Less is Depth - 1, random_between(0, 5, Length), length(Items, Length),
    random_json(Kind, Less, Items, Term).

random_json(1, _, _, Constant) :- random_member(Constant, [@(true), @(false), @(null)]).
random_json(2, _, _, Integer) :- Integer is random(10^30) - 10^29.
random_json(3, _, _, Float) :- Float is (random_float - 0.5) * 10.0 ** (random(600) - 300).
random_json(4, _, Codes, Atom) :- maplist(random_code, Codes), atom_codes(Atom, Codes).
random_json(5, Depth, List, List) :- maplist(random_json(Depth), List).
random_json(6, Depth, Pairs, json(Pairs)) :- maplist(random_pair(Depth), Pairs).

random_pair(Depth, Name=Value) :- random_json(4, 0, [_, _], Name), random_json(Depth, Value).
random_code(Code) :- random_member(Code, [0, 9, 10, 31, 0'", 0'\\, 0'/, 0'a, 127, 233, 0x1F600]).

case(round_trips) :-
    set_random(seed(1)),
    forall(( between(1, 200, _), random_json(3, Term), member(Width, [0, 20]) ),
           ( atom_json_term(Text, Term, [width(Width)]), reads(Text, Term) )).
case(numbers) :- reads("[0, -0, -12, 1e2, 1E+2, 2.5e-1, -0.5]", [0, 0, -12, 100.0, 100.0, 0.25, -0.5]).
case(escapes) :- reads("\"\\/\\b\\u00e9\\uD83D\\uDE00\"", '/\b\xE9\\x1F600\').
case(blanks_and_mark) :- reads("\xFEFF\ {\r\n\t\"a\" : { } , \"a\":[ ] }\n", json([a=json([]), a=[]])).
case(options) :-
    atom_json_term('["a", null, true]', Term, [string(string), null(none)]), Term == ["a", none, @(true)].
case(a_value_a_line) :-
    open_string("1\n[2]\n", In),
    findall(Term, ( between(1, 3, _), json_read(In, Term, [end_of_file(end)]) ), [1, [2], end]).
case(errors_have_places) :-
    forall(member(Text-Place,
                  [ ""-(1-0), "[1,]"-(1-3), "[1\n 2]"-(2-1), "{a: 1}"-(1-1), "{\"a\" 1}"-(1-5), "01"-(1-1),
                    "1."-(1-2), "-"-(1-1), "+1"-(1-0), "1e999"-(1-5), "tru"-(1-3), "1 2"-(1-2),
                    "\"a\nb\""-(1-2), "\"\\x\""-(1-2), "\"\\u12g4\""-(1-5), "\"\\ud83d\""-(1-7),
                    "'a'"-(1-0), "[\"a"-(1-3) ]),
           assertion(refused(Text, Place))).
case(deep_nests) :-
    format(string(Text), "~*c~*c", [50000, 0'[, 50000, 0']]),
    atom_json_term(Text, Term, []), atom_json_term(Again, Term, [as(string), width(0)]), Again == Text.
case(layout) :-
    Term = json([a-[1, 2], b(true), c=json([])]),
    writes(Term, [], "{\"a\": [1, 2], \"b\": \"true\", \"c\": {}}"),
    writes(Term, [width(20)], "{\n  \"a\": [1, 2],\n  \"b\": \"true\",\n  \"c\": {}\n}").
case(nothing_is_written_of_a_wrong_term) :-
    Cycle = [Cycle], Infinite is inf,
    forall(member(Term, [[1, f(x)], [1, _], json([a]), Cycle, [Infinite]]),
           ( prints(throws(json_write(current_output, Term), _), ""), \+ is_json_term(Term) )).

% Reading and writing terms: round trips, limits, and where FIDO differs from SWI-Prolog on purpose.
:- op(200, fy, fy), op(200, yf, yf), op(200, yfx, yfx), op(200, xfy, xfy), op(700, fx, 'a b').

reads(Text, Wanted) :- term_string(Term, Text), Term =@= Wanted.

refused(Text, Line, Column, Words) :-
    open_string(Text, In),
    catch(read(In, _), error(syntax_error(Message), Place), true),
    close(In),
    nonvar(Place),
    Place = stream(_, Line, Column, _),
    sub_atom(Message, _, _, _, Words).

random_term(0, Term) :- !,
    random_member(Term, [a, [], {}, '', 'A', -, (:-), (','), '|', fy, yf,
                         1, -1, -0.0, 1.0e100, "s", _]).
random_term(Depth, Term) :-
    random_member(Name/Arity, [(-)/1, (-)/2, (^)/2, (',')/2, (:-)/1, (:-)/2, (\+)/1, (=)/2, (fy)/1,
                               (yf)/1, (yfx)/2, (xfy)/2, ('a b')/1, '.'/2, {}/1, f/2, ('|')/2]),
    length(Arguments, Arity),
    maplist(random_subterm(Depth), Arguments),
    Term =.. [Name|Arguments].

random_subterm(Depth, Term) :- Less is random(Depth), random_term(Less, Term).

survives(Term, Options) :-
    term_string(Term, Text, Options),
    (   reads(Text, Term) -> true ; format("# ~s~n", [Text]), fail ).

nested(0, a) :- !.
nested(Depth, f(Inner)) :- Less is Depth - 1, nested(Less, Inner).

case(random_round_trips) :-
    set_random(seed(1)),
    forall(( between(1, 1000, _), random_term(5, Term) ),
           ( survives(Term, []), survives(Term, [ignore_ops(true)]) )).
case(floats_read_back) :-
    set_random(seed(2)),
    forall(( between(-307, 307, Power), Float is random_float * 10.0 ** Power ),
           survives(Float, [])).
case(characters_read_back) :-
    forall(( between(0, 1000, Code) ; member(Code, [0x2018, 0x2028, 0xFEFF, 0x1F600, 0x10FFFF]) ),
           ( char_code(Char, Code), survives(Char - Char, []) )).

case(operator_as_operand) :- reads("dynamic = a", (dynamic) = a), reads("table/2", (table)/2).
case(quoted_operator_is_an_atom) :- reads("['+'-1, '-'-x]", [(+)-1, (-)-x]).
case(continued_line_keeps_its_indent) :- reads("'a\\\n  b'", 'a  b').
case(space_ends_a_number) :- refused("1 000.", 1, 2, operator).
case(no_empty_arguments) :- refused("main() :- a.", 1, 4, parentheses).
case(braces_without_operators) :- prints(write_term({a}, [ignore_ops(true)]), "{}(a)").
case(char_conversion) :-
    setup_call_cleanup(( char_conversion(x, y), set_prolog_flag(char_conversion, true) ),
                       reads("f(x, 'x')", f(y, x)),
                       ( char_conversion(x, x), set_prolog_flag(char_conversion, false) )).

case(missing_operator) :- refused("a :-\n  b c.", 2, 4, operator).
case(missing_bracket) :- refused("f([a, b).", 1, 7, ']').
case(column_after_tab) :- refused("\tf(,).", 1, 10, missing).
case(column_counts_characters) :- refused("'éé' b.", 1, 5, operator).
case(priority_clash) :- refused("a = b = c.", 1, 6, clash).
case(open_comment) :- refused("a :- /* b.\n", 1, 5, comment).
case(curly_quote) :- refused("f(“a”).", 1, 2, curly).
case(surrogate) :- refused("'\\xD800\\'.", 1, 0, character).
case(missing_full_stop) :- refused("a :- b", 1, 6, 'full stop').
case(missing_quote_costs_one_clause) :-
    open_string("a('x).\nb('y').\nc :- d(\"x),\n  e.\nf.\n", In),
    findall(Term, ( between(1, 4, _),
                    catch(read(In, Term), error(_, stream(_, Term, _, _)), true) ),
            Terms),
    close(In),
    Terms == [1, b(y), 3, f].

case(cyclic_term) :- X = f(X), prints(print(X), "@(S_1,[S_1=f(S_1)])").
case(cyclic_list) :- X = [a|X], prints(write(g(X)), "@(g(S_1),[S_1=[a|S_1]])").
case(cyclic_with_depth) :- X = f(X), prints(write_term(X, [max_depth(2)]), "f(f(...))").
case(deep_term) :-
    nested(100000, Term), term_string(Term, Text), string_length(Text, 300001), reads(Text, Term).
case(portray) :-
    setup_call_cleanup(assertz(( portray(secret(_)) :- write(hidden) )),
                       prints(format("~p ~q", [f(secret(1)), secret(1)]), "f(hidden) secret(1)"),
                       retractall(portray(_))).

case(format_after_tab) :- prints(format("a\tb~12|c"), "a\tb   c").
case(format_truncated) :- throws(format("~3", []), format(_)).
case(format_huge_count) :- throws(format("~99999999999999999999c", [0'a]), format(_)).
case(format_surrogate) :- throws(format("~c", [0xD800]), format_argument_type(c, _)).
case(format_writes_up_to_error) :-
    prints(catch(format("a~w~w", [b]), error(format(_), _), true), "ab").

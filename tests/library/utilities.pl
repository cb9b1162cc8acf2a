% Lists, terms, options, text and other small libraries. The stored answers are SWI-Prolog's.
:- use_module(library(record)).
:- use_module(library(strings)).

:- record point(x:integer=0, y).
:- dynamic fact/1.

by_length(Order, A, B) :- atom_length(A, M), atom_length(B, N), compare(Order, M, N).

ending(Goal, How) :-
    nb_setval(ending, none),
    ignore(catch(setup_call_catcher_cleanup(true, Goal, C, nb_setval(ending, C)), _, true)),
    nb_getval(ending, How).

case(lists) :-
    answers(X-Y-L, nth1(X, [a, b], Y, L), [1-a-[b], 2-b-[a]]),
    answers(L, nth0(1, L, x, [a, b]), [[a, x, b]]),
    answers(X, select(b, X, [a, c]), [[b, a, c], [a, b, c], [a, c, b]]),
    answers(L, permutation([1, 2, 3], L),
            [[1, 2, 3], [1, 3, 2], [2, 1, 3], [2, 3, 1], [3, 1, 2], [3, 2, 1]]),
    answers(L, flatten([a, [b, [], [c]], d], L), [[a, b, c, d]]),
    answers(L, clumped([a, a, b, a], L), [[a-2, b-1, a-1]]),
    answers(L, list_to_set([b, a, b, 1, 1.0], L), [[b, a, 1, 1.0]]),
    answers(X-Y-Z, ( max_member(X, [1, a, f(x)]), min_list([2, 1.5], Y), sum_list([], Z) ),
            [f(x)-1.5-0]),
    answers(L, predsort(by_length, [ccc, a, bb, d], L), [[a, bb, ccc]]),
    answers(X-Y-Z, ( subtract([a, b, c], [b], X), delete([a, b, a], a, Y), last([1, 2], Z) ),
            [[a, c]-[b]-2]),
    answers(L, numlist(2, 1, L), []).

case(apply_and_pairs) :-
    answers(X, foldl([E, A, B]>>(B is A * 10 + E), [1, 2, 3], 0, X), [123]),
    answers(L, scanl(plus, [1, 2, 3], 0, L), [[0, 1, 3, 6]]),
    answers(X-Y, partition(compare(_), [], X, Y), [[]-[]]),
    answers(X-Y-Z, partition([E, O]>>compare(O, E, 2), [1, 2, 3], X, Y, Z), [[1]-[2]-[3]]),
    answers(X-Y, ( transpose_pairs([a-2, b-1], X), group_pairs_by_key([a-1, a-2, b-3], Y) ),
            [[1-b, 2-a]-[a-[1, 2], b-[3]]]).

case(must_be) :-
    throws(must_be(positive_integer, 0), type_error(positive_integer, 0)),
    throws(must_be(list(integer), [a]), type_error(integer, a)),
    throws(must_be(list, [a|_]), instantiation_error),
    throws(must_be(boolean, 1), type_error(boolean, 1)).

case(terms) :-
    answers(X, sub_term(X, f(a, g(b))), [f(a, g(b)), a, g(b), b]),
    answers(X-Y,
            ( occurrences_of_term(a, f(a, g(a, _)), X), occurrences_of_var(V, f(V, _, V), Y) ),
            [3-2]),
    answers(X, term_subsumer(f(a, a, b), f(c, c, b), X), [f(P, P, b)]),
    answers(X, mapsubterms([a, z]>>true, f(a, [b, a]), X), [f(z, [b, z])]),
    answers(X, varnumbers(f('$VAR'(0), '$VAR'(1), '$VAR'(0)), X), [f(P, _, P)]),
    answers(X-Y-Z, copy_term([X], f(X, Y), _, Z), [_-P-f(_, P)]),
    answers(X-Y, ( comma_list((a, (b, c), d), X), comma_list(Y, [a, b]) ), [[a, b, c, d]-(a, b)]),
    answers(X-Y, ( pi_head(m:f//1, X), pi_head(Y, g(1)) ), [(m:f(_, _, _))-g/1]).

case(options) :-
    answers(X, option(a(X), [b(1), a(2), a(3)]), [2]),
    answers(X, option(a(X), [a = 1]), [1]),
    answers(X, option(a(X), [], 7), [7]),
    \+ option(a(1), [a(2)], 1),
    answers(X-L, select_option(a(X), [b(1), a(2)], L), [2-[b(1)]]),
    answers(L, merge_options([b(1), a(2)], [a(3), c(4)], L), [[a(2), b(1), c(4)]]),
    answers(X-Y, argv_options(['--size=3', file, '--no-colour', '--dry-run', --, '--x'], X, Y),
            [[file, '--x']-[size(3), colour(false), dry_run(true)]]).

case(gensym) :-
    answers(X-Y, ( reset_gensym(g), gensym(g, X), gensym(g, Y) ), [g1-g2]).

case(strings) :-
    answers(X-Y, ( string_lines("a\n\nb\n", X), string_lines(Y, ["a", "b"]) ),
            [["a", "", "b"]-"a\nb\n"]),
    answers(X, dedent_lines("  a\n    b", X, []), ["a\n  b"]),
    answers(X, indent_lines("> ", "a\n\nb", X), ["> a\n\n> b"]),
    \+ \+ prints(writef("%w and %w\\n", [a, "b"]), "a and b\n"),
    answers(X-Y-Z, ( to_upper(0'a, X), to_lower(0'A, Y), to_lower(0'1, Z) ), [65-97-49]).

case(lines) :-
    answers(X-Y-Z-L, ( open_string("a\r\n\nb", S), maplist(read_line_to_string(S), [X, Y, Z, L]) ),
            ["a"-""-"b"-end_of_file]),
    answers(X-Y,
            ( open_string("a\nb", S), read_line_to_codes(S, X, T), read_line_to_codes(S, T, Y) ),
            [[97, 10, 98]-[]]),
    answers(X-Y, ( open_string("ab", S), read_line_to_codes(S, X), read_line_to_codes(S, Y) ),
            [[97, 98]-end_of_file]).

case(records) :-
    answers(X-Y-Z, ( default_point(X), set_y_of_point(5, X, Y), point_y(Y, Z) ),
            [point(0, _)-point(0, 5)-5]),
    answers(X-Y, ( make_point([x(2)], X), point_data(x, X, Y) ), [point(2, _)-2]),
    answers(X-L, make_point([y(2), z(3)], X, L), [point(0, 2)-[z(3)]]),
    throws(set_x_of_point(a, point(1, 2), _), type_error(integer, a)),
    answers(X, ( member(X, [point(1, 2), point(a, 2), p]), is_point(X) ), [point(1, 2)]).

case(clause_references) :-
    answers(L,
            ( assertz(fact(1)), assertz(fact(2), R), asserta(fact(3)), erase(R), findall(N,
              fact(N), L) ), [[3, 1]]),
    answers(X-Y-Z, ( clause(fact(X), true, R), clause(Y, Z, R) ), [3-fact(3)-true, 1-fact(1)-true]),
    answers(L, ( forall(clause(fact(_), true, R), erase(R)), findall(N, fact(N), L) ), [[]]),
    answers(X-Y,
            ( recordz(key, a, R), recorda(key, b), instance(R, X), erase(R), recorded(key, Y) ),
            [a-b]).

case(cleanup) :-
    answers(X, ( member(G, [true, fail, member(_, [1, 2]), throw(x)]), ending(G, X) ),
            [exit, fail, !, exception(x)]),
    \+ \+ prints(forall(setup_call_cleanup(write(s), member(E, [1, 2]), write(c)), write(E)),
                 "s1c2"),
    \+ \+ prints(catch(setup_call_cleanup(true, throw(x), write(c)), x, write(r)), "cr").

case(scans_of_several_lists) :-
    answers(L, scanl([A, B, C, S, f(S, A, B, C)]>>true, [1, 2], [a, b], [x, y], 0, L),
            [[0, f(0, 1, a, x), f(f(0, 1, a, x), 2, b, y)]]),
    answers(L, scanl([A, B, C, D, S, f(S, A, B, C, D)]>>true, [1], [2], [3], [4], 0, L),
            [[0, f(0, 1, 2, 3, 4)]]).
case(any_list_ends_a_scan) :-
    answers(L, scanl([_, _, C, _, C]>>true, _, _, [x], 0, L), [[0, x]]),
    answers(L, scanl([_, _, _, D, _, D]>>true, _, _, _, [x], 0, L), [[0, x]]).
case(random_state_comes_back) :-
    set_random(seed(3)), getrand(State), randseq(9, 1000, First), randseq(9, 1000, Second),
    setrand(State), randseq(9, 1000, Again), Again == First, Again \== Second,
    throws(setrand(foo), type_error(random_state, foo)).
case(random_order_of_two) :-
    set_random(seed(7)),
    answers(L, setof(X-Y, I^( between(1, 50, I), random_perm2(a, b, X, Y) ), L), [[a-b, b-a]]).
case(random_choices_stay_in_range) :-
    set_random(seed(7)),
    answers(L, setof(N, I^( between(1, 200, I), random_between(1, 4, N) ), L), [[1, 2, 3, 4]]),
    answers(L, setof(N, I^( between(1, 200, I), random(1, 4, N) ), L), [[1, 2, 3]]),
    answers(L, setof(P, I^( between(1, 200, I), random_permutation([a, b, c], P) ), L),
            [[[a, b, c], [a, c, b], [b, a, c], [b, c, a], [c, a, b], [c, b, a]]]),
    answers(L, setof(S, I^( between(1, 200, I), randset(2, 3, S) ), L), [[[1, 2], [1, 3], [2, 3]]]),
    answers(L, setof(E-R, I^( between(1, 200, I), random_select(E, [a, b], R) ), L),
            [[a-[b], b-[a]]]),
    answers(X, random_member(X, []), []).

case(dates) :-
    answers(X, format_time(atom(X), "%Y-%m", 1.0e9), ['2001-09']).

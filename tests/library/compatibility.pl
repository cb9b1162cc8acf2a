% What programs written for SWI-Prolog expect. The values are SWI-Prolog 9.0.4's.
:- use_module(library(dcg/basics)).
:- use_module(library(clpfd)).

natural(0).
natural(s(X)) :- natural(X).
loop :- loop.
first(X) :- member(X, [a, b]), !.
first(c).
same(X, X).
wraps(X, f(X)).
counts(N, M, N) :- flag(made, K, K + 1), N < 3, M is N + 1.
flounders :- freeze(_, fail).
binds(X, Y) :- X = f(Y).

with_occurs_check(Value, Goal) :-
    setup_call_cleanup(set_prolog_flag(occurs_check, Value), once(Goal), set_prolog_flag(occurs_check, false)).

case(depth_reached) :- call_with_depth_limit(natural(s(s(0))), 10, 3), call_with_depth_limit(true, 10, 1).
case(depth_exceeded) :-
    answers(R, call_with_depth_limit(natural(_), 2, R), [1, 2, depth_limit_exceeded]),
    \+ call_with_depth_limit(natural(s(a)), 5, _),
    call_with_depth_limit(findall(x, loop, _), 50, Depth), Depth > 50.
case(cuts_under_a_limit) :- answers(X, call_with_depth_limit(first(X), 9, _), [a]).
case(inferences) :-
    answers(X-R, call_with_inference_limit(member(X, [1, 2]), 100, R), [1-true, 2-(!)]),
    \+ call_with_inference_limit(fail, 9, _).
case(endless_goals_stop) :-
    forall(member(Goal, [ loop, ( repeat, fail ), forall(natural(_), true), bagof(X, Y^( natural(X), Y = X ), _),
                          maplist([_]>>loop, [a]), phrase(( [], {loop} ), _), append(L, [a], L),
                          call_with_inference_limit(loop, 1000000000, _) ]),
           call_with_inference_limit(Goal, 500, inference_limit_exceeded)).
case(an_inner_limit) :-
    call_with_inference_limit(call_with_inference_limit(loop, 10, Inner), 1000, Outer),
    Inner-Outer == inference_limit_exceeded-(!).
case(residue_out_of_reach) :- call_residue_vars(( flounders, garbage_collect ), [V]), frozen(V, Goal), Goal \== true.
case(residue_of_the_goal_alone) :-
    freeze(A, true), B #> 0, call_residue_vars(( A = _, B #> 1, freeze(C, true), C = 1 ), Vs), Vs == [B].
case(nested_residue) :- call_residue_vars(( flounders, call_residue_vars(flounders, [_]) ), [_, _]).
case(occurs_check) :-
    forall(member(Goal, [same(X, f(X)), wraps(X, X), X = f(X), member(X, [g(X)]), binds(X, X), arg(1, f(g(X)), X)]),
           ( \+ \+ Goal, with_occurs_check(true, \+ Goal), \+ \+ Goal )),
    with_occurs_check(true, ( Y \= f(Y), same(Y, f(_)) )).
case(occurs_error) :- throws(with_occurs_check(error, wraps(X, X)), occurs_check(_, f(_))).
case(lazy_elements_are_made_once) :-
    lazy_list(counts, 0, List), flag(made, 0, 0), \+ List = [_, 7|_], flag(made, 2, 2),
    lazy_list_length(List, 3), List == [0, 1, 2], flag(made, 4, 4).
case(lazy_findall) :-
    lazy_findall(N, between(1, inf, N), List), nth1(40, List, 40), lazy_findall(X, member(X, [a, b, c]), [a, b, c]).
case(lazy_streams) :-
    open_string("12 x", S), stream_to_lazy_list(S, Codes), phrase(( integer(12), " x" ), Codes),
    open_string("a\nb", T), lazy_list(lazy_read_lines(T, [as(atom)]), [a, b]).
case(stamps_and_dates) :-
    stamp_date_time(86400.5, date(1970, 1, 2, 1, 0, 0.5, -3600, -, -), -3600),
    date_time_stamp(date(2000, 14, -3, 0, 0, 0.5, 3600, -, -), 980643600.5),
    day_of_the_week(date(2024, 2, 29), 4), day_of_the_year(date(2024, 12, 31), 366).
case(dates_come_back) :-
    forall(( between(-40, 40, N), Stamp is N * 123456789.0, member(Zone, ['UTC', local]) ),
           ( stamp_date_time(Stamp, Date, Zone), date_time_stamp(Date, Stamp) )).
case(dates_as_text) :-
    format_time(atom('2000-01-02T03:04:05.250+01:00 946778645 %'), '%FT%T.%3f%:z %s %%',
                date(2000, 1, 2, 3, 4, 5.25, -3600, -, -)),
    parse_time("2020-03-01 10:20:30.5+01:00", iso_8601, 1583054430.5), parse_time('2020-03-01', 1583020800.0),
    parse_time('Fri, 08 Dec 2006 15:29:44 GMT', rfc_1123, 1165591784.0), \+ parse_time('2020-13-01', _).
case(grammars_on_characters) :-
    atom_chars('-1.5e1 7a_B,\n', Chars),
    phrase(( number(N), blanks, digits(['7']), csym(a), prolog_var_name('_B'), string_without(`\n`, [',']), eol ), Chars),
    N == -15.0.
case(negative_indexes) :- \+ nth0(-1, [a], _), \+ nth1(-1, _, _), throws(nth0(a, [a], _), type_error(integer, a)).
case(any_text_names_a_file) :-
    tmp_file(text, Base), atom_concat(Base, '.prolog', File),
    forall(( member(Convert, [atom_string, atom_codes, atom_chars]), call(Convert, File, Name), call(Convert, Base, Short) ),
           ( open(Name, write, S), write(S, 'spelt(_:{a, b}).'), close(S), exists_file(Name),
             consult(Short), spelt(b), load_files(Name, []), read_file_to_terms(Name, [_], []),
             read_file_to_string(Name, _, []), absolute_file_name(Short, File, [file_type(prolog), access(read)]),
             see(Name), seen, phrase_from_file(remainder(_), Name), size_file(Name, _), delete_file(Name) )).
case(quotes_in_a_test_unit) :-
    open_string(":- set_prolog_flag(double_quotes, codes). :- begin_tests(q). inside(\"a\"). :- end_tests(q). outside(\"a\").", S),
    load_files(quotes, [stream(S)]), set_prolog_flag(double_quotes, string),
    plunit_q:inside("a"), outside([0'a]).
case(hash_tables) :-
    ht_new(T), numlist(1, 100, Ns), foldl([N, U, U]>>ht_put(U, k(N), N), Ns, T, _),
    \+ \+ ht_del(T, k(1), 1), ht_put(T, k(2), new, none, 2), \+ ht_put_new(T, k(3), x),
    ht_size(T, 100), ht_pairs(T, [k(1)-1, k(2)-new|_]), \+ ht_get(T, k(0), _).
case(small_predicates) :-
    concurrent_maplist(succ, [1, 2], [2, 3]), pow(2, 5, 32), format_to_chars("a~w", [b], `ab`),
    read_from_codes(`f(x).`, f(x)), swritef("a-b", '%w-%w', [a, b]), sub_atom_icasechk('ABC', 1, b),
    term_factorized(f(g(a), g(a)), f(X, Y), [Z = g(a)]), X == Y, Y == Z, max_var_number(f('$VAR'(3)), 0, 3),
    nth_clause(natural(_), 2, Reference), clause(natural(s(_)), _, Reference),
    dynamic([late/1], [multifile(true)]), predicate_property(late(_), multifile).
case(absent_features_are_named) :-
    forall(member(Goal-Feature, [ thread_create(true, _, [])-threads, get_dict(a, _, _)-dicts,
                                  engine_create(_, true, _)-engines, use_module(library(dicts))-dicts,
                                  term_to_atom(_, '_{a:1}')-dicts, term_to_atom(_, 'f(X.a)')-dicts ]),
           ( catch(Goal, Ball, true), '$message_text'(Ball, Text),
             atom_concat('FIDO has no ', Feature, Part), sub_atom(Text, _, _, _, Part) )).

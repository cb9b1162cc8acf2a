% Tables among cuts, exceptions, negation, collections, reloading and limits.
% Each procedure is run as compiled code, and its dynamic twin by the interpreter.

:- dynamic(armed/0).

term_expansion(twins(Clauses), [(:- table(Name/Arity)), (:- table(twin:Name/Arity)),
                                (:- dynamic(twin:Name/Arity))|All]) :-
    Clauses = [(Head :- _)|_], functor(Head, Name, Arity),
    findall(twin:Clause, member(Clause, Clauses), Twins),
    append(Clauses, Twins, All).

both(Template, Goal, Wanted) :-
    forall(member(Module, [user, twin]),
           ( abolish_all_tables, findall(Template, Module:Goal, All), msort(All, Sorted),
             answers(X, member(X, Sorted), Wanted) )).
both_throw(Goal, Error) :- forall(member(Module, [user, twin]), throws(Module:Goal, Error)).

twins([(cuts(X) :- cuts(Y), member(D, [1, 10]), Y < 3, !, X is Y + D), (cuts(0) :- true)]).
twins([(commits(X) :- ( commits(Y), member(D, [1, 10]), Y < 3 -> X is Y + D )), (commits(0) :- true)]).
twins([(onces(X) :- once(( onces(Y), member(D, [1, 10]) )), Y < 3, X is Y + D), (onces(0) :- true)]).
twins([(later(X) :- later(Y), ( member(D, [1, 10]), Y < 2 -> X is Y + D ; X = 7 )), (later(0) :- true)]).
twins([(catches(X) :- catch(( catches(Y), integer(Y), throw(Y) ), Z, X = caught(Z))), (catches(0) :- true)]).
twins([(liar :- \+ liar)]).
twins([(doubts(X) :- member(X, [1, 2]), \+ ( doubts(Y), Y > X ))]).
twins([(chooses(X) :- ( chooses(_) -> X = yes ; X = no ))]).
twins([(softly(X) :- ( softly(_) *-> X = yes ; X = no ))]).
twins([(gathers(L) :- findall(X, gathers(X), L))]).
twins([(counts(N) :- aggregate_all(count, counts(_), N))]).
twins([(churns(X) :- churns(Y), atom_length(Y, L), L < 4, numlist(1, 300, Ns), atom_concat(Y, z, Z),
                     garbage_collect_atoms, last(Ns, 300), X = Z), (churns(q) :- true)]).
twins([(wakes(X) :- freeze(Go, wakes(Y)), Go = go, Y < 2, X is Y + 1), (wakes(0) :- true)]).

:- table (yes/0, no/0, outer/1, inner/1, endless/1, natural/1, forgets/1, echo/2, found/1) as variant.
yes :- tnot(no).
no :- tnot(yes).
outer(0).
outer(X) :- catch(inner(X), stop, X = stopped).
inner(X) :- outer(Y), integer(Y), Y < 2, X is Y + 1.
inner(_) :- armed, throw(stop).
endless(N) :- M is N + 1, endless(M).
natural(0).
natural(N) :- natural(M), N is M + 1.
forgets(0).
forgets(N) :- forgets(M), M < 2, abolish_all_tables, N is M + 1.
echo(X, X) :- flag(echoes, N, N + 1).
found(a).
found(_) :- throw(too_far).

:- table total(_, sum), range(min, max), latest(last), least(po(< / 2)).
total(K, V) :- member(K-V, [a-1, b-5, a-2, a-2]).
range(X, X) :- member(X, [3, 1, 4, 2]).
latest(X) :- member(X, [a, b, c]).
least(X) :- member(X, [2, 5, 1, 3]).

with_flag(Flag, Value, Goal) :-
    current_prolog_flag(Flag, Old),
    setup_call_cleanup(set_prolog_flag(Flag, Value), Goal, set_prolog_flag(Flag, Old)).

load_text(File, Text) :- open(File, write, S), write(S, Text), close(S), consult(File).

case(a_cut_hides_no_answer) :- both(X, cuts(X), [0, 1, 2, 3]).
case(nor_does_a_commit) :- both(X, commits(X), [0, 1, 2, 3]), both(X, onces(X), [0, 1, 2, 3]).
case(a_condition_after_the_call) :- both(X, later(X), [0, 1, 2, 7]).
case(catch_outlives_waiting) :- both(X, catches(X), [0, caught(0)]).
case(a_woken_goal_waits) :- both(X, wakes(X), [0, 1, 2]).
case(collections_while_incomplete) :- both(X, churns(X), [q, qz, qzz, qzzz]).
case(unstratified_negation) :-
    forall(member(Goal, [liar, doubts(_), chooses(_), softly(_)]),
           both_throw(Goal, permission_error(negate, incomplete_table, _))),
    throws(yes, permission_error(negate, incomplete_table, yes/0)),
    throws(no, permission_error(negate, incomplete_table, no/0)).
case(unstratified_aggregation) :-
    both_throw(gathers(_), permission_error(aggregate, incomplete_table, _)),
    both_throw(counts(_), permission_error(aggregate, incomplete_table, _)).
case(tnot_needs_a_table) :- throws(tnot(armed), permission_error(tnot, non_tabled_procedure, armed/0)).
case(exception_caught_within_a_component) :-
    assertz(armed), answers(X, outer(X), [0, stopped]), retract(armed),
    answers(X, inner(X), [1]).
case(a_ground_call_stops_at_its_answer) :- deterministic(found(a)).
case(abolished_while_incomplete) :-
    answers(X, forgets(X), [0, 1, 2]), abolish_all_tables, '$table_space_used'(0).
case(abolishing_some_calls) :-
    flag(echoes, _, 0), echo(f(1), _), echo(g(1), _), abolish_table_subgoals(echo(f(_), _)),
    echo(f(1), _), echo(g(1), _), flag(echoes, 3, 3).
case(terms_of_all_kinds) :-
    X is 7 ** 80, Term = f(A, [1.5, "s"|B], g(A, X), B), echo(Term, _), echo(Term, Same), Same == Term.
case(shared_terms) :- foldl([_, T, T-T]>>true, [1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17], a, Big), echo(Big, Same), Same == Big.
case(cyclic_terms) :- X = f(X, _), throws(echo(X, _), type_error(acyclic_term, _)).
case(modes) :-
    answers(K-V, total(K, V), [b-5, a-5]), answers(L-H, range(L, H), [1-4]), \+ range(2, _),
    answers(X, latest(X), [c]), answers(X, least(X), [1]).
case(bad_declarations) :-
    throws(table(f(most)), domain_error(tabled_mode, most)), throws(table(_), instantiation_error),
    throws(table(f(lattice(g/2))), domain_error(tabled_mode, _)), throws(table(3), type_error(_, _)),
    throws(table(write/1), permission_error(modify, _, _)), throws(table(f/1 as odd), domain_error(_, odd)).
case(table_space) :-
    abolish_all_tables,
    with_flag(table_space, 100000, ( throws(natural(_), resource_error(table_space)),
                                     throws(endless(0), resource_error(table_space)) )),
    abolish_all_tables, '$table_space_used'(0).
case(stack_overflow) :-
    with_flag(stack_limit, 2000000, throws(endless(0), resource_error(stack))),
    abolish_all_tables, '$table_space_used'(0).
case(reloading) :-
    tmp_file(tabled, File),
    load_text(File, ":- table v/1. v(1). v(1)."), answers(X, v(X), [1]), predicate_property(v(_), tabled),
    load_text(File, ":- table v/1. v(2)."), answers(X, v(X), [2]),
    load_text(File, "v(3). v(3)."), answers(X, v(X), [3, 3]), \+ predicate_property(v(_), tabled),
    delete_file(File).

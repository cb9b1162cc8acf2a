% Deep terms, cyclic terms, and the limits of memory and time.
:- include(support/rows).

:- dynamic(kept/1).

% Each built-in that walks a term, given two equal terms.
walks(X, Y) :- X = Y.
walks(X, Y) :- X == Y, compare(=, X, Y).
walks(X, Y) :- X =@= Y, subsumes_term(X, Y), ?=(X, Y), unifiable(X, Y, []).
walks(X, Y) :- unify_with_occurs_check(X, Y).
walks(X, Y) :- copy_term(X, Z), duplicate_term(Z, Y).
walks(X, Y) :- findall(X, true, [Y]).
walks(X, Y) :- catch(throw(X), Y, true).
walks(X, Y) :- nb_setval(kept, X), nb_getval(kept, Y), nb_setval(kept, []).
walks(X, Y) :- garbage_collect, X == Y.
walks(X, _) :- ground(X), term_variables(X, []), term_attvars(X, []), numbervars(X, 0, 0).
walks(X, Y) :- term_hash(X, Hash), term_hash(Y, Hash).
walks(X, Y) :- sort([X, Y], [_]).
walks(X, Y) :- setof(1, member(Z, [X, Y]), [1]), Z == X.
walks(X, _) :- term_string(X, _).

all_walk(X, Y) :- forall(clause(walks(X, Y), Body), Body).

% Too deep for the C stack. FIDO_DEPTH=2000000 in the environment makes a longer test.
depth(N) :- ( getenv('FIDO_DEPTH', Text) -> atom_number(Text, N) ; N = 200000 ).

nested(Shape, Term) :- depth(N), nested(N, Shape, 0, Term).

nested(0, _, Term, Term) :- !.
nested(N, Shape, Inner, Term) :-
    wrap(Shape, Inner, Outer), M is N - 1, nested(M, Shape, Outer, Term).

wrap(left, T, T + 1).
wrap(right, T, 1 + T).
wrap(head, T, [T]).
wrap(shared, T, f(T, T)).

goals(0, Goal, Goal) :- !.
goals(N, Inner, Goal) :- M is N - 1, goals(M, (Inner, true), Goal).

descend(N) :- M is N + 1, descend(M), descend(M).
hoard(List) :- hoard([a|List]), hoard(List).
hesitate :- ( hesitate ; true ).
spin :- spin.
small(Goal) :- with_flag(stack_limit, 4000000, Goal).
exhausts(Goal) :- small(catch(Goal, error(resource_error(_), _), Thrown = true)), Thrown == true.

member(Shape, [left, head]), nested(Shape, X), nested(Shape, Y), all_walk(X, Y)
    gives all(Shape, [left, head]).
member(Shape, [left, right]), nested(Shape, X), depth(N), X =:= N gives all(Shape, [left, right]).
nested(left, X), acyclic_term(X), assertz(kept(X)), kept(Y), retract(kept(X)), X == Y gives true.
depth(N), goals(N, true, Goal), call(Goal) gives true.
nested(100, shared, 0, X), nested(100, shared, 0, Y), X == Y, X = Y, ground(X), acyclic_term(X),
    copy_term(X-_, Z-_), Z =@= Y gives true.

X = f(X), Y = f(f(Y)), all_walk(X, Y) gives true.
X = [a|X], Y = [a, a|Y], all_walk(X, Y) gives true.
X = f(X, X), Y = f(Y, X), all_walk(X, Y) gives true.
X = f(X, a), Y = f(Y, b), X \= Y, X \== Y, X \=@= Y gives true.
X = f(X, V), copy_term(X, Y), term_variables(X-Y, [A, B]), A == V, B \== V gives true.
X = f(X), cyclic_term(X) gives true.
L = [a|L], is_list(L) gives false.
X = X + 1, catch(_ is X, error(type_error(T, _), _), true) gives T = expression.
L = [a|L], forall(member(G, [length(L, _), msort(L, _), keysort(L, _), _ =.. L, atom_chars(_, L),
                             atomic_list_concat(L, _), memberchk(b, L), findall(_, true, L),
                             string_length(L, _), op(200, xfx, L), write_term(a, L)]),
                  catch((G, fail), error(type_error(list, _), _), true)) gives true.
X = f(X), catch((assertz(kept(X)), retract(kept(Y)), X == Y), error(_, _), true) gives true.
G = (fail, G), catch(G, error(_, _), fail) gives false.

exhausts(descend(0)) gives true.
exhausts(hoard([])) gives true.
exhausts(hesitate) gives true.
exhausts(findall(f(X), between(1, inf, X), _)) gives true.
exhausts(length(_, 1000000000000)) gives true.
exhausts(functor(_, f, 100000000)) gives true.
exhausts(_ is 3 ^ 100000000) gives true.
exhausts(descend(0)), exhausts(descend(0)), small(numlist(1, 1000, _)) gives true.

call_with_time_limit(60, member(X, [a, b])) gives all(X, [a]).
call_with_time_limit(60, fail) gives false.
call_with_time_limit(60, throw(own)) gives ball(own).
call_with_time_limit(0.02, spin) gives ball(time_limit_exceeded).
call_with_time_limit(0.02, (repeat, fail)) gives ball(time_limit_exceeded).
call_with_time_limit(0.02, (between(1, inf, _), fail)) gives ball(time_limit_exceeded).
call_with_time_limit(0.02, sleep(60)) gives ball(time_limit_exceeded).
call_with_time_limit(0.02, call_with_time_limit(60, spin)) gives ball(time_limit_exceeded).
call_with_time_limit(60, catch(call_with_time_limit(0.02, spin), Ball, true))
    gives Ball = time_limit_exceeded.
nested(100, shared, 0, X), call_with_time_limit(0.02, term_string(X, _))
    gives ball(time_limit_exceeded).
call_with_time_limit(soon, true) gives error(type_error(float, soon)).
statistics(cputime, T), float(T), statistics(runtime, [A, B]), A >= B gives true.
statistics(colour, _) gives error(domain_error(key, colour)).

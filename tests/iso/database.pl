% The clause store and its logical update view (ISO 7.5.4, 8.8, 8.9).
:- include(support/rows).

:- dynamic((legs/2, empty/1, n/1, rule/1)).
legs(X, 6) :- insect(X).
legs(X, 7) :- X, call(X).
legs(bird, 2).

insect(ant).
insect(bee).

% Leaves n/1 with these facts alone.
facts(Numbers) :- retractall(n(_)), forall(member(N, Numbers), assertz(n(N))).

clause(legs(X, 2), B) gives X-B = bird-true.
clause(legs(X, 6), B) gives X-B = A-insect(A).
clause(legs(X, 7), B) gives X-B = A-(call(A), call(A)).
clause(empty(_), _) gives false.
clause(no_such_procedure, _) gives false.
clause(_, _) gives error(instantiation_error).
clause(4, _) gives error(type_error(callable, 4)).
clause(legs(_, _), 5) gives error(type_error(callable, 5)).
clause(atom(_), _) gives error(permission_error(access, private_procedure, atom/1)).
clause(insect(X), true) gives all(X, [ant, bee]).
iso(clause(insect(_), _)) gives error(permission_error(access, private_procedure, insect/1)).

current_predicate(insect/N) gives N = 1.
current_predicate(legs/2) gives true.
current_predicate(Name/1), Name == insect gives true.
current_predicate(current_predicate/_) gives false.
current_predicate(no_such_procedure/_) gives false.
current_predicate(4) gives error(type_error(predicate_indicator, 4)).
current_predicate(legs) gives error(type_error(predicate_indicator, legs)).
current_predicate(0/legs) gives error(type_error(predicate_indicator, 0/legs)).

facts([2]), asserta(n(1)), assertz(n(3)), n(X) gives all(X, [1, 2, 3]).
facts([]), assertz(n(X)), X = 1, n(Y) gives Y = _.
facts([1, 2]), retractall(rule(_)), assertz((rule(X) :- n(X), !)), rule(Y) gives all(Y, [1]).
retractall(rule(_)), assertz((rule(X) :- X ; \+ X -> X)), clause(rule(Y), B)
    gives Y-B = A-(call(A) ; \+ A -> call(A)).
asserta(_) gives error(instantiation_error).
assertz((_ :- true)) gives error(instantiation_error).
assertz(4) gives error(type_error(callable, 4)).
assertz((4 :- true)) gives error(type_error(callable, 4)).
assertz((rule(_) :- 4)) gives error(type_error(callable, 4)).
assertz((rule(_) :- true, 4)) gives error(type_error(callable, (true, 4))).
asserta(atom(_)) gives error(permission_error(modify, static_procedure, atom/1)).
assertz((a, b)) gives error(permission_error(modify, static_procedure, (',')/2)).
assertz(insect(fly)) gives error(permission_error(modify, static_procedure, insect/1)).

facts([1, 2, 3]), retract(n(2)), n(X) gives all(X, [1, 3]).
facts([1, 2, 3]), retract(n(X)) gives all(X, [1, 2, 3]).
facts([1, 2, 3]), once(retract(n(_))), n(X) gives all(X, [2, 3]).
facts([]), assertz((n(1) :- fail)), retract(n(_)) gives false.
facts([]), assertz((n(1) :- fail)), retract((n(X) :- B)) gives X-B = 1-fail.
retract(no_such_procedure(_)) gives false.
retract(_) gives error(instantiation_error).
retract((_ :- true)) gives error(instantiation_error).
retract((4 :- _)) gives error(type_error(callable, 4)).
retract(insect(_)) gives error(permission_error(modify, static_procedure, insect/1)).
retract((atom(_) :- _)) gives error(permission_error(modify, static_procedure, atom/1)).
facts([1, f(1), f(2)]), retractall(n(f(X))), var(X), n(Y) gives all(Y, [1]).
retractall(made_by_retractall(_)), made_by_retractall(_) gives false.
retractall(_) gives error(instantiation_error).
retractall(3) gives error(type_error(callable, 3)).
retractall(insect(_)) gives error(permission_error(modify, static_procedure, insect/1)).

% A call sees the clauses that there were when it began.
facts([1, 2]), n(X), assertz(n(3)) gives all(X, [1, 2]).
facts([1, 2]), n(X), asserta(n(0)) gives all(X, [1, 2]).
facts([1, 2, 3]), n(X), retractall(n(_)) gives all(X, [1, 2, 3]).
facts([1, 2]), clause(n(X), true), assertz(n(3)) gives all(X, [1, 2]).
facts([1, 2]), retract(n(X)), assertz(n(3)) gives all(X, [1, 2]).
facts([1, 2]), n(X), Y is X + 2, assertz(n(Y)), aggregate_all(count, n(_), N) gives all(N, [3, 4]).
facts([1, 2, 3]), retract(n(X)), ignore(retract(n(2))) gives all(X, [1, 2, 3]).
assertz(gone(1)), assertz(gone(2)), gone(X), abolish(gone/1) gives all(X, [1, 2]).

assertz(gone(1)), abolish(gone/1), gone(_) gives error(existence_error(procedure, gone/1)).
abolish(no_such_procedure/3) gives true.
abolish(_) gives error(instantiation_error).
abolish(gone/_) gives error(instantiation_error).
abolish(_/1) gives error(instantiation_error).
abolish(gone) gives error(type_error(predicate_indicator, gone)).
abolish(gone/a) gives error(type_error(integer, a)).
abolish(5/1) gives error(type_error(atom, 5)).
abolish(gone/(-1)) gives error(domain_error(not_less_than_zero, -1)).
current_prolog_flag(max_arity, M), N is M + 1, abolish(gone/N) gives error(representation_error(_)).
abolish(abolish/1) gives error(permission_error(modify, static_procedure, abolish/1)).
iso(abolish(insect/1)) gives error(permission_error(modify, static_procedure, insect/1)).

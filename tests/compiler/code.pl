% Compiled code means what its clauses mean, and leaves no choice point that indexing can spare.

:- discontiguous(case/1).

% A woken goal runs before a cut, a commit, an inlined test and the next unification.
neck_cut(a, first) :- !.
neck_cut(_, second).
deep_cut(X, first) :- pass, X = a, !.
deep_cut(_, second).
commit(X, R) :- ( X = a -> R = first ; R = second ).
soft_commit(X, R) :- ( X = a *-> R = first ; R = second ).
negation(X) :- \+ X = a.
differs(X) :- X \= a.
type_test(a, Y) :- integer(Y).
branch(a, Y, R) :- ( var(Y) -> R = unbound ; R = bound ).
comparison(a, Y) :- Y > 0.
sum(a, Y, Z) :- Z is Y + 1.
same(a, Y) :- Y == 1.
part(a, T, A) :- arg(1, T, A).
in_turn(X, Y) :- X = a, Y = b.
keyed(a, Y, R) :- ( Y = 1 -> R = one ; R = other ).
then_cut(a) :- only_once.
only_once :- pass, !.
only_once.
pass.

case(wake_before_neck_cut) :- answers(R, ( freeze(X, fail), neck_cut(X, R) ), [second]).
case(wake_before_deep_cut) :- answers(R, ( freeze(X, fail), deep_cut(X, R) ), [second]).
case(cut_takes_woken_choices) :- answers(Y, ( freeze(X, member(Y, [1,2])), neck_cut(X, _) ), [1]).
case(callee_leaves_woken_choices) :-
    answers(Y, ( freeze(X, member(Y, [1,2])), then_cut(X) ), [1,2]).
case(wake_before_commit) :- answers(R, ( freeze(X, fail), commit(X, R) ), [second]).
case(wake_before_soft_commit) :- answers(R, ( freeze(X, fail), soft_commit(X, R) ), [second]).
case(wake_in_negation) :- freeze(X, fail), negation(X), differs(X).
case(wake_before_type_test) :- freeze(X, Y = 1), type_test(X, Y).
case(wake_before_branch) :- answers(R, ( freeze(X, Y = 1), branch(X, Y, R) ), [bound]).
case(wake_before_comparison) :- answers(Y, ( freeze(X, member(Y, [0,1])), comparison(X, Y) ), [1]).
case(wake_before_sum) :- answers(Z, ( freeze(X, member(Y, [1,2])), sum(X, Y, Z) ), [2,3]).
case(wake_before_identity) :- freeze(X, Y = 1), same(X, Y).
case(wake_before_arg) :- freeze(X, T = f(1)), part(X, T, A), A == 1.
case(wake_between_unifications) :- freeze(X, var(Y)), in_turn(X, Y).
case(wake_before_switch) :-
    answers(R, ( freeze(X, member(Y, [2,1])), keyed(X, Y, R) ), [other,one]).

% Indexing
shape(1, small). shape(a, atom). shape([], nil). shape([_|_], list). shape(f(_), f). shape(g(_), g).
walk(_, [], end).
walk(Step, [_|Rest], End) :- walk(Step, Rest, End).
edge(a, b). edge(a, c). edge(b, c). edge(c, d).
sign(X, minus) :- X < 0.
sign(X, zero) :- X =:= 0.
sign(X, plus) :- X > 0.
kind(X, atom) :- atom(X).
kind(X, compound) :- compound(X).
kind(X, variable) :- var(X).
larger(X, Y, X) :- X >= Y, !.
larger(_, Y, Y).
positive(X, 1) :- X > 0, !.
positive(_, 0).

case(first_argument) :- forall(member(X, [1,a,[],[x],f(x)]), deterministic(shape(X, _))).
case(second_argument) :- deterministic(walk(_, [a,b], _)), deterministic(edge(_, b)).
case(two_arguments) :- deterministic(edge(a, b)), answers(X, edge(X, c), [a,b]).
case(guards) :- forall(member(X, [-1,0,1]), deterministic(sign(X, _))).
case(guards_on_other_numbers) :-
    answers(S, ( member(X, [-0.5, 1-1, 100000000000000000000]), sign(X, S) ), [minus,zero,plus]).
case(type_tests) :- forall(member(X, [a,f(x),_]), deterministic(kind(X, _))).
case(bound_result_is_no_commitment) :- larger(2, 1, 1), \+ larger(2, 1, 0).
case(suspended_result_is_no_commitment) :- freeze(M, M < 2), larger(2, 1, M), M == 1.
case(result_is_the_operand) :- positive(X, X), X == 1.

% Arithmetic leaves the range of a cell, and comes back.
square_less_one(X, Y) :- Y is X * X - 1.
next(X, Y) :- Y is X + 1.

case(overflow) :-
    square_less_one(4294967296, Y), Y == 18446744073709551615,
    next(1152921504606846975, Z), Z == 1152921504606846976,
    next(-1152921504606846977, W), W == -1152921504606846976.
case(arithmetic_errors) :-
    throws(next(_, _), instantiation_error), throws(next(a, _), type_error(evaluable, a/0)).

third(1r3, f(2r3)).
third(X, Y) :- Y is X + 1r3, Y > 1r9.

case(rationals) :-
    answers(Y, third(1r3, Y), [f(2r3), 2r3]), \+ third(-1r3, _), '$code'(third/2, _).

% Sizes on both sides of what the compiler takes.
load(Name, Clauses) :-
    with_output_to(string(Text), forall(member(Clause, Clauses), format("~k .~n", [Clause]))),
    '$consult_text'(Name, Text, 0).

chain(0, X, X, true) :- !.
chain(N, X, Z, (next(X, Y), Goals)) :- M is N - 1, chain(M, Y, Z, Goals).

runs_chain(Name, N) :-
    chain(N, X, Y, Body), Head =.. [Name, X, Y], load(Name, [(Head :- Body)]), call(Name, 0, N).

runs_clauses(Name, N) :-
    findall((Head :- next(I, Y)), ( between(1, N, I), Head =.. [Name, I, Y] ), Clauses),
    load(Name, Clauses),
    forall(between(1, N, I), ( deterministic(call(Name, I, Y)), call(Name, I, Y), Y =:= I + 1 )).

case(many_goals) :- runs_chain(long, 300), '$code'(long/2, _), runs_chain(longer, 1000).
case(many_clauses) :- runs_clauses(wide, 500), '$code'(wide/2, _), runs_clauses(wider, 10000).
case(long_list) :-
    numlist(1, 200000, List), load(numbers, [(numbers(L) :- L = List)]), numbers(Found),
    Found == List.

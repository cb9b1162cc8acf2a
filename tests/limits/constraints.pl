% The limits of the constraint libraries, as docs/limits.md states them: within each, and past it.
:- use_module(library(clpfd)).
:- use_module(library(ccfd)).
:- use_module(library(clpq)).
:- use_module(library(fido)).

% Step, as in Inner^Outer, is put around Core so many times.
nested(0, _, Core, Core) :- !.
nested(Count, Step, Core, Term) :-
    Step = Hole^Shape,
    term_variables(Shape, All), exclude(==(Hole), All, Shared),
    copy_term_nat(Shared-Step, Shared-(Core^Next)),
    Left is Count - 1,
    nested(Left, Step, Next, Term).

has_values(X, Values) :- answers(X, label([X]), Values).

with_memory(Bytes, Goal) :-
    current_prolog_flag(stack_limit, Usual),
    setup_call_cleanup(set_prolog_flag(stack_limit, Bytes), once(Goal), set_prolog_flag(stack_limit, Usual)).

spread(Step, X) :- findall(V, ( between(0, 299, N), V is N * Step + N * N ), Values), X in Values.

case(total_duration) :-
    Half is 2 ^ 57, Less is Half - 1, [A, B] ins 0..Half,
    \+ \+ ( serialized([A, B], [Half, Less]), A = 0, B == Half ),
    throws(serialized([A, B], [Half, Half]), representation_error(total_duration)).
case(cost_under_auto) :- X #>= 2 ^ 60, Y in 0..1, throws(labeling([auto, min(X + Y)], [Y]), representation_error(domain_value)).
case(depth_of_a_range) :-
    Y in 0..1,
    nested(1100, R^(R + 1), dom(Y), Deep), X in Deep, fd_dom(X, 1100..1101),
    nested(100000, R^(R + 1), dom(Y), Deeper), throws(_ in Deeper, representation_error(range_size)).
case(length_of_a_range) :-
    Y in 0..1,
    nested(1100, R^(R \/ dom(Y)), dom(Y), Long), X in Long, fd_dom(X, 0..1),
    nested(100000, R^(dom(Y) \/ R), dom(Y), Longer), throws(_ in Longer, representation_error(range_size)).
case(depth_of_a_term_in_a_range) :-
    Y in 0..1,
    nested(1100, T^(T + 1), min(Y), Deep), X in Deep..2000, fd_inf(X, 1100),
    nested(100000, T^(T + 1), min(Y), Deeper), throws(_ in Deeper..sup, representation_error(range_size)).
case(operations_of_a_range) :-
    Y in 0..1,
    nested(10, T^(T + T), max(Y), Large), X in 0..Large, fd_sup(X, 1024),
    nested(60, T^(T + T), max(Y), Larger), throws(_ in 0..Larger, representation_error(range_size)).
case(values_of_a_range) :-
    Y in 0..1, findall(Y-(val(Y) + N), between(1, 100000, N), Pairs), pairs_keys_values(Pairs, Ys, Terms),
    maplist(=(Y), Ys), comma_list(Values, Terms),
    throws(_ in \ {Values}, representation_error(range_size)).
case(depth_of_what_is_not_linear) :-
    forall(( member(Depth, [500, 3000]), member(Relation, [~=, =~]) ),
           (   X in 0..9, nested(Depth, T^(abs(T) mod 7), X, Deep), call(Relation, Deep, 2),
               has_values(X, [2, 9]) )).
case(steps_of_domain_reasoning) :-
    [X, Y, Z] ins 1..100000, X * Y ~= Z * Z + 1, Z = 12, has_values(X, [1, 5, 29, 145]).
case(disjunctions_within_one_another) :-
    forall(member(Depth, [30, 200]),
           (   X in 0..9, nested(Depth, D^domain_or([X ~= 1, D]), X ~= 5, Deep), call(Deep),
               has_values(X, [1, 5]) )).
case(partial_sums) :-
    maplist(spread, [1000003, 2000033, 3000037, 4000039, 5000011, 6000101], [A, B, C, D, E, F]),
    throws(lookahead(A + B + C =:= D + E + F + 1), resource_error(combinations(_))).
case(partial_sums_of_a_library) :-
    maplist(spread, [1000003, 1000033, 1000037, 1000039], [A, B, C, D]),
    A + B + C ~= D - 64, A = 0, B = 0, findall(C-D, label([C, D]), [_]).
case(table_of_floats) :-
    length(Xs, 500), foldl([X, S, S + X]>>true, Xs, 0, Sum),
    with_memory(6_000_000, ( maplist([X]>>{Y >= 0, 2 * X + Y =< 1}, Xs), sup(Sum, Most) )),
    Most == 250.
case(product_of_two_sums) :-
    length(Xs, 17), foldl([X, S, S + X]>>true, Xs, 0, Sum), {Sum * Sum = Square},
    maplist(=(1), Xs), Square == 289.
case(answers_of_a_trial) :- neg(N^( between(1, 200, N), X = N )), \+ X = 150, X = 201.
case(inferences_of_a_trial) :- neg(L^( numlist(1, 5000, L), last(L, X) )), \+ X = 5000, X = 1.
case(values_to_check_forward) :-
    X in 1..10000, neg(member(X, [2])), fd_size(X, 9999),
    Y in 1..10001, neg(member(Y, [2])), fd_size(Y, 10001), \+ Y = 2, Y #< 4, has_values(Y, [1, 3]).
case(overlapping_concepts) :-
    forall(between(1, 40, N),
           (   M is N + 1, maplist(atom_concat(leaf), [N, M], Leaves), atom_concat(pair, N, Name),
               concept(Name, Leaves) )),
    findall(Leaf, ( between(1, 41, N), atom_concat(leaf, N, Leaf) ), All),
    X in All, copy_term(X, Y, Goals), maplist(call, Goals), fd_size(Y, 41).

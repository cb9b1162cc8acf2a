% What the global constraints deduce beyond their pairs. Their answers are checked by the harness.
:- use_module(library(clpfd)).

case(hall_set) :- [X,Y] ins 1\/900, Z in 1\/5\/900, all_distinct([X,Y,Z]), Z == 5.
case(pigeons) :- length(Xs, 100), Xs ins 1..99, \+ all_distinct(Xs).
case(overload) :- length(Starts, 12), Starts ins 0..32, length(Lengths, 12), maplist(=(3), Lengths),
    \+ serialized(Starts, Lengths).
case(edge_finding) :- A in 0..14, [B,C] ins 1..7, serialized([A,B,C], [4,4,4]), fd_inf(A, 9).
case(time_table) :-
    A in 1..2, B in 0..9, cumulative([task(A,4,_,2,_), task(B,3,_,2,_)], [limit(3)]), fd_inf(B, 5).
case(energy) :-
    length(Tasks, 7), maplist(unit_task, Tasks), \+ cumulative(Tasks, [limit(2)]).
case(energy_pushes) :-
    [A,B,C] ins 0..2, D in 0..9,
    cumulative([task(A,2,_,1,_), task(B,2,_,1,_), task(C,2,_,1,_), task(D,4,_,1,_)], [limit(2)]),
    fd_inf(D, 2).
case(no_room_means_no_duration) :- D in 0..5, cumulative([task(_,D,_,3,_)], [limit(2)]), D == 0.
case(use_and_limit) :-
    [U,L] ins 0..5, cumulative([task(0,3,_,2,_), task(1,1,_,U,_)], [limit(L)]),
    fd_dom(U, 0..3), fd_dom(L, 2..5).
case(instants) :- disjoint1([0-4, 2-0]), \+ serialized([0,2], [4,0]).
case(hall_interval) :-
    [X,Y] ins 100..101, Z in 100..900, all_different([X,Y,Z], [consistency(bound)]), fd_inf(Z, 102).
case(out_of_reach) :-
    [A,B] ins 1..3, C in 1..2, D in 1\/4\/5, E in 4..5, subcircuit([A,B,C,D,E]), [D,E] == [4,5].
case(as_many_values_as_variables) :- [X,Y] ins 1..3, nvalue(3, [1,X,Y]), fd_dom(X, 2..3).
case(values_without_bounds) :- nvalue(N, [X,Y,7]), X = 7, Y = 9, N == 2.
case(empty_lists) :-
    \+ maximum(_, []), nvalue(0, []), count(1, [], #=, 0), assignment([], []), subcircuit([]),
    bin_packing([], []), \+ lex_chain([[],[]], [op(#<)]).
case(wrong_arguments) :-
    throws(count(1, [], foo, _), domain_error(count_relation, foo)),
    throws(all_different([], [foo]), domain_error(constraint_options, [foo])),
    throws(bin_packing([foo], []), domain_error(item, foo)),
    throws(bin_packing([item(_, -1)], []), type_error(nonneg, -1)),
    throws(assignment(_, _), instantiation_error),
    Size is 2 ^ 59,
    throws(bin_packing([item(_, Size), item(_, Size)], [bin(1, _)]), representation_error(total_size)).
case(no_short_tour) :- circuit([2,X,_,_]), fd_dom(X, 3..4).
case(counts_follow) :- global_cardinality([1,X,Y], [1-A,2-B]), A = 1, [X,Y,B] == [2,2,2].
case(element_bounds_its_value) :-
    X in 1..2, Y in 700..800, element(_, [X,Y], V), fd_dom(V, 1..2\/700..800).
case(tuples_of_several_lengths) :- tuples_in([[X,Y],[Z]], [[1,2],[3]]), [X,Y,Z] == [1,2,3].
case(wrong_rows) :-
    throws(transpose([a], _), type_error(list, a)),
    throws(lex_chain([[a]]), type_error(integer, a)),
    throws(serialized([_], a), type_error(list(integer), a)).
case(sets) :-
    list_to_fdset([5,1,2], Set), fdset_complement(Set, Others),
    fdset_to_range(Others, inf..0\/3..4\/6..sup),
    fdset_add_element(Set, 3, More), fdset_size(More, 4), fdset_subset(Set, More), X in_set Set,
    fd_sup(X, 5).

unit_task(task(Start, 2, _, 1, _)) :- Start in 0..4.

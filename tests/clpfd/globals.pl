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

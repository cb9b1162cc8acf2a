% Each form of a table keeps just the values that have a row, on the way down and after backtracking.
:- use_module(library(clpfd)).

case(matrix_of_scattered_pairs) :- agrees([_,_], 40, [spread(9, 10), spread(12, 1000)], 30).
case(matrix_of_scattered_triples) :-
    agrees([_,_,_], 150, [spread(7, 5), spread(8, 30), spread(6, 100000)], 30).
case(planes_of_pairs) :- agrees([_,_], 70, [spread(16, 1), spread(16, 1)], 10).
case(planes_of_triples) :- agrees([_,_,_], 200, [spread(16, 1), spread(16, 1), spread(16, 1)], 10).
case(too_wide_for_planes) :- agrees([_,_,_], 200, [spread(5, 1), spread(17, 1), spread(16, 1)], 10).
case(constant_column) :- agrees([_,_,_,_], 100, [spread(6, 1), spread(1, 1), spread(6, 1), spread(5, 70)], 20).
case(constant_and_repeat) :- length(Kinds, 5), maplist(=(spread(4, 1)), Kinds), agrees([X,1,_,X,_], 500, Kinds, 20).
case(bitsets) :- agrees([_,_,_], 300, [spread(100, 1), spread(90, 7), spread(3, 1)], 8).
case(lists_of_pairs) :- agrees([_,_], 3000, [spread(9000, 3), spread(900, 1)], 1).
case(lists_of_triples) :- agrees([_,_,_], 2500, [spread(3, 1), spread(9000, 1), spread(400, 999)], 1).

case(element_of_equal_items_dies) :-
    I in 1..2, X in 1..9, element(I, [A,B,X], V), [A,B] = [5,5], V == 5, copy_term(X, _, [_]).

agrees(Tuple, Count, Kinds, Trials) :-
    forall(between(1, Trials, Seed),
           (   set_random(seed(Seed)),
               findall(Row, ( between(1, Count, _), maplist(entry, Kinds, Row) ), Rows),
               findall(Tuple, member(Tuple, Rows), Fitting),
               step(tuples_in([Tuple], Rows), Tuple, Fitting, 7)
           )).

entry(spread(Count, Gap), Value) :- Value is (random(Count) - 2) * Gap.

step(Goal, Tuple, Rows, Depth) :-
    (   Goal
    ->  transpose(Rows, Columns), maplist(has_values, Tuple, Columns),
        forall(( Depth > 0, \+ ground(Tuple), ( true ; maybe(0.4) ) ), narrow(Tuple, Rows, Depth))
    ;   Rows == []
    ).

has_values(X, Column) :- sort(Column, Values), fd_set(X, Set), fdset_to_list(Set, Values).

narrow(Tuple, Rows, Depth) :-
    term_variables(Tuple, Open), random_member(X, Open), once(( nth1(Place, Tuple, Y), Y == X )),
    random_member(Row, Rows), nth1(Place, Row, Value),
    random_member(Relation, [#=, #\=, #\=, #\=, #<, #>, #>=]),
    findall(Kept, ( member(Kept, Rows), nth1(Place, Kept, Own), call(Relation, Own, Value) ), Left),
    Less is Depth - 1,
    step(call(Relation, X, Value), Tuple, Left, Less).

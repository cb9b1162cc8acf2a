% The entries of the harness for the global constraints.
:- use_module(library(clpfd)).
:- use_module(harness/meanings).

global(Consistency, Specifications, Goal) :-
    check_propagator(Consistency, Specifications, Goal, holds(Goal)).

% Vars are Count variables, and Specifications gives each the same Range.
alike(Count, Range, Vars, Specifications) :-
    length(Vars, Count),
    maplist(with_range(Range), Vars, Specifications).

with_range(Range, Var, Var-Range).

case(all_different) :-
    alike(4, -2..2, Xs, S), check_propagator(forward, S, all_different(Xs), is_set(Xs)).
case(all_different_wide) :-
    alike(4, wide, Xs, S), check_propagator(forward, S, all_different(Xs), is_set(Xs)).
case(all_different_before_domains) :-
    alike(3, -2..2, Xs, S), check_propagator(forward, S, system:all_different(Xs), is_set(Xs)).
case(all_distinct) :- alike(5, -2..3, Xs, S), check_propagator(domain, S, all_distinct(Xs), is_set(Xs)).
case(all_distinct_wide) :-
    alike(5, wide, Xs, S), check_propagator(domain, S, all_distinct(Xs), is_set(Xs)).
case(all_distinct_tight_and_wide) :-
    alike(3, 0..2, Xs, S), Vars = [Y,Z|Xs],
    check_propagator(domain, [Y-wide,Z-wide|S], all_distinct(Vars), is_set(Vars)).
case(all_different_by_bounds) :-
    alike(4, -2..2, Xs, S), global(bounds, S, all_different(Xs, [consistency(bound)])).
case(all_different_except_0) :- alike(4, -1..2, Xs, S), global(forward, S, all_different_except_0(Xs)).
case(assignment) :-
    alike(6, 1..3, [A,B,C,D,E,F], S), global(domain, S, assignment([A,B,C], [D,E,F])).

case(maximum) :- alike(4, -4..4, [M|Xs], S), global(intervals, S, maximum(M, Xs)).
case(minimum) :- alike(4, -4..4, [M|Xs], S), global(intervals, S, minimum(M, Xs)).

case(element_of_integers) :-
    List = [3,-1,64,3,0,130],
    check_propagator(domain, [I-(0..7),V], element(I, List, V), nth1(I, List, V)).
case(element_of_many_integers) :-
    findall(V, ( between(1, 80, N), V is N * N mod 7 - 2 ), List),
    check_propagator(domain, [I-(58..82),V], element(I, List, V), nth1(I, List, V)).
case(element_of_variables) :-
    check_propagator(domain, [I-(0..5),X,Y,Z,V], element(I, [X,2,Y,Z], V), nth1(I, [X,2,Y,Z], V)).

case(table_of_pairs) :- table([_,_], 3).
case(table_of_triples) :- table([_,_,_], 3).
case(table_of_four) :- table([_,_,_,_], 2).

case(count) :- alike(4, 0..2, Xs, S), global(domain, [N-(0..3)|S], count(1, Xs, #=<, N)).
case(count_of_a_variable) :-
    alike(4, 0..2, [V|Xs], S), global(checking, [N-(0..3)|S], count(V, Xs, #=, N)).
case(nvalue) :- alike(4, 0..3, Xs, S), global(forward, [N-(1..4)|S], nvalue(N, Xs)).
case(nvalue_wide) :- alike(3, wide, Xs, S), global(checking, [N-(1..3)|S], nvalue(N, Xs)).
case(bin_packing) :-
    alike(3, 1..2, [A,B,C], S),
    global(forward, [L-(2..5)|S],
           bin_packing([item(A,3), item(B,2), item(C,2)], [bin(1,L), bin(2,_)])).
case(global_cardinality) :-
    alike(4, -1..1, Xs, S),
    global(checking, [A-(1..2),B-(1..2)|S], global_cardinality(Xs, [0-A,1-B,(-1)-1])).
case(global_cardinality_of_known_counts) :-
    alike(5, 0..2, Xs, S),
    check_propagator(domain, S, global_cardinality(Xs, [0-2,1-1,2-2]), msort(Xs, [0,0,1,2,2])).
case(circuit) :- alike(4, 1..4, Xs, S), global(checking, S, circuit(Xs)).
case(subcircuit) :- alike(4, 1..4, Xs, S), global(checking, S, subcircuit(Xs)).
case(serialized) :- length(Starts, 4), global(forward, Starts, serialized(Starts, [2,1,3,1])).
case(serialized_with_instants) :-
    alike(4, 0..4, Starts, S), global(checking, S, serialized(Starts, [0,2,3,0])).
case(disjoint1) :-
    alike(3, 0..4, [A,B,C], S), global(checking, [D-(0..2),E-(0..3)|S], disjoint1([A-D,B-2,C-E])).
case(cumulative) :-
    alike(3, -2..2, [A,B,C], S),
    global(checking, [D-(0..3),U-(0..4),L-(2..3)|S],
           cumulative([task(A,2,_,1,_), task(B,D,_,U,_), task(C,3,_,2,_)], [limit(L)])).
case(disjoint2) :-
    global(checking, [A,B,C,D,W-(1..3)], disjoint2([r(A,W,B,2), r(C,2,D,3), r(0,1,0,1)])).
case(value_precede_chain) :- alike(5, 0..2, Xs, S), global(domain, S, value_precede_chain([2,1], Xs)).
case(lex_chain_strictly) :-
    alike(6, -1..1, [A,B,C,D,E,F], S), global(domain, S, lex_chain([[A,B,C],[D,E,F]], [op(#<)])).
case(lex_chain) :-
    alike(6, -1..1, [A,B,C,D,E,F], S),
    check_propagator(domain, S, lex_chain([[A,B,C],[D,E,F]]), [A,B,C] @=< [D,E,F]).
case(chain) :- check_propagator(domain, [X,Y,Z], chain([X,Y,Z], #<), ( X < Y, Y < Z )).
case(automaton) :-
    alike(5, 0..2, Xs, S),
    Arcs = [arc(a,0,a), arc(a,1,b), arc(b,0,a), arc(a,2,a)],
    check_propagator(checking, S, automaton(Xs, [source(a), sink(a), sink(b)], Arcs),
               \+ ( nextto(1, Next, Xs), Next > 0 )).
case(automaton_with_choices) :-
    alike(5, 0..2, Xs, S),
    Arcs = [arc(a,0,a), arc(a,1,a), arc(a,1,b), arc(b,2,c), arc(b,0,c), arc(c,2,c), arc(d,2,a)],
    global(domain, S, automaton(Xs, [source(a), source(d), sink(c)], Arcs)).
case(automaton_of_wide_symbols) :-
    alike(4, wide, Xs, S),
    Arcs = [arc(a,0,a), arc(a,1,a), arc(a,-1,b), arc(b,64,a), arc(b,0,b), arc(b,2,a), arc(a,130,b)],
    global(domain, S, automaton(Xs, [source(a), sink(a)], Arcs)).
case(automaton_with_counter) :-
    alike(4, 0..1, Xs, S),
    check_propagator(checking, [N-(0..4)|S],
               automaton(Xs, _, Xs, [source(s), sink(s)], [arc(s,0,s), arc(s,1,s,[C+1])], [C], [0],
                         [N]),
               sum_list(Xs, N)).

table(Vars, Modulus) :-
    findall(Vars, ( maplist(table_value, Vars), foldl(mix, Vars, 1, Hash), Hash mod Modulus =:= 0 ),
            Rows),
    maplist(with_range(-3..3), Vars, Specifications),
    check_propagator(domain, Specifications, tuples_in([Vars], Rows), memberchk(Vars, Rows)).

table_value(Value) :- between(-2, 2, Value).
mix(Value, Hash0, Hash) :- Hash is (Hash0 * Hash0 + 31 * Value + 7) mod 101.

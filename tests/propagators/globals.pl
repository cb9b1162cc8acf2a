% The entries of the harness for the global constraints.
:- use_module(library(clpfd)).
:- use_module(harness/harness).

% Vars are Count variables, and Specifications gives each the same Range.
alike(Count, Range, Vars, Specifications) :-
    length(Vars, Count),
    maplist(with_range(Range), Vars, Specifications).

with_range(Range, Var, Var-Range).

case(all_different) :-
    alike(4, -2..2, Xs, S), propagator(forward, S, all_different(Xs), is_set(Xs)).
case(all_different_wide) :-
    alike(4, wide, Xs, S), propagator(forward, S, all_different(Xs), is_set(Xs)).
case(all_different_before_domains) :-
    alike(3, -2..2, Xs, S), propagator(forward, S, system:all_different(Xs), is_set(Xs)).
case(all_distinct) :- alike(5, -2..3, Xs, S), propagator(domain, S, all_distinct(Xs), is_set(Xs)).
case(all_distinct_wide) :-
    alike(5, wide, Xs, S), propagator(domain, S, all_distinct(Xs), is_set(Xs)).
case(all_distinct_tight_and_wide) :-
    alike(3, 0..2, Xs, S), Vars = [Y,Z|Xs],
    propagator(domain, [Y-wide,Z-wide|S], all_distinct(Vars), is_set(Vars)).

case(element_of_integers) :-
    List = [3,-1,64,3,0,130],
    propagator(domain, [I-(0..7),V], element(I, List, V), nth1(I, List, V)).
case(element_of_many_integers) :-
    findall(V, ( between(1, 80, N), V is N * N mod 7 - 2 ), List),
    propagator(domain, [I-(58..82),V], element(I, List, V), nth1(I, List, V)).
case(element_of_variables) :-
    propagator(domain, [I-(0..5),X,Y,Z,V], element(I, [X,2,Y,Z], V), nth1(I, [X,2,Y,Z], V)).

case(table_of_pairs) :- table([_,_], 3).
case(table_of_triples) :- table([_,_,_], 3).
case(table_of_four) :- table([_,_,_,_], 2).

case(global_cardinality) :-
    alike(4, -1..2, Xs, S),
    propagator(checking, [A-(0..3),B-(0..3)|S], global_cardinality(Xs, [0-A,1-B,(-1)-1]),
               ( maplist(count(Xs), [0,1,-1], [A,B,1]), A + B =:= 3 )).
case(global_cardinality_of_known_counts) :-
    alike(5, 0..2, Xs, S),
    propagator(domain, S, global_cardinality(Xs, [0-2,1-1,2-2]), msort(Xs, [0,0,1,2,2])).
case(circuit) :- alike(4, 1..4, Xs, S), propagator(checking, S, circuit(Xs), is_tour(Xs)).
case(serialized) :-
    length(Starts, 4), Lengths = [2,1,3,1],
    propagator(forward, Starts, serialized(Starts, Lengths),
               ( pairs_keys_values(Tasks, Starts, Lengths), pairwise(apart, Tasks) )).
case(cumulative) :-
    Tasks = [task(A,2,_,1,_), task(B,D,_,2,_), task(C,3,_,U,_)],
    propagator(checking, [A-(-2..2),B-(-2..2),C-(-2..2),D-(1..3),U-(0..2)],
               cumulative(Tasks, [limit(3)]),
               ( D > 0, forall(between(-2, 5, Time), ( use_at(Time, Tasks, Use), Use =< 3 )) )).
case(disjoint2) :-
    propagator(checking, [A,B,C,D,W-(1..3)], disjoint2([r(A,W,B,2), r(C,2,D,3), r(0,1,0,1)]),
               pairwise(apart_somehow, [(A-W)/(B-2), (C-2)/(D-3), (0-1)/(0-1)])).
case(lex_chain) :-
    alike(6, -1..1, [A,B,C,D,E,F], S),
    propagator(domain, S, lex_chain([[A,B,C],[D,E,F]]), [A,B,C] @=< [D,E,F]).
case(chain) :- propagator(domain, [X,Y,Z], chain([X,Y,Z], #<), ( X < Y, Y < Z )).
case(automaton) :-
    alike(5, 0..2, Xs, S),
    Arcs = [arc(a,0,a), arc(a,1,b), arc(b,0,a), arc(a,2,a)],
    propagator(checking, S, automaton(Xs, [source(a), sink(a), sink(b)], Arcs),
               \+ ( nextto(1, Next, Xs), Next > 0 )).
case(automaton_with_counter) :-
    alike(4, 0..1, Xs, S),
    propagator(checking, [N-(0..4)|S],
               automaton(Xs, _, Xs, [source(s), sink(s)], [arc(s,0,s), arc(s,1,s,[C+1])], [C], [0],
                         [N]),
               sum_list(Xs, N)).

table(Vars, Modulus) :-
    findall(Vars, ( maplist(table_value, Vars), foldl(mix, Vars, 1, Hash), Hash mod Modulus =:= 0 ),
            Rows),
    maplist(with_range(-3..3), Vars, Specifications),
    propagator(domain, Specifications, tuples_in([Vars], Rows), memberchk(Vars, Rows)).

table_value(Value) :- between(-2, 2, Value).
mix(Value, Hash0, Hash) :- Hash is (Hash0 * Hash0 + 31 * Value + 7) mod 101.

count(Values, Value, Count) :- include(==(Value), Values, Found), length(Found, Count).

is_tour(Next) :- foldl(follow(Next), Next, Visited, 1, 1), is_set(Visited).
follow(Next, _, From, From, To) :- nth1(From, Next, To).

pairwise(Test, Items) :- forall(( append(_, [A|Rest], Items), member(B, Rest) ), call(Test, A, B)).
apart(A-LengthA, B-LengthB) :- ( A + LengthA =< B ; B + LengthB =< A ), !.
apart_somehow(X1/Y1, X2/Y2) :- ( apart(X1, X2) ; apart(Y1, Y2) ), !.

use_at(Time, Tasks, Total) :-
    aggregate_all(sum(Use), ( member(task(S,D,_,Use,_), Tasks), S =< Time, Time < S + D ), Total).

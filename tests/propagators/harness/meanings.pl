% What the global constraints mean: holds/1 tests one whose arguments are all integers.
:- module(meanings, [holds/1, use_at/3, occurrences/3]).
:- use_module(library(clpfd)).

holds(all_different(Xs)) :- is_set(Xs).
holds(all_different(Xs, _)) :- is_set(Xs).
holds(all_distinct(Xs)) :- is_set(Xs).
holds(all_different_except_0(Xs)) :- exclude(==(0), Xs, Others), is_set(Others).
holds(assignment(Xs, Ys)) :- forall(nth1(I, Xs, J), ( J > 0, nth1(J, Ys, I) )).
holds(circuit(Next)) :- length(Next, Count), tour(Next, 1, Count).
holds(subcircuit(Next)) :-
    findall(N, ( nth1(N, Next, To), To =\= N ), Stops),
    is_set(Next),
    ( Stops = [First|_] -> length(Stops, Count), tour(Next, First, Count) ; true ).
holds(maximum(Maximum, Xs)) :- max_list(Xs, Maximum).
holds(minimum(Minimum, Xs)) :- min_list(Xs, Minimum).
holds(count(Value, Xs, Relation, Count)) :-
    occurrences(Xs, Value, Found),
    call(Relation, Found, Count).
holds(nvalue(Count, Xs)) :- sort(Xs, Values), length(Values, Length), Count = Length.
holds(global_cardinality(Xs, Pairs)) :-
    forall(member(X, Xs), memberchk(X-_, Pairs)),
    forall(member(Key-Count, Pairs), occurrences(Xs, Key, Count)).
holds(bin_packing(Items, Bins)) :-
    forall(member(item(Bin, _), Items), memberchk(bin(Bin, _), Bins)),
    forall(member(bin(Bin, Load), Bins), aggregate_all(sum(S), member(item(Bin, S), Items), Load)).
holds(lex_chain(Lists)) :- msort(Lists, Lists).
holds(lex_chain(Lists, [op(_)])) :- sort(Lists, Lists).
holds(value_precede_chain(Values, Xs)) :-
    forall(( nextto(Earlier, Later, Values), once(nth1(Place, Xs, Later)) ),
           ( nth1(Before, Xs, Earlier), Before < Place )).
holds(automaton(Word, Nodes, Arcs)) :-
    member(source(First), Nodes), foldl(arc(Arcs), Word, First, Last), memberchk(sink(Last), Nodes).
holds(serialized(Starts, Lengths)) :-
    pairs_keys_values(Tasks, Starts, Lengths), pairwise(apart, Tasks).
holds(disjoint1(Lines)) :-
    forall(member(_-Length, Lines), Length >= 0),
    exclude([_-0]>>true, Lines, Long),
    pairwise(apart, Long).
holds(disjoint2(Rectangles)) :- pairwise(apart_somehow, Rectangles).
holds(cumulative(Tasks, [limit(Limit)])) :-
    forall(member(task(Start, Length, _, Use, _), Tasks),
           ( Length >= 0, Use >= 0, use_at(Start, Tasks, Total), Total =< Limit )).

occurrences(Values, Value, Count) :- aggregate_all(count, member(Value, Values), Count).

tour(Next, First, Count) :-
    length(Visited, Count), foldl(follow(Next), Visited, First, First), is_set(Visited).

follow(Next, From, From, To) :- nth1(From, Next, To).

arc(Arcs, Symbol, From, To) :- member(arc(From, Symbol, To), Arcs).

pairwise(Test, Items) :- forall(( append(_, [A|Rest], Items), member(B, Rest) ), call(Test, A, B)).
apart(A-LengthA, B-LengthB) :- ( A + LengthA =< B ; B + LengthB =< A ), !.
apart_somehow(r(X1,W1,Y1,H1), r(X2,W2,Y2,H2)) :- ( apart(X1-W1, X2-W2) ; apart(Y1-H1, Y2-H2) ), !.

use_at(Time, Tasks, Total) :-
    aggregate_all(sum(Use), ( member(task(S,D,_,Use,_), Tasks), S =< Time, Time < S + D ), Total).

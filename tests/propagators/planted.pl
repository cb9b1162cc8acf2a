% Large instances of the global constraints, each made around a solution. Sizes beyond 64 cross from
% one word to several.
:- use_module(library(clpfd)).
:- use_module(harness/meanings).
:- use_module(harness/planting).

case(all_different) :- planted(different(all_different(Xs), Xs, 1)).
case(all_different_by_bounds) :- planted(in_intervals).
case(all_distinct) :- planted(different(all_distinct(Xs), Xs, 1)).
case(all_distinct_sparse) :- planted(different(all_distinct(Xs), Xs, 1000)).
case(all_different_except_0) :- planted(except_0).
case(assignment) :- planted(inverse).
case(circuit) :- planted(tour(circuit)).
case(subcircuit) :- planted(tour(subcircuit)).
case(global_cardinality) :- planted(counts).
case(bin_packing) :- planted(packing).
case(count) :- planted(summary(count(2, Xs, #=, N), Xs, N)).
case(nvalue) :- planted(summary(nvalue(N, Xs), Xs, N)).
case(maximum) :- planted(summary(maximum(N, Xs), Xs, N)).
case(minimum) :- planted(summary(minimum(N, Xs), Xs, N)).
case(lex_chain) :- planted(sorted_rows).
case(value_precede_chain) :- planted(first_occurrences).
case(automaton) :- planted(word).
case(serialized) :- planted(machine(fixed)).
case(disjoint1) :- planted(machine(variable)).
case(cumulative) :- planted(project(fixed)).
case(cumulative_of_variables) :- planted(project(variable)).
case(disjoint2) :- planted(shelves).

size(Size) :- random_member(Size, [7, 12, 30, 70]).
some(Count, Low, High, Values) :- length(Values, Count), maplist(random_between(Low, High), Values).
shuffled(Count, Values) :- numlist(1, Count, All), random_permutation(All, Values).
plant(Kind, Value, Var, Var-Value-Kind).
plants(Kind, Values, Vars, Plants) :- maplist(plant(Kind), Values, Vars, Plants).

different(Template, Xs0, Spacing, Goal, holds(Goal), Plants) :-
    copy_term(Template-Xs0, Goal-Xs),
    size(Size), Range is Size + random(3), shuffled(Range, Numbers),
    findall(Value, ( member(N, Numbers), Value is N * Spacing ), All),
    length(Values, Size), append(Values, _, All),
    plants(All, Values, Xs, Plants).

in_intervals(all_different(Xs, [consistency(bound)]), is_set(Xs), Plants) :-
    size(Size), shuffled(Size, Values), plants(near(3), Values, Xs, Plants).

except_0(Goal, holds(Goal), Plants) :-
    Goal = all_different_except_0(Xs),
    size(Size), shuffled(Size, Numbers),
    findall(Value, ( member(N, Numbers), Value is N * random(2) ), Values),
    plants(Values, Values, Xs, Plants).

inverse(assignment(Xs, Ys), holds(assignment(Xs, Ys)), Plants) :-
    size(Size), shuffled(Size, Values),
    findall(I, ( between(1, Size, J), nth1(I, Values, J) ), Inverse),
    same_length(Values, Xs),
    append(Values, Inverse, Both),
    plants(near(40), Both, Vars, Plants),
    append(Xs, Ys, Vars).

tour(Name, Goal, holds(Goal), Plants) :-
    Goal =.. [Name, Next],
    size(Size), shuffled(Size, Nodes),
    ( Name == circuit -> Length = Size ; random_between(2, Size, Length) ),
    length([First|Stops], Length), append([First|Stops], _, Nodes), append(Stops, [First], After),
    pairs_keys_values(Arcs, [First|Stops], After),
    findall(To-[From,From,To|Some],
            (   between(1, Size, From), some(3, 1, Size, Some),
                ( memberchk(From-To, Arcs) -> true ; To = From )
            ), Choices),
    maplist([Value-Kind, Var, Var-Value-Kind]>>true, Choices, Next, Plants).

keys(Keys) :- random_member(Keys, [[1,2,3], [0,1,2,3,4,5,6], [-70,-1,0,62,63,64,500]]).
random_key(Keys, Key) :- random_member(Key, Keys).

counts(Goal, holds(Goal), Plants) :-
    Goal = global_cardinality(Xs, Pairs),
    size(Size), keys(Keys), length(Values, Size), maplist(random_key(Keys), Values),
    maplist(occurrences(Values), Keys, Numbers),
    plants(Keys, Values, Xs, Some), plants(near(1), Numbers, Counts, More),
    pairs_keys_values(Pairs, Keys, Counts),
    append(Some, More, Plants).

packing(Goal, holds(Goal), Plants) :-
    Goal = bin_packing(Items, Bins),
    size(Size), keys(Keys), length(Values, Size), maplist(random_key(Keys), Values),
    some(Size, 0, 9, Sizes),
    pairs_keys_values(Packed, Values, Sizes),
    findall(Sum, ( member(Key, Keys), aggregate_all(sum(S), member(Key-S, Packed), Sum) ), Sums),
    plants(Keys, Values, Xs, Some), plants(near(3), Sums, Loads, More),
    maplist([X, S, item(X, S)]>>true, Xs, Sizes, Items),
    maplist([K, L, bin(K, L)]>>true, Keys, Loads, Bins),
    append(Some, More, Plants).

summary(Template, Xs0, N0, Goal, holds(Goal), [N-Value-near(2)|Plants]) :-
    copy_term(Template-Xs0-N0, Goal-Xs-N),
    size(Size), High is Size // 3, some(Size, 0, High, Values),
    findall(N, ( Xs = Values, holds(Goal) ), [Value]),
    plants(near(2), Values, Xs, Plants).

sorted_rows(Goal, holds(Goal), Plants) :-
    Goal = lex_chain(Rows, [op(#<)]),
    findall(Row, ( between(1, 12, _), some(5, 0, 1, Row) ), Some),
    sort(Some, Sorted),
    maplist(plants(near(1)), Sorted, Rows, Parts),
    append(Parts, Plants).

first_occurrences(Goal, holds(Goal), Plants) :-
    Goal = value_precede_chain(Order, Xs),
    some(20, 1, 9, Values), list_to_set(Values, Order), plants(Order, Values, Xs, Plants).

word(Goal, holds(Goal), Plants) :-
    Goal = automaton(Xs, [source(1), sink(Last)], Arcs),
    findall(arc(From, Symbol, To),
            ( between(1, 9, From), between(0, 3, Symbol), Symbol =\= From mod 4,
              random_between(1, 9, To) ),
            Arcs),
    length(Values, 30),
    foldl(random_step(Arcs), Values, 1, Last),
    plants([0,1,2,3], Values, Xs, Plants).

random_step(Arcs, Symbol, From, To) :-
    findall(S-T, member(arc(From, S, T), Arcs), Ways),
    random_member(Symbol-To, Ways).

% A quantity is the integer itself, or a variable.
quantity(fixed, Value, Value, Plants, Plants).
quantity(variable, Value, Var, [Var-Value-near(2)|Plants], Plants).

machine(Kind, Goal, holds(Goal), Plants) :-
    random_between(5, 14, Size), some(Size, 0, 9, Times),
    foldl([Time, Begin, Begin, Free]>>(Free is Begin + Time + random(4) // 3), Times, Begins, 0, _),
    plants(near(15), Begins, Starts, Some),
    foldl(quantity(Kind), Times, Lengths, Plants, Some),
    (   Kind == fixed
    ->  Goal = serialized(Starts, Lengths)
    ;   pairs_keys_values(Lines, Starts, Lengths), Goal = disjoint1(Lines)
    ).

% Each task is put where it first fits, so there is little room left.
project(Kind, Goal, holds(Goal), Plants) :-
    Goal = cumulative(Tasks, [limit(Limit)]),
    random_between(8, 20, Size), random_between(2, 7, Most),
    some(Size, 0, 7, Times), some(Size, 0, Most, Amounts),
    foldl(schedule(Most), Times, Amounts, Begins, [], _),
    plants(near(8), Begins, Starts, Some),
    append([[Most], Times, Amounts], Values),
    foldl(quantity(Kind), Values, [Limit|Quantities], Plants, Some),
    same_length(Lengths, Times), append(Lengths, Uses, Quantities),
    maplist([S, D, U, task(S, D, _, U, t)]>>true, Starts, Lengths, Uses, Tasks).

schedule(Limit, Length, Use, Start, Tasks, [task(Start, Length, _, Use, t)|Tasks]) :-
    between(0, inf, Start),
    Last is Start + Length - 1,
    forall(between(Start, Last, Time), ( use_at(Time, Tasks, Others), Others + Use =< Limit )),
    !.

shelves(disjoint2(Rectangles), holds(disjoint2(Rectangles)), Plants) :-
    findall([X,W,Y,H],
            (   between(0, 2, Row), between(0, 3, Column), X is 4 * Column, Y is 3 * Row,
                random_between(3, 4, W), random_between(2, 3, H)
            ), Places),
    maplist(plants(near(2)), Places, Lists, Parts),
    maplist([List, Rectangle]>>(Rectangle =.. [r|List]), Lists, Rectangles),
    append(Parts, Plants).

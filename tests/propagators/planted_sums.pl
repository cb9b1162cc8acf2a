% Large instances of arithmetic, logic, element/3 and tables, each made around a solution.
:- use_module(library(clpfd)).
:- use_module(library(ccfd)).
:- use_module(harness/planting).

case(long_equation) :- planted(linear(60, 99, #=, =:=)).
case(long_inequality) :- planted(linear(60, 99, #=<, =<)).
case(equation_of_huge_weights) :- K is 10 ^ 25, planted(linear(7, K, #=, =:=)).
case(equation_by_domains) :- planted(linear(10, 9, ~=, =:=)).
case(operations) :- planted(network(equation)).
case(formulas) :- planted(network(formula)).
case(element_of_variables) :- planted(item).
case(matrices) :- planted(tables(3, 150, 9, 70)).
case(compact_tables) :- planted(tables(5, 400, 6, 1)).

plant(Reach, X, Value, X-Value-near(Reach)).

solution(Count, Low, High, Reach, Xs, Values, Plants) :-
    length(Values, Count),
    maplist(random_between(Low, High), Values),
    maplist(plant(Reach), Xs, Values, Plants).

linear(Count, Limit, Relation, Test, call(Relation, Sum, Total), call(Test, Sum, Total), Plants) :-
    solution(Count, -20, 20, 4, Xs, Values, Plants),
    foldl(add_weighted(Limit), Xs, Values, 0-0, Sum-Total).

add_weighted(Limit, X, Value, Sum-Total0, (Sum + Weight * X)-Total) :-
    Weight is random(2 * Limit) - Limit,
    Total is Total0 + Weight * Value.

% Thirty constraints that the solution passes.
network(Kind, maplist(call, Constraints), maplist(call, Tests), Plants) :-
    solution(20, -30, 30, 40, Xs, Values, Plants),
    pairs_keys_values(Pairs, Xs, Values),
    length(Constraints, 30),
    maplist(call(Kind, Pairs), Constraints, Tests).

equation(Pairs, Term #= Z + Offset, ( Defined, Term =:= Z + Offset )) :-
    random_permutation(Pairs, [X-A,Y-B,Z-C|_]),
    ( B =:= 0 -> Names = [*, min] ; Names = [*, min, max, //, div, mod, rem] ),
    random_member(Name, Names),
    Term =.. [Name, abs(X) - 7, Y], Known =.. [Name, abs(A) - 7, B],
    ( memberchk(Name, [*, min, max]) -> Defined = true ; Defined = (Y =\= 0) ),
    Offset is Known - C.

formula(Pairs, P #\/ Q #/\ #\ R, ( TestP ; TestQ, \+ TestR )) :-
    repeat,
    maplist(comparison(Pairs), [P,Q,R], [TestP,TestQ,TestR], [HoldsP,HoldsQ,HoldsR]),
    ( HoldsP ; HoldsQ, \+ HoldsR ),
    !.

comparison(Pairs, Constraint, Test, Holds) :-
    random_permutation(Pairs, [X-A,Y-B,Z-C|_]),
    random_member(Relation-Plain, [(#=)-(=:=), (#\=)-(=\=), (#<)-(<), (#>=)-(>=)]),
    random_member(Term-Known, [X-A, (X - Y)-(A - B), (X + Y - Z)-(A + B - C), (X * Y)-(A * B)]),
    Number is Known + random(3) - 1,
    Constraint =.. [Relation, Term, Number], Test =.. [Plain, Term, Number],
    Holds =.. [Plain, Known, Number].

item(element(I, Xs, V), nth1(I, Xs, V), [I-Place-near(60), V-Value-near(90)|Plants]) :-
    solution(80, -100, 100, 5, Xs, Values, Plants),
    random_between(1, 80, Place),
    nth1(Place, Values, Value).

tables(Arity, Count, Size, Gap, tuples_in(Tuples, Rows), forall(member(T, Tuples), memberchk(T, Rows)), Plants) :-
    findall(V, ( between(1, Size, N), V is N * Gap ), Pool),
    findall(_-V, ( between(1, 20, _), random_member(V, Pool) ), Pairs),
    maplist(plant_among(Pool), Pairs, Plants),
    length(Tuples, 15),
    maplist(tuple(Arity, Pairs), Tuples, Planted),
    findall(Row, ( between(1, Count, _), length(Row, Arity), maplist(drawn(Pool), Row) ), Others),
    append(Planted, Others, Rows).

plant_among(Pool, X-Value, X-Value-Pool).
drawn(Pool, Value) :- random_member(Value, Pool).

tuple(Arity, Pairs, Xs, Values) :-
    random_permutation(Pairs, Shuffled),
    length(Some, Arity), append(Some, _, Shuffled),
    pairs_keys_values(Some, Xs, Values).

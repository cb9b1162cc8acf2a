% Constraints from every part of the system, each with a test that means the same on integers.
:- use_module(library(clpfd)).
:- use_module(library(ccfd)).
:- use_module(library(clpq)).
:- use_module(library(clpb), [sat/1]).
:- use_module(library(chr)).
:- use_module(library(fido)).

% rule(?Kind, +X, +Y, +Z, +C, -Constraint, -Test): the variables are in 0..4, and C is in 0..3.
rule(sum, X, Y, Z, C, X + Y #=< Z + C + 1, X + Y =< Z + C + 1).
rule(either, X, Y, Z, C, X #< Y #\/ Z #= C, ( X < Y ; Z =:= C )).
rule(product, X, Y, Z, C, X * Y #\= Z + C, X * Y =\= Z + C).
rule(remainder, X, Y, Z, C, (X + 2 * Y + Z) mod 4 #\= C, (X + 2 * Y + Z) mod 4 =\= C).
rule(huge, X, Y, Z, C, X * 10 ^ 20 + Y #\= Z * 10 ^ 20 + C, ( X =\= Z ; Y =\= C )).
rule(distinct, X, Y, Z, _, all_distinct([X, Y, Z]), differ(X, Y, Z)).
rule(tasks, X, Y, Z, _, serialized([X, Y, Z], [1, 2, 1]), apart(X, Y, Z)).
rule(resource, X, Y, Z, _,
     cumulative([task(X, 2, _, 1, _), task(Y, 2, _, 1, _), task(Z, 2, _, 1, _)], [limit(2)]),
     max(X, max(Y, Z)) - min(X, min(Y, Z)) >= 2).
rule(element, X, Y, Z, C, ( I #= X + 1, element(I, [Y, Z, C, Y, 1], V), V #> 0 ),
     \+ nth0(X, [Y, Z, C, Y, 1], 0)).
rule(rows, X, Y, Z, C, ( rows(C, Rows), tuples_in([[X, Y, Z]], Rows) ), (X * Y + Z) mod 4 =\= C).
rule(unified, X, Y, _, _, X = Y, X =:= Y).

rule(rational, X, Y, Z, C, { X / 2 + 1r3 * Y >= Z / 4 + C / 5 }, 30 * X + 20 * Y >= 15 * Z + 12 * C).
rule(inner_rational, X, Y, Z, _, { 3 * W = X + Y, W < Z + 1r2 }, 2 * (X + Y) < 6 * Z + 3).
rule(rational_equation, X, Y, Z, _, ( W in 0..9, { X / 2 + Y / 2 = W + Z / 2 } ),
     ( X + Y >= Z, (X + Y - Z) mod 2 =:= 0 )).
rule(rational_product, X, Y, Z, C, { X * Y =\= Z + C, X =\= Z - 2 }, ( X * Y =\= Z + C, X =\= Z - 2 )).
rule(boolean, X, Y, Z, C, ( P #<==> X #> C, Q #<==> Y #> 1, R #<==> Z #< 3, sat(card([1, 2], [P, Q, R])) ),
     mixed([X > C, Y > 1, Z < 3])).

rule(indexical_bounds, X, Y, Z, C, X in (min(Y) - C)..(max(Z) + 2), ( X >= Y - C, X =< Z + 2 )).
rule(indexical_values, X, Y, Z, C, X in \ {val(Y), val(Z) + C}, ( X =\= Y, X =\= Z + C )).
rule(indexical_domains, X, Y, Z, C, X in (dom(Y) + 1) \/ dom(Z) \/ {C}, ( X =:= Y + 1 ; X =:= Z ; X =:= C )).
rule(indexical_waiting, X, Y, Z, _, X in (0..min(Y)) \/ \ dom(Z), ( X =< Y ; X =\= Z )).
rule(indexical_booleans, X, Y, Z, C, ( P #<==> X #> C, Q #<==> Y #> 1, R #<==> Z #> 1, or(P, Q, R) ),
     ( ( X > C ; Y > 1 ) -> Z > 1 ; Z =< 1 )).
rule(custom, X, Y, _, C, not_far_below(X, Y, C), X + C >= Y).

rule(cardinality, X, Y, Z, C, #(1, [X ~> C, Y ~> 1, Z ~< 3], 2), mixed([X > C, Y > 1, Z < 3])).
rule(disjunction, X, Y, Z, C, domain_or([X ~> Y, Y ~= Z, Z ~= C]), ( X > Y ; Y =:= Z ; Z =:= C )).
rule(store_disjunction, X, Y, Z, C, store_or([X ~> Y, Z ~=< C]), ( X > Y ; Z =< C )).
rule(ask, X, Y, Z, C, ask(X ~> Y, Z #\= C), ( X =< Y ; Z =\= C )).
rule(negation, X, Y, _, _, neg(edge(X, Y)), \+ edge(X, Y)).
rule(tabled_negation, X, Y, _, _, neg(reaches(X, Y)), \+ leads_to(X, Y)).
rule(declared, X, Y, _, _, nearby(X, Y), abs(X - Y) =< 2).
rule(anonymous, X, Y, Z, C, forward(X + Y =\= Z + C), X + Y =\= Z + C).
rule(lambda, X, Y, _, _, coprime(X, Y), gcd(X, Y) =< 1).
rule(rules, X, Y, Z, _, ( unequal(X, Y), unequal(Z, Y) ), ( X =\= Y, Z =\= Y )).

rule(tabled_test, X, Y, _, _, when(ground(X-Y), reaches(X, Y)), leads_to(X, Y)).
rule(tabled_constraint, X, Y, _, C, at_least(X, Y, C), X + 2 >= Y + C).
rule(tabled_indexical, X, Y, _, C, at_most(X, Y, C), X =< Y + C).
rule(tabled_rational, X, Y, _, C, half_above(X, Y, C), 2 * X + C >= Y).
rule(tabled_search, X, _, _, C, freeze(X, ( pairs_within(X, N), N >= C )), X * (X + 1) // 2 >= C).
rule(tabled_declared, X, Y, _, _, connected(X, Y), leads_to(X, Y)).
rule(tabled_least, X, Y, _, _, freeze(X, ( toll(0, X, Toll) -> { Y >= Toll } ; true )),
     ( nth0(X, [13r12, 1r2, 5r6, 11r6, 0], Least), Y >= Least )).

rule(garbage, X, Y, _, _, when(ground(X-Y), differ_as_atoms(X, Y)), X =\= Y).
rule(atoms, X, Y, _, C, differ_by_name(X, Y, C), X =\= Y).

% These can be wishes too.
reifiable(Kind) :-
    member(Kind, [sum, either, product, remainder, huge, cardinality, disjunction, declared, anonymous,
                  tabled_declared]).

differ(X, Y, Z) :- sort([X, Y, Z], [_, _, _]).
apart(X, Y, Z) :- Next is Y + 1, sort([X, Y, Next, Z], [_, _, _, _]).
mixed(Tests) :- partition(call, Tests, [_|_], [_|_]).

rows(C, Rows) :-
    findall([X, Y, Z], ( maplist(between(0, 4), [X, Y, Z]), (X * Y + Z) mod 4 =\= C ), Rows).

or(P, Q, R) :-
    R in max(min(P), min(Q))..max(max(P), max(Q)),
    P in (min(R) - max(Q))..max(R),
    Q in (min(R) - max(P))..max(R).

:- multifile clpfd:run_propagator/2.
not_far_below(X, Y, C) :-
    clpfd:make_propagator(not_far_below(X, Y, C), P),
    clpfd:init_propagator(X, P), clpfd:init_propagator(Y, P), clpfd:trigger_once(P).
clpfd:run_propagator(not_far_below(X, Y, C), _) :-
    [X, Y] ins 0..4,
    fd_inf(Y, Low), X + C #>= Low, fd_sup(X, High), Y #=< High + C.

:- lookahead(nearby(d, d)).
nearby(X, Y) :- msort([X, Y], [Low, High]), High - Low =< 2.

:- lookahead(connected(d, d)).
connected(X, Y) :- reaches(X, Y).

:- lookahead(coprime(d, d)).
coprime(X, Y) :- lisp('(lambda (x y) (<= (gcd x y) 1))', [X, Y]).

:- chr_constraint unequal/2.
unequal(X, X) <=> fail.
unequal(X, Y) <=> integer(X), integer(Y) | true.
unequal(X, Y) \ unequal(X, Y) <=> true.

:- table reaches/2, at_least/3, at_most/3, half_above/3, pairs_within/2, toll(_, _, min).

edge(0, 1, 1r2). edge(1, 2, 1r3). edge(2, 0, 1r4). edge(2, 3, 1). edge(3, 3, 1). edge(4, 0, 1).
edge(X, Y) :- edge(X, Y, _).

reaches(X, Y) :- reaches(X, Z), edge(Z, Y).
reaches(X, Y) :- edge(X, Y).

leads_to(X, Y) :- ( X =:= 3 -> Y =:= 3 ; Y < 4 ).

toll(X, Y, Toll) :- toll(X, Z, A), edge(Z, Y, B), Toll is A + B.
toll(X, Y, Toll) :- edge(X, Y, Toll).

at_least(X, Y, C) :- X + 2 #>= Y + C.
at_most(X, Y, C) :- X in inf..(max(Y) + C).
half_above(X, Y, C) :- { X + C / 2 >= Y / 2 }.

pairs_within(Most, Count) :-
    aggregate_all(count, ( [A, B] ins 0..Most, A #< B, labeling([learn], [A, B]) ), Count).

differ_as_atoms(X, Y) :-
    atom_concat(passing_, X, A),
    (   X =:= 1, Y =:= 0 -> garbage_collect, abolish_table_subgoals(reaches(_, _))
    ;   X =:= 2, Y =:= 2 -> garbage_collect_atoms
    ;   true
    ),
    atom_concat(passing_, Y, B),
    A \== B.

% Nothing but the two domains holds these atoms.
differ_by_name(X, Y, C) :-
    findall(Name, ( between(0, 4, N), name_of(C, N, Name) ), Names),
    [A, B] ins Names,
    all_different([A, B]),
    freeze(X, name_of(C, X, A)),
    freeze(Y, name_of(C, Y, B)).

name_of(C, N, Name) :- atomic_list_concat([name, C, N], '_', Name).

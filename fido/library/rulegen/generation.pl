% From facts to propagation rules. The search for them is in analysis/rules.lisp, which takes and
% gives numbers for relations, values and variables.

%!  propagation_rules(:Relations, +Options, -Rules)
%   Rules are the non-redundant propagation rules of a list of Name/Arity, each defined by ground
%   facts. Options are left(Candidates), right(Candidates), heads(2), pairs(List), disequalities(true)
%   and symmetry(true).
propagation_rules(Qualified, Options, Rules) :-
    strip_module(Qualified, Module, Named),
    must_be(list, Named),
    must_be(list, Options),
    maplist(must_be_generation_option, Options),
    option(left(Left), Options, [(=)/2]),
    option(right(Given), Options, [(=)/2]),
    (   option(disequalities(true), Options) -> Right = [dif/2|Given] ; Right = Given ),
    (   memberchk(dif/2, Left) -> domain_error(left_candidate, dif/2) ; true ),
    append([Named, Left, Right], Mentioned),
    subtract(Mentioned, [(=)/2, dif/2], Defined),
    list_to_set(Defined, Relations),
    maplist(relation_tuples(Module), Relations, Tables),
    findall(Value, ( member(Table, Tables), member(Tuple, Table), member(Value, Tuple) ), All),
    sort(All, Values),
    maplist(maplist(maplist(position_in(Values))), Tables, Numbered),
    option(symmetry(Symmetry), Options, false),
    maplist(relation_orders(Symmetry), Relations, Tables, Orders),
    findall(Combination, ( combination(Relations, Options, Combination)
                         ; conjoined(Relations, Named, Left, Combination) ), Repeated),
    list_to_set(Repeated, Combinations),
    length(Values, Count),
    findall(=, memberchk((=)/2, Left), InHeads),
    list_to_set(Right, Distinct),
    maplist(candidate_code(Relations), Distinct, InBodies),
    '$lisp'('fido.rules:propagation-rules', [Numbered, Orders, Count, InHeads, InBodies, Combinations],
            Found),
    (   Found == limit -> resource_error(rule_heads) ; true ),
    maplist(decode_rule(Relations, Values), Found, Decoded),
    findall(Declaration, declared_symmetry(Relations, Orders, Declaration), Rules, Decoded).

must_be_generation_option(Option) :-
    must_be(ground, Option),
    (   memberchk(Option, [pairs(List), left(List), right(List)]) -> must_be(list, List)
    ;   memberchk(Option, [ heads(1), heads(2), disequalities(true), disequalities(false),
                            symmetry(true), symmetry(false) ])
    ->  true
    ;   domain_error(propagation_rules_option, Option)
    ).

relation_tuples(Default, Indicator, Tuples) :-
    '$indicator'(Indicator, Default, Module:Name/Arity),
    length(Tuple, Arity),
    Goal =.. [Name|Tuple],
    findall(Tuple, ( Module:Goal, ( ground(Goal) -> true ; domain_error(ground_fact, Goal) ) ), All),
    sort(All, Tuples).

position_in(List, Element, Position) :-
    (   nth0(Position, List, Element) -> true ; domain_error(oneof(List), Element) ).

relation_constraint(Indicator, Arguments, Constraint) :-
    '$indicator'(Indicator, user, _:Name/Arity),
    length(Arguments, Arity),
    Constraint =.. [Name|Arguments].

% The orders of its arguments that leave a relation as it is. The first is the given one.
relation_orders(Symmetry, Relation, Tuples, Orders) :-
    relation_constraint(Relation, Arguments, _),
    findall(N, nth0(N, Arguments, _), Given),
    (   Symmetry == false -> Orders = [Given]
    ;   memberchk(6, Given) -> representation_error(symmetry_arity)
    ;   findall(Order, ( permutation(Given, Order),
                         maplist(reorder(Order), Tuples, Reordered),
                         msort(Reordered, Tuples) ),
                Orders)
    ).

reorder(Order, List, Reordered) :- maplist(element_of(List), Order, Reordered).

element_of(List, Position, Element) :- nth0(Position, List, Element).

declared_symmetry(Relations, Orders, symmetric(Constraint, Image)) :-
    nth0(N, Relations, Relation),
    nth0(N, Orders, [_|Others]),
    member(Order, Others),
    relation_constraint(Relation, Arguments, Constraint),
    reorder(Order, Arguments, Reordered),
    relation_constraint(Relation, Reordered, Image).

combination(Relations, _, [N]) :- nth0(N, Relations, _).
combination(Relations, Options, Pair) :-
    (   option(pairs(Pairs), Options)
    ->  member(Named, Pairs),
        (   Named = A-B -> true ; type_error(pair, Named) ),
        maplist(position_in(Relations), [A, B], Positions),
        msort(Positions, Pair)
    ;   option(heads(2), Options),
        Pair = [First, Second],
        nth0(First, Relations, _),
        nth0(Second, Relations, _),
        First =< Second
    ).

conjoined(Relations, Named, Left, Pair) :-
    member(Relation, Named),
    member(Candidate, Left),
    Candidate \== (=)/2,
    maplist(position_in(Relations), [Relation, Candidate], Positions),
    msort(Positions, Pair).

candidate_code(_, (=)/2, =) :- !.
candidate_code(_, dif/2, dif) :- !.
candidate_code(Relations, Relation, Number) :- position_in(Relations, Relation, Number).

decode_rule(Relations, Values, [Head, Body], Rule) :-
    maplist(decode_constraint(Relations, Values-Variables), Head, Constraints),
    maplist(decode_goal(Relations, Values-Variables), Body, Goals),
    rule_term(rule([], Constraints, [], Goals), Rule).

decode_constraint(Relations, Meanings, [N|Numbers], Constraint) :-
    nth0(N, Relations, Relation),
    maplist(decode_argument(Meanings), Numbers, Arguments),
    relation_constraint(Relation, Arguments, Constraint).

decode_goal(Relations, Meanings, [holds|Numbers], Goal) :- !,
    decode_constraint(Relations, Meanings, Numbers, Goal).
decode_goal(_, Meanings, [Name|Numbers], Goal) :-
    maplist(decode_argument(Meanings), Numbers, Arguments),
    Goal =.. [Name|Arguments].

decode_argument(Values-Variables, Number, Argument) :-
    (   Number >= 0 -> nth0(Number, Values, Argument) ; memberchk(Number-Argument, Variables) ).

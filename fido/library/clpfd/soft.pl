% Soft constraints. Each has a flag that is 1 if it is broken, and the flags of a rank add up to its
% cost. A global variable lists them, the newest first, as soft(Rank, Weight, Flag, Constraint).

:- meta_predicate soft(:, +), soft(:, +, +).

%!  soft(:Constraint, +Rank)
%!  soft(:Constraint, +Rank, +Weight)
%   Constraint should hold, but may be broken at the cost of Weight, which is 1 by default. Rank 1
%   is the strongest. The option preferred(Costs) of labeling/2 keeps the costs least, rank by rank.
soft(Constraint, Rank) :- soft(Constraint, Rank, 1).

soft(Qualified, Rank, Weight) :-
    strip_module(Qualified, Module, Constraint),
    must_be(positive_integer, Rank),
    must_be(nonneg, Weight),
    reifiable(Module, Constraint, Formula),
    Flag #<==> #\ Formula,
    soft_constraints(Earlier),
    b_setval('soft constraints', [soft(Rank, Weight, Flag, Constraint)|Earlier]).

soft_constraints(Softs) :-
    (   nb_current('soft constraints', Found) -> Softs = Found ; Softs = [] ).

% A declared constraint gets a truth value from an anonymous one of its own regime.
reifiable(Module, Constraint, Formula) :-
    (   \+ callable(Constraint)
    ->  Formula = Constraint
    ;   Constraint =.. [Name|Parts],
        memberchk(Name, [#\, #/\, #\/, #==>, #<==, #<==>, ','])
    ->  maplist(reifiable(Module), Parts, Formulas),
        Formula =.. [Name|Formulas]
    ;   Constraint = Other:Inner, atom(Other)
    ->  reifiable(Other, Inner, Formula)
    ;   declared_test(Module, Constraint, Regime, Test)
    ->  Formula in 0..1,
        call(fido:Regime, Module:( Test -> Formula = 1 ; Formula = 0 ))
    ;   Formula = Constraint
    ).

declared_test(_, forward(Test), forward, Test).
declared_test(_, lookahead(Test), lookahead, Test).
declared_test(Module, Test, Regime, Test) :-
    functor(Test, Name, Arity),
    '$resolve'(Module:Name/Arity, Home),
    '$procedure'(Home:Name/Arity, declaration, Declaration),
    functor(Declaration, Regime, 1).

%!  broken(-Constraints)
%   Constraints are the soft ones that are known not to hold, in the order of their posting.
broken(Constraints) :-
    soft_constraints(Softs),
    foldl(add_if_broken, Softs, [], Constraints).

add_if_broken(soft(_, _, Flag, Constraint), Later, All) :-
    (   Flag == 1 -> All = [Constraint|Later] ; All = Later ).

% Costs pairs each rank with its broken weight, the strongest first.
rank_costs(Costs, Flags) :-
    soft_constraints(Newest),
    reverse(Newest, Softs),
    map_list_to_pairs(arg(1), Softs, Ranked),
    keysort(Ranked, Sorted),
    group_pairs_by_key(Sorted, Ranks),
    maplist(rank_cost, Ranks, Costs, Lists),
    append(Lists, Flags).

rank_cost(Rank-Softs, Rank-Cost, Flags) :-
    maplist(arg(2), Softs, Weights),
    maplist(arg(3), Softs, Flags),
    scalar_product(Weights, Flags, #=, Cost).

% `auto` may never finish a proof, and must not neglect the weaker ranks for it. So it gets one
% number, in which a unit of each rank outweighs all the later ones, unless that would be huge.
rank_aims(Manner, Costs, Aims) :-
    pairs_values(Costs, Sums),
    (   Manner == free,
        foldl(outweigh, Sums, 0-0, Total-Greatest),
        Greatest < 1 << 50
    ->  Aims = [min(Total)]
    ;   Sums == []
    ->  Aims = [min(0)]
    ;   maplist(least, Sums, Aims)
    ).

outweigh(Sum, Stronger-Before, (Stronger * Base + Sum)-After) :-
    fd_sup(Sum, Most),
    integer(Most),
    atom_length(Most, Digits),
    Base is 10 ^ Digits,
    After is Before * Base + Most.

least(Sum, min(Sum)).

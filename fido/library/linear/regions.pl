% What the plot of kind `region` needs: each answer's constraints on two variables of the query.

:- dynamic(region/3).

% region(Names, Open, Lines) is noted for each of the first answers. Open says whether linear
% constraints are left. A line is [A, B, C, Relation, Text], for A*X + B*Y + C Relation 0.
note_region(Bindings) :-
    (   include(is_on_a_scale, Bindings, [NameX = X, NameY = Y|_]),
        aggregate_all(count, region(_, _, _), Count), Count < 24
    ->  \+ \+ assert_region(NameX, NameY, X, Y)
    ;   true
    ).

is_on_a_scale(Name = Value) :-
    \+ sub_atom(Name, 0, _, _, '_'),
    (   var(Value) -> field_of(Value, _) ; number(Value), abs(Value) < inf ).

% Two new variables stand for the pair, which may be numbers or be the same.
assert_region(NameX, NameY, X, Y) :-
    (   ( field_of(X, Field) ; field_of(Y, Field) ) -> Open = true ; Field = clpq, Open = false ),
    term_variables(X-Y, Variables),
    same_length(Variables, Copies),
    projected(Field, Variables, all, Projection),
    copy_term_nat(Variables-[X, Y]-Projection, Copies-[U, V]-Constraints),
    placed(U, A, First),
    (   V == A -> Second = [B = A] ; placed(V, B, Second) ),
    append([First, Second, Constraints], All),
    convlist(region_line([NameX = A, NameY = B]), All, Lines),
    maplist(atom_string, [NameX, NameY], Names),
    assertz(region(Names, Open, Lines)).

placed(Value, Variable, Equations) :-
    (   var(Value) -> Variable = Value, Equations = [] ; Equations = [Variable = Value] ).

region_line(Names, Constraint, [A, B, C, Name, Text]) :-
    Constraint =.. [Relation, Left, Right],
    negation(Relation, _),
    '$linear_sum'(clpq, Left - Right, Terms, C),
    maplist(factor_of(Terms), Names, [A, B]),
    atom_string(Relation, Name),
    Options = [variable_names(Names)],
    format(string(Text), "~W ~w ~W", [Left, Options, Relation, Right, Options]).

factor_of(Terms, _ = X, Factor) :- ( member(Y-Own, Terms), Y == X -> Factor = Own ; Factor = 0 ).

% Takes away the regions. There are none unless one of them is more than a point.
take_regions(Regions) :-
    (   region(Names, true, _)
    ->  findall([Names, Lines], region(Names, _, Lines), Regions)
    ;   Regions = []
    ),
    retractall(region(_, _, _)).

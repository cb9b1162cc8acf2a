% What dump/3, copy_term/3 and answers show: projections, written as a person would write them.

dump(Field, Variables, Names, Constraints) :-
    must_be(list, Variables),
    maplist(must_be(var), Variables),
    findall(Plain,
            ( dumped(Field, Variables, Found), copy_term_nat(Variables-Found, Plain) ),
            [Names-Constraints]).

% A constraint that waits keeps its variables in sight.
dumped(Field, Variables, Constraints) :-
    '$linear_neighbours'(Field, Variables, Others),
    append(Variables, Others, Connected),
    maplist(waiting_on(Field), Connected, Lists),
    append(Lists, Found),
    list_to_set(Found, Waiting),
    term_variables(Variables-Waiting, Targets),
    (   same_length(Targets, Variables)
    ->  projected(Field, Targets, all, Linear),
        append(Linear, Waiting, Constraints)
    ;   term_variables(Variables, Distinct), same_length(Targets, Distinct)
    ->  dumped(Field, Distinct, Constraints)
    ;   dumped(Field, Targets, Constraints)
    ).

waiting_on(Field, Variable, Constraints) :-
    '$constraint_goals'([Variable], [Goals]),
    convlist(waiting_constraint(Field), Goals, Constraints).

waiting_constraint(Field, Field:{Constraint}, Constraint).

is_marker(Field:linear(_)) :- memberchk(Field, [clpq, clpr]).

% For copy_term/3: the variables that must be shown besides some others are those that
% are connected with them, and have more than linear constraints.
also_shown(Variables, More) :-
    '$linear_neighbours'(clpq, Variables, Rationals),
    '$linear_neighbours'(clpr, Variables, Reals),
    append(Rationals, Reals, Others),
    include(has_other_constraints, Others, More).

has_other_constraints(Variable) :-
    (   '$constraint_goals'([Variable], [[_, _|_]]) -> true
    ;   get_attrs(Variable, Attributes), Attributes \= att(linear, _, [])
    ).

shown_goals(Variables, Reached, Goals) :-
    exclude(is_marker, Reached, Others),
    foldl(projected_goals(Variables), [clpq, clpr], Goals, Others).

projected_goals(Variables, Field, Goals, Rest) :-
    projected(Field, Variables, beyond_domains, Constraints),
    foldl(shown_goal(Field), Constraints, Goals, Rest).

shown_goal(Field, Constraint, [Field:{Constraint}|Goals], Goals).

% With beyond_domains, what follows from the bounds of the variables' domains is left out.
projected(Field, Variables, Extent, Constraints) :-
    in_order(Variables, Targets),
    '$linear_system'(Field, Targets, Equations, Limits),
    foldl(domain_bounds(Extent), Targets, Bounds, []),
    findall(Copies-Written,
            ( same_length(Targets, Copies),
              copy_term_nat(Targets-system(Equations, Limits, Bounds), Copies-System),
              written_system(System, Copies, Field, Written)
            ),
            [Names-Plain]),
    Names = Targets,
    Constraints = Plain.

domain_bounds(all, _) --> [].
domain_bounds(beyond_domains, X) -->
    (   { domvar(X), field_of(X, _) }
    ->  { clpfd:fd_inf(X, Low), clpfd:fd_sup(X, High) },
        (   { integer(Low) } -> [X >= Low] ; [] ),
        (   { integer(High) } -> [High >= X] ; [] )
    ;   []
    ).

written_system(system(Equations, Limits, Bounds), Targets, Field, Written) :-
    projection(Field, Targets, Limits, Projection),
    (   Bounds == []
    ->  Needed = Projection
    ;   findall(Marks, marks_beyond(Equations, Bounds, Field, Projection, Marks), [Marks]),
        marked(Marks, Projection, Needed)
    ),
    maplist(written_equation(Field), Equations, First),
    maplist(written_limit(Field), Needed, Second),
    append(First, Second, Written).

marks_beyond(Equations, Bounds, Field, Limits, Marks) :-
    maplist('$linear_suppose'(Field), Equations),
    maplist('$linear_suppose'(Field), Bounds),
    needs(Limits, Field, Marks).

written_equation(Field, X = Expression, X = Written) :-
    '$linear_sum'(Field, Expression, Terms, Constant),
    (   Constant =:= 0 -> All = Terms ; append(Terms, [1-Constant], All) ),
    written_sum(All, Field, Written).

written_limit(Field, apart([Form|Forms]), Written) :- !,
    written_limit(Field, limit(Form, =\=), First),
    (   Forms == []
    ->  Written = First
    ;   Written = (First ; Rest), written_limit(Field, apart(Forms), Rest)
    ).
written_limit(Field, limit(Terms + Constant, Relation), Written) :-
    Terms = [_-First|_],
    partition(is_positive, Terms, Positive, Negative),
    (   ( Positive == [] ; Negative == [] ; Constant =:= 0 )
    ->  Sign = First
    ;   Sign is -integer(sign(Constant))
    ),
    (   Sign > 0 -> Shown = Relation ; mirrored(Relation, Shown) ),
    maplist(divided(Field, Sign), Terms, Scaled),
    (   Constant =:= 0
    ->  partition(is_positive, Scaled, Lefts, Others),
        maplist(divided(Field, -1), Others, Rights)
    ;   value(-Constant / Sign, Field, Limit),
        Lefts = Scaled, Rights = [1-Limit]
    ),
    written_sum(Lefts, Field, Left),
    written_sum(Rights, Field, Right),
    Written =.. [Shown, Left, Right].

is_positive(_-Factor) :- Factor > 0.

mirrored(>, <).
mirrored(>=, =<).
mirrored(=\=, =\=).

% What is added stands before what is subtracted. The constant is the term of the variable 1.
written_sum(Terms, Field, Sum) :-
    partition(is_positive, Terms, Positive, Negative),
    (   append(Positive, Negative, [X-Factor|Rest])
    ->  (   var(X), Factor =:= -1 -> First = -X ; written_term(Field, X, Factor, First) ),
        foldl(add_written(Field), Rest, First, Sum)
    ;   result(Field, 0, Sum)
    ).

add_written(Field, X-Factor, Sum, Longer) :-
    Size is abs(Factor),
    written_term(Field, X, Size, Term),
    (   Factor > 0 -> Longer = Sum + Term ; Longer = Sum - Term ).

written_term(Field, X, Factor, Term) :-
    result(Field, Factor, Number),
    (   X == 1 -> Term = Number ; Factor =:= 1 -> Term = X ; Term = Number * X ).

% A variable's attribute counts how many stand after it in an ordering, one behind the other.
ordering(Order) :- var(Order), !, instantiation_error(Order).
ordering(A < B) :- !, ordering([A, B]).
ordering(A > B) :- !, ordering([B, A]).
ordering(Order) :-
    must_be(list, Order),
    include(var, Order, Variables),
    reverse(Variables, Backwards),
    foldl(rank_above, Backwards, 0, _).

rank_above(X, Least, Next) :-
    rank(X, Old),
    Rank is max(Old, Least),
    put_attr(X, linear, Rank),
    Next is Rank + 1.

rank(X, Rank) :- ( get_attr(X, linear, Own) -> Rank = Own ; Rank = 0 ).

in_order(Variables, Targets) :-
    map_list_to_pairs(rank, Variables, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Targets).

attr_unify_hook(_, _).
attribute_goals(_) --> [].

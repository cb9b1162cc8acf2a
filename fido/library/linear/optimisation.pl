% Bounds and optima of an expression, and branch and bound for integers.

% A request about an expression that is not linear waits until it is.
extreme(Field, Request) :-
    objective(Request, Expression),
    (   linear_form(Expression, Field, Sum)
    ->  answer(Request, Sum, Field)
    ;   polynomial(Expression, Field, _, _),
        term_variables(Expression, Variables),
        shown_request(Field, Request, Shown),
        '$linear_wait'(Variables, Field:Shown, linear:extreme(Field, Request))
    ).

objective(Request, Expression) :-
    (   Request = bb_inf(_, Expression, _, _) -> true ; arg(1, Request, Expression) ).

shown_request(clpr, bb_inf(Is, E, Infimum, Vertex), bb_inf(Is, E, Infimum, Vertex, 0)) :- !.
shown_request(_, Request, Request).

answer(inf(_, Infimum, Variables, Vertex), Sum, Field) :-
    '$linear_infimum'(Field, Sum, Least, Variables, Values),
    maplist(result(Field), [Least|Values], [Infimum|Vertex]).
answer(sup(_, Supremum, Variables, Vertex), Sum, Field) :-
    '$linear_infimum'(Field, -Sum, Least, Variables, Values),
    Most is -Least,
    maplist(result(Field), [Most|Values], [Supremum|Vertex]).
answer(minimize(_), Sum, Field) :-
    term_variables(Sum, Own),
    '$linear_neighbours'(Field, Own, Others),
    append(Own, Others, Variables),
    include(domvar, Variables, Integers),
    (   Integers == []
    ->  '$linear_minimize'(Field, Sum)
    ;   whole_infimum(Field, Integers, Sum, Least, _),
        post(Sum = Least, Field)
    ).
answer(maximize(Expression), Sum, Field) :- answer(minimize(-Expression), -Sum, Field).
answer(bb_inf(Integers, _, Infimum, Vertex), Sum, Field) :-
    must_be(list, Integers),
    maplist(must_be_unknown, Integers),
    whole_infimum(Field, Integers, Sum, Least, Vertex),
    result(Field, Least, Infimum).

must_be_unknown(X) :- ( var(X) -> true ; must_be(number, X) ).

result(clpq, Value, Value).
result(clpr, Value, Float) :- Float is float(Value).

% The search keeps best(Infimum, Vertex) across its failures.
whole_infimum(Field, Integers, Sum, Least, Vertex) :-
    Best = best(none, []),
    (   is_whole_sum(Field, Sum, Integers) -> Gain = 1 ; Gain = 0 ),
    (   branch(problem(Field, Integers, Sum, Gain, Best))
    ;   Best = best(Least, Vertex), Least \== none
    ), !.

is_whole_sum(Field, Sum, Integers) :-
    '$linear_sum'(Field, Sum, Terms, _),
    pairs_keys_values(Terms, Variables, Factors),
    maplist(integer, Factors),
    sort(Integers, Sorted),
    ord_subset(Variables, Sorted).

% It always fails. A better answer gains at least Gain.
branch(Problem) :-
    Problem = problem(Field, Integers, Sum, Gain, Best),
    '$linear_infimum'(Field, Sum, Bound, Integers, Values),
    improves(Bound, Gain, Field, Best),
    foldl(least_whole(Field), Integers, Values, 0-none, _-Choice),
    (   Choice = X-Value
    ->  Floor is floor(Value),
        (   Value - Floor > 1r2
        ->  post((X >= Floor + 1 ; X =< Floor), Field)
        ;   post((X =< Floor ; X >= Floor + 1), Field)
        )
    ;   maplist(nearest_integer, Values, Vertex),
        \+ reaches(Problem, Vertex, Bound),
        once(( nth1(N, Integers, X), var(X) )),
        nth1(N, Vertex, Whole),
        post((X = Whole ; X =< Whole - 1 ; X >= Whole + 1), Field)
    ),
    branch(Problem).

improves(Bound, Gain, Field, best(Least, _)) :-
    (   Least == none
    ->  true
    ;   value(Least - Bound - Gain, Field, Room),
        (   Gain =:= 0 -> Room > 0 ; Room >= 0 )
    ).

nearest_integer(Value, Integer) :- Integer is round(Value).

% Keeps the variable whose value is furthest from an integer.
least_whole(Field, X, Value, Furthest-Choice, Next) :-
    (   \+ integer(Value),
        Distance is abs(Value - round(Value)),
        Distance > Furthest,
        (   Field == clpr, float(Value) -> Distance > 1.0e-10 * max(1, abs(Value)) ; true )
    ->  Next = Distance-(X-Value)
    ;   Next = Furthest-Choice
    ).

% A whole vertex may still be excluded: by a strict limit, a disequation, or any other constraint.
reaches(problem(Field, Integers, Sum, _, Best), Vertex, Bound) :-
    maplist(post_value(Field), Integers, Vertex),
    '$linear_infimum'(Field, Sum, Least, [], _),
    improves(Least, 0, Field, Best),
    nb_setarg(1, Best, Least),
    nb_setarg(2, Best, Vertex),
    value(Least - Bound, Field, Loss),
    Loss =< 0.

post_value(Field, X, Value) :- post(X = Value, Field).

% Projecting inequalities and disequations, by Fourier's method (section 10.5 of Jaffar and Maher's
% survey of constraint logic programming).
%
% It works on plain variables, and asks the simplex what is redundant. A form is Terms + Constant,
% where Terms is a sorted list of Variable-Factor whose first factor is 1 or -1. A limit is
%
%   limit(Form, Relation)   Form > 0 or Form >= 0
%   apart(Forms)            not all of the forms are 0
%
% The constraints imply no equation, since the simplex has taken those out.

projection(Field, Targets, Constraints, Projection) :-
    convlist(limit_of(Field), Constraints, Limits),
    sort(Targets, Kept),
    term_variables(Constraints, Variables),
    sort(Variables, All),
    ord_intersection(All, Kept, Shown),
    (   Shown == [] -> Shadow = []
    ;   Shown = [X], All \== Shown -> interval(X, Limits, Field, Shadow)
    ;   length(Limits, Count),
        Most is Count + 5000,
        eliminated(Limits, elimination(Field, Kept, Most), Shadow)
    ),
    sharpened(Shadow, Field, Sharp),
    irredundant(Sharp, Field, Needed),
    map_list_to_pairs(limit_key, Needed, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Projection).

% Bounds on one variable come first, and a lower bound before an upper one.
limit_key(apart(Forms), apart-Forms-0).
limit_key(limit(Terms + _, _), Length-Variables-Side) :-
    length(Terms, Length),
    pairs_keys_values(Terms, Variables, [Sign|_]),
    Side is -Sign.

% These fail for what says nothing.
limit_of(Field, A =\= B, Limit) :- !, apart_of([A - B], Field, Limit).
limit_of(Field, Constraint, limit(Form, Relation)) :-
    Constraint =.. [Relation, A, B],
    form(Field, A - B, Form),
    Form = [_|_] + _.

apart_of(Expressions, Field, apart(Forms)) :-
    maplist(form(Field), Expressions, All),
    exclude(==([] + 0), All, Others),
    \+ memberchk([] + _, Others),
    sort(Others, Forms).

form(Field, Expression, Terms + Constant) :-
    '$linear_sum'(Field, Expression, Unscaled, Rest),
    (   Unscaled = [_-First|_] -> Size is abs(First) ; Size = 1 ),
    maplist(divided(Field, Size), Unscaled, Terms),
    value(Rest / Size, Field, Constant).

divided(Field, Divisor, X-Factor, X-Quotient) :- value(Factor / Divisor, Field, Quotient).

form_sum(Terms + Constant, Sum) :- foldl(add_product, Terms, Constant, Sum).

add_product(X-Factor, Sum, Sum + X * Factor).

% The shadow on one variable needs no elimination.
interval(X, Limits, Field, Shadow) :-
    findall(Sign-Least-Relation,
            ( maplist(assume(Field, true), Limits),
              member(Sign, [1, -1]),
              '$linear_infimum'(Field, Sign * X, Least, [], _),
              (   '$linear_suppose'(Field, Sign * X = Least) -> Relation = (>=) ; Relation = (>) )
            ),
            Ends),
    maplist(end_limit(X), Ends, Bounds),
    include(excludes_value(X), Limits, Holes),
    append(Bounds, Holes, Shadow).

end_limit(X, Sign-Least-Relation, limit([X-Sign] + Constant, Relation)) :- Constant is -Least.

excludes_value(X, apart([[Y-_] + _])) :- X == Y.

% Each round removes the hidden variables that add the fewest limits and share none. Only a round
% that may add some is worth the simplex's time before it.
eliminated(Limits0, Task, Shadow) :-
    Task = elimination(Field, Kept, Most),
    tightest(Limits0, Limits1),
    candidates(Limits1, Kept, Slots1, Candidates1),
    (   Candidates1 = [Growth-_|_], ( Growth > 0 ; memberchk(apart(_), Limits1) )
    ->  irredundant(Limits1, Field, Limits),
        candidates(Limits, Kept, Slots, Candidates)
    ;   Limits = Limits1, Slots = Slots1, Candidates = Candidates1
    ),
    (   Candidates = [Least-_|_]
    ->  length(Limits, Count),
        (   Count + Least > Most -> resource_error(projection) ; true ),
        Allowed is max(0, Least),
        Room is Most - Count,
        round(Candidates, Allowed, Room, Field, Next, Untouched),
        convlist(unused, Slots, Untouched),
        eliminated(Next, Task, Shadow)
    ;   Shadow = Limits
    ).

% Of parallel limits the one with the least constant stays, or the strict one.
tightest(Limits, Tightest) :- sort(Limits, Sorted), without_parallels(Sorted, Tightest).

without_parallels([], []).
without_parallels([Limit|Limits], Kept) :-
    (   Limit = limit(Terms + _, _), Limits = [limit(Same + _, _)|Rest], Same == Terms
    ->  without_parallels([Limit|Rest], Kept)
    ;   Kept = [Limit|More], without_parallels(Limits, More)
    ).

% A slot is slot(Limit, Used). A candidate is Growth-uses(X, Below, Above, Aparts), with slots.
candidates(Limits, Kept, Slots, Candidates) :-
    foldl(occurrences, Limits, Slots, Occurrences, []),
    keysort(Occurrences, Sorted),
    group_pairs_by_key(Sorted, Groups),
    hidden_groups(Groups, Kept, Hidden),
    maplist(candidate, Hidden, Unsorted),
    keysort(Unsorted, Candidates).

occurrences(Limit, Slot, Pairs, Rest) :-
    Slot = slot(Limit, _),
    (   Limit = limit(Terms + _, _)
    ->  true
    ;   term_variables(Limit, Variables), maplist(without_factor, Variables, Terms)
    ),
    foldl(occurrence(Slot), Terms, Pairs, Rest).

without_factor(X, X-0).

occurrence(Slot, X-Factor, [X-(Factor-Slot)|Pairs], Pairs).

hidden_groups([], _, []).
hidden_groups([X-Uses|Groups], Kept, Hidden) :-
    (   Kept = [Y|Later], Y @< X -> hidden_groups([X-Uses|Groups], Later, Hidden)
    ;   Kept = [Y|Later], Y == X -> hidden_groups(Groups, Later, Hidden)
    ;   Hidden = [X-Uses|More], hidden_groups(Groups, Kept, More)
    ).

candidate(X-Uses, Growth-uses(X, Below, Above, Aparts)) :-
    partition(factor_order, Uses, Above, Aparts, Below),
    length(Below, B), length(Above, A), length(Aparts, D),
    Growth is A * B * (1 + D) - A - B - D.

factor_order(Factor-_, Order) :- Sign is integer(sign(Factor)), compare(Order, Sign, 0).

round([Growth-Uses|Candidates], Allowed, Room, Field, New, Rest) :-
    Growth =< min(Allowed, Room), !,
    (   Uses = uses(X, Below, Above, Aparts),
        maplist(maplist(use), [Below, Above, Aparts])
    ->  foldl(joined_with_all(X, Above, Aparts, Field), Below, New, More),
        Left is Room - Growth
    ;   New = More, Left = Room
    ),
    round(Candidates, Allowed, Left, Field, More, Rest).
round(_, _, _, _, Rest, Rest).

use(_-slot(_, Used)) :- var(Used), Used = true.

unused(slot(Limit, Used), Limit) :- var(Used).

joined_with_all(X, Above, Aparts, Field, Lower) --> foldl(joined(X, Lower, Aparts, Field), Above).

% A lower and an upper limit of X leave room for it. A disequation on X can only take that away
% where they leave a single value.
joined(X, A-slot(limit(Lower, R), _), Aparts, Field, B-slot(limit(Upper, S), _), Limits, Rest) :-
    form_sum(Lower, L), form_sum(Upper, U),
    Gap = L / A - U / B,
    (   R == (>=), S == (>=)
    ->  Constraint = (Gap >= 0),
        convlist(apart_at(X, L / A, Gap, Field), Aparts, Left)
    ;   Constraint = (Gap > 0), Left = []
    ),
    (   limit_of(Field, Constraint, Limit) -> Limits = [Limit|More] ; Limits = More ),
    append(Left, Rest, More).

% Excess is X less its lower limit.
apart_at(X, Excess, Gap, Field, _-slot(apart(Forms), _), Apart) :-
    maplist(at_limit(X, Excess), Forms, Sums),
    apart_of([Gap|Sums], Field, Apart).

at_limit(X, Excess, Form, Sum - Excess * Factor) :-
    form_sum(Form, Sum),
    Form = Terms + _,
    (   member(Y-Own, Terms), Y == X -> Factor = Own ; Factor = 0 ).

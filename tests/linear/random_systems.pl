% library(clpq) and library(clpr) against the plainest form of Fourier's method, on random systems.
% Their small factors make implied equations and degenerate vertices common.
:- use_module(library(clpq)).

% A row is Factors-Relation: the last factor is a constant, and the sum stands so to 0.
random_row(Width, Factors-Relation) :-
    length(Own, Width),
    maplist([F]>>random_member(F, [0, 0, 0, 1, -1, 1, -1, 2]), Own),
    random_member(Constant, [0, 0, 0, 1, -1, 2]),
    append(Own, [Constant], Factors),
    random_member(Relation, [>=, >=, >=, >=, >=, >=, >=, >, =, =\=]).

solvable(Rows) :- select(F-(=\=), Rows, Rest), !, ( G = F ; negated(F, G) ), solvable([G-(>)|Rest]), !.
solvable(Rows) :- select(F-(=), Rows, Rest), !, negated(F, G), solvable([F-(>=), G-(>=)|Rest]).
solvable(Rows) :- Rows = [[_, _|_]-_|_], !,
    findall(Row, without_first(Rows, Row), Fewer), sort(Fewer, Sorted), solvable(Sorted).
solvable(Rows) :- forall(member([C]-Relation, Rows), call(Relation, C, 0)).

without_first(Rows, F-R) :- member([0|F]-R, Rows).
without_first(Rows, H-Relation) :-
    member([A|F]-R, Rows), A > 0, member([B|G]-S, Rows), B < 0,
    combined(F, G, A, B, H),
    (   R-S == (>=)-(>=) -> Relation = (>=) ; Relation = (>) ).

combined([], [], _, _, []).
combined([X|Xs], [Y|Ys], A, B, [Z|Zs]) :- Z is Y * A - X * B, combined(Xs, Ys, A, B, Zs).

negated(F, G) :- combined(F, F, 0, 1, G).

row_constraint(Variables, Factors-Relation, Constraint) :-
    append(Variables, [1], Terms),
    foldl([F, X, S, S + F * X]>>true, Factors, Terms, 0, Sum),
    Constraint =.. [Relation, Sum, 0].

post_rows(Field, Variables, Rows) :-
    maplist(row_constraint(Variables), Rows, Constraints), maplist(post(Field), Constraints).

post(Field, Constraint) :- Field:{Constraint}.

% Variable N less a value.
offset(N, Value, Factors) :-
    Constant is -rationalize(Value), nth1(N, Own, 1, [0, 0, 0]), append(Own, [Constant], Factors).

% A variable is bound just if it has one value, and its infimum is right.
variable_agrees(Field, Rows, N, X) :-
    (   Field:inf(X, Least)
    ->  offset(N, Least, F), negated(F, G), \+ solvable([G-(>)|Rows]),
        offset(N, rationalize(Least) + 1r1000, H), negated(H, I), solvable([I-(>)|Rows]),
        (   solvable([F-(>)|Rows]) -> var(X) ; nonvar(X) )
    ;   offset(N, -1000, F), negated(F, G), solvable([G-(>)|Rows])
    ).

% The projection on two variables has the same points of a grid, and needs each of its constraints.
projection_agrees(Rows, [X, Y|_]) :-
    copy_term([X, Y], [A, B], Goals),
    term_variables([A, B], Shown), term_variables(Shown-Goals, Shown),
    forall(( member(U, [-1, 0, 1r2, 1]), member(V, [-1, 0, 1]) ),
           (   offset(1, U, F), offset(2, V, G), solvable([F-(=), G-(=)|Rows])
           ->  [A, B] = [U, V], maplist(call, Goals)
           ;   \+ ( [A, B] = [U, V], maplist(call, Goals) )
           )),
    forall(select(_:{C}, Goals, Others), ( maplist(call, Others), \+ entailed(C) )).

system_agrees(Field, Check, Seed) :-
    set_random(seed(Seed)),
    Height is 3 + random(5), length(Rows, Height), maplist(random_row(4), Rows), length(Variables, 4),
    (   post_rows(Field, Variables, Rows) -> solvable(Rows), call(Check, Rows, Variables) ; \+ solvable(Rows) ).

values_agree(Field, Rows, Variables) :-
    forall(nth1(N, Variables, X), variable_agrees(Field, Rows, N, X)).

% Unifying is the same as an equation.
unifying_agrees(Rows, Variables) :-
    More = [[1, -1, 0, 0, 0]-(=), [0, 0, 1, 0, -1]-(=)|Rows],
    (   Variables = [X, X, 1, _] -> values_agree(clpq, More, Variables) ; \+ solvable(More) ).

% Branch and bound in a box finds what trying each point does.
integers_agree(_, Variables) :-
    Variables = [A, B, C, D], Cost = 2 * A - 3 * B + C + D / 2,
    (   maplist([X]>>{X >= -2, X =< 2}, Variables)
    ->  findall(Least, ( maplist([X]>>( between(-2, 2, N), X = N ), [A, B, C]), inf(Cost, Least) ), All),
        (   bb_inf([A, B, C], Cost, Best) -> min_list(All, Best) ; All == [] )
    ;   true
    ).

for_seeds(Count, Goal) :-
    forall(between(1, Count, Seed), ( call(Goal, Seed) -> true ; tap:note("seed ~d", [Seed]), fail )).

case(rationals) :- for_seeds(250, system_agrees(clpq, values_agree(clpq))).
case(reals) :- for_seeds(100, system_agrees(clpr, values_agree(clpr))).
case(unification) :- for_seeds(100, system_agrees(clpq, unifying_agrees)).
case(projections) :- for_seeds(150, system_agrees(clpq, projection_agrees)).
case(integers) :- for_seeds(100, system_agrees(clpq, integers_agree)).

% Linear constraints in the one store: asks, domains, answers, and large systems.
:- use_module(library(clpq)).
:- use_module(library(ccfd)).

answer(Bindings, Wanted) :- '$answer_text'(Bindings, Text), prints(write(Text), Wanted).

with_memory(Bytes, Goal) :-
    current_prolog_flag(stack_limit, Old),
    setup_call_cleanup(set_prolog_flag(stack_limit, Bytes), once(Goal), set_prolog_flag(stack_limit, Old)).

% A sparse packing programme, and its dual.
matrix(N, Rows) :-
    set_random(seed(N)),
    findall(I-J-A, ( between(1, N, I), ( J = I ; between(1, 3, _), J is 1 + random(N) ), A is 1 + random(20) ), Rows).

row_sum(Entries, Xs, I, Sum) :- findall(J-A, member(I-J-A, Entries), Row), foldl(add_entry(Xs), Row, 0, Sum).
add_entry(Xs, J-A, Sum, Sum + A * X) :- arg(J, Xs, X).

programme(Field, N, Entries, Relation, Total, List) :-
    functor(Xs, x, N), Xs =.. [_|List], numlist(1, N, Is),
    maplist(post(Field, >=, 0), List),
    maplist(row_sum(Entries, Xs), Is, Sums), maplist(post(Field, Relation, 1), Sums),
    foldl([X, S, S + X]>>true, List, 0, Total).

post(Field, Relation, Limit, Sum) :- C =.. [Relation, Sum, Limit], Field:{C}.

% The shadow of a cube under a random map has a great many facets.
zonotope(Shown, Hidden, Ys) :-
    set_random(seed(1)), length(Xs, Hidden), maplist([X]>>{X >= 0, X =< 1}, Xs),
    length(Ys, Shown), maplist(random_sum(Xs), Ys).
random_sum(Xs, Y) :- foldl([X, S, S + A * X]>>(A is random(19) - 9), Xs, 0, Sum), {Y = Sum}.

steps(0, X, X) :- !.
steps(N, X, Z) :- {Y = X + W}, W = 1, M is N - 1, steps(M, Y, Z).

case(ask_wakes_on_entailment) :-
    ask({X > 3}, Seen = yes), {X >= Y}, {Y = Z + 1}, {Z >= 2}, var(Seen), {Z =\= 2}, Seen == yes.
case(ask_at_once) :- {X >= 2}, ask({X > 1, X =\= 0}, Seen = yes), Seen == yes.
case(ask_wakes_on_binding) :- ask({X * Y >= 6}, Seen = yes), {Y >= 2}, var(Seen), X = 3, Seen == yes.
case(ask_is_forgotten) :- ask({X > 3}, fail), {X =< 3}, copy_term(X, _, [_]).
case(asks_join) :-
    ask({A >= 1}, First = yes), ask({B >= 2}, Second = yes), {A = C, B = D}, {C = D},
    {D >= 1}, First == yes, var(Second), {C >= 2}, Second == yes.
case(ask_is_copied) :- ask({X >= 1}, S = yes), {X = Y}, copy_term(Y-S, Z-T), {Z >= 1}, T == yes, var(S).
case(entailment_wakes_nothing) :- {X >= 0}, freeze(X, throw(woken)), ask({X =< 0}, throw(asked)), \+ entailed(X > 0).
case(bounds_pass_to_a_domain) :- X in 0..10, {X > 2, 2 * X =< 15}, fd_dom(X, 3..7), {Y >= 1r2}, Y in -5..5, fd_inf(Y, 1).
case(bounds_pass_from_a_domain) :- X in 0..10, {Y = X / 2}, sup(Y, 5), X #< 4, sup(Y, 3r2), \+ Y = 1r4, \+ {Y > 3r2}.
case(labeling_with_fractions) :-
    [A, B] ins 0..4, {A + Part = 7r2, Part >= 0, Part < 1, 2 * B >= A + Part},
    answers(A-B-Part, label([A, B]), [3-2-1r2, 3-3-1r2, 3-4-1r2]).
case(maximize_takes_domains_as_integers) :-
    [X, Y] ins 0..10, {6 * X + 4 * Y =< 24, X + 2 * Y =< 6}, sup(5 * X + 4 * Y, 21),
    maximize(5 * X + 4 * Y), answers(X-Y, label([X, Y]), [4-0]).
case(bb_inf_heeds_other_constraints) :-
    X in 1..3 \/ 7..9, {X >= 2, X =\= 2}, dif(X, 3), bb_inf([X], X, 7), \+ bb_inf([1r2], 0, _).
case(an_objective_waits) :- {X >= 2}, inf(X * Y, Least), var(Least), Y = 3, Least == 6.
case(inverses) :- {8 = 2 ^ X, 6 / Y = 3, Z = 2 ^ -2, W = 4 ^ 1r2}, [X, Y, Z, W] == [3, 2, 1r4, 2].
case(a_cancelled_divisor) :- {X / X = Y}, Y == 1, \+ X = 0.
case(a_cyclic_expression) :- E = E + 1, throws({E > 0}, type_error(expression, _)).
case(disjunctions) :- answers(X, {X = 1 ; X = 2}, [1, 2]), entailed((Y > 0 ; Y =< 0)).
case(an_answer) :-
    {Y = 2 * H + 1, X = 2 * H, H >= 1r2, H >= 0, X * Z > 1},
    answer(['X' = X, 'Y' = Y, 'Z' = Z], "% conditional on\n{Y=X+1},\n{X>=1},\n{X*Z>1}").
case(an_answer_with_a_domain) :-
    X in 0..9, {X >= 5r2, X + Y =< 4}, answer(['X' = X, 'Y' = Y], "X in 3..9,\n% conditional on\n{X+Y=<4}").
case(a_hidden_domain_is_shown) :- H in 0..3, {X = H / 2}, copy_term(X, Y, Goals), maplist(call, Goals), \+ Y = 1r4.
case(disequations_are_projected) :-
    {0 =< Z, Z =< X, Z =\= 0}, dump([X], [x], [x > 0]),
    {0 =< W, W =< U, W =\= V}, dump([U, V], [u, v], [u >= 0, (u =\= 0 ; v =\= 0)]).
case(ordering) :- {A = B + 1}, dump([A, B], [a, b], [b = a - 1]), ordering(A < B), dump([A, B], [a, b], [a = b + 1]).
case(why_names_an_infeasible_set) :-
    why(( named(a, {X >= 1}), named(b, {Y >= X + 1}), named(c, {_ >= X}), named(d, {Y < 2}) ), [a, b, d]).
case(learning_keeps_all_solutions) :-
    Xs = [A, B, C, D, E], Xs ins 0..3, all_different([A, B, C]),
    {A / 2 + B + D - E + Y = 3, Y >= 0, Y < 1, C + E =< 3 + Y},
    setof(Xs, Y^label(Xs), Plain), setof(Xs, Y^labeling([learn], Xs), Plain).
case(assert_keeps_no_constraints) :- {X > 1}, assertz(kept(X)), retract(kept(0)), \+ X = 0.
case(a_large_programme_meets_its_dual) :-
    matrix(150, Entries), findall(J-I-A, member(I-J-A, Entries), Transposed),
    programme(clpq, 150, Entries, =<, Gain, Xs), sup(Gain, Most, Xs, Vertex),
    programme(clpq, 150, Transposed, >=, Cost, _), inf(Cost, Most), \+ \+ Xs = Vertex,
    maximize(Gain), entailed(Gain = Most),
    programme(clpr, 150, Entries, =<, Real, _), clpr:sup(Real, Near), abs(Near - Most) < 1.0e-9.
case(a_long_chain_meets_its_deadline) :-
    length(Xs, 400), foldl([Y, X, Y]>>{Y >= X + 1}, Xs, Start, End), {Start >= 0},
    \+ {End < 400}, \+ {End =< 399}, \+ \+ ( {End =< 400 + 1r1000000000}, var(Start) ),
    \+ \+ ( {End =< 401}, sup(Start, 1) ), {End =< 400}, numlist(1, 400, Ns), Xs == Ns.
case(a_large_system_is_repaired) :-
    matrix(150, Entries), programme(clpq, 150, Entries, =<, Gain, _), sup(Gain, Most),
    \+ {Gain > Most}, \+ \+ ( {Gain >= Most}, entailed(Gain = Most) ),
    Near is Most * 99r100, {Gain >= Near}, inf(Gain, Near).
case(floats_cannot_tell_the_optimum) :-
    matrix(60, Entries), programme(clpq, 60, Entries, =<, Gain, _), {Tiny >= 0, Tiny =< 1},
    with_memory(4_000_000, ( sup(Gain, Most), sup(Gain + Tiny / 10 ^ 30, More) )),
    More - Most =:= 1 rdiv 10 ^ 30.
case(a_long_loop_runs_in_little_memory) :- with_memory(4_000_000, steps(50000, 0, Y)), Y == 50000.
case(a_long_chain_is_projected) :-
    length(Xs, 2000), foldl([Y, X, Y]>>{X < Y}, Xs, First, Last), dump([First, Last], [a, z], [a < z]).
case(a_projection_that_blows_up) :-
    zonotope(6, 40, Ys), catch(call_with_time_limit(0.05, dump(Ys, _, _)), Ball, true),
    memberchk(Ball, [time_limit_exceeded, error(resource_error(projection), _)]), nonvar(Ball),
    length(Ls, 80), length(Us, 80), maplist(post(clpq, =<, H), Ls), maplist(post(clpq, >=, H), Us),
    append(Ls, Us, All), throws(dump(All, _, _), resource_error(projection)).

% Random models that mix the libraries, and the comparison of the searches that learn with plain search.
:- use_module(library(clpfd)).
:- use_module(library(ccfd)).
:- use_module(library(fido)).

% ---- Models. A model is model(Vars, Goals, Cost), and calling the goals posts it.

model(Kinds, model(Vars, Goals, Cost)) :-
    random_between(4, 8, Size),
    length(Vars, Size),
    random_member(Scale, [1, 1, 1, 1, 25, 1000000]),
    maplist(domain_goal(Scale), Vars, Domains),
    random_between(3, 10, Count),
    length(Constraints, Count),
    maplist(constraint(Kinds, Scale, Vars), Constraints),
    append(Domains, Constraints, Goals),
    linear(Vars, 3, Cost).

% A scale above 1 makes a domain wide, and full of holes.
domain_goal(Scale, X, X in Domain) :-
    random_between(-1, 1, Low),
    random_between(1, 4, Span),
    High is Low + Span,
    findall(V, ( between(Low, High, N), ( N =:= Low -> true ; random(F), F < 0.9 ), V is N * Scale ),
            [First|Rest]),
    foldl([V, D, D \/ V]>>true, Rest, First, Domain).

some(Vars, Count, Some) :-
    random_permutation(Vars, Shuffled),
    length(Some, Count),
    append(Some, _, Shuffled).

linear(Vars, Count, Sum) :-
    length(Terms, Count),
    maplist(addend(Vars), Terms),
    foldl(plus_term, Terms, 0, Sum).

addend(Vars, A * X) :- random_member(X, Vars), random_member(A, [-3, -2, -1, -1, 1, 1, 1, 2, 3]).
plus_term(Term, Sum, Sum + Term).

constant(Scale, C) :- random_between(-1, 3, N), C is N * Scale.

comparison(Scale, Vars, Goal) :-
    random_member(Relation, [#=, #\=, #\=, #=<, #=<, #<, #>=]),
    some(Vars, 2, [X, Y]),
    constant(Scale, C),
    linear(Vars, 3, Sum),
    random_member(Left-Right, [X-C, X-C, X-Y, X-(Y + C), (X + Y)-C, Sum-C]),
    Goal =.. [Relation, Left, Right].

flag(Scale, Vars, Flag, Flag #<==> Goal) :- comparison(Scale, Vars, Goal).

constraint(Kinds, Scale, Vars, Goal) :-
    random_member(Kind, Kinds),
    (   kind(Kind, Scale, Vars, Goal) -> true ; comparison(Scale, Vars, Goal) ).

kinds(pure, [comparison, formula, formula, formula, count, operation, element, lookup, table,
             global, repeats, long_sum, counting, placing, declared, declared, combinator, inner, indexical]).
kinds(any, [goal, goal, goal, goal, demon|Pure]) :- kinds(pure, Pure).

kind(formula, Scale, Vars, Goal) :-
    maplist(comparison(Scale, Vars), [A, B, C]),
    random_member(X, Vars),
    random_member(Goal, [A #\/ B, A #\/ B #\/ C, A #==> B, A #<==> B,
                         (P #==> A, P #\/ B), (X in -1 \/ Scale..sup #<==> A), (A #/\ B) #\/ C, #\ (A #/\ B #/\ C)]).
kind(count, Scale, Vars, (maplist(call, Goals), sum(Flags, Relation, Number))) :-
    random_between(3, 12, Count),
    length(Flags, Count),
    maplist(flag(Scale, Vars), Flags, Goals),
    random_member(Relation, [#=, #=<, #>=]),
    Number is Count // 2.
kind(long_sum, Scale, Vars, ( maplist(call, Goals), scalar_product(Weights, Flags, #=, Total), Bound )) :-
    length(Flags, 22),
    maplist(flag(Scale, Vars), Flags, Goals),
    findall(Weight, ( member(_, Flags), random_between(-2, 6, Weight) ), Weights),
    random_member(X, Vars),
    random_member(Bound, [Total #=< 22, Total #>= 22, Total mod 3 #\= 0, abs(Total - 20) * Scale #> X]).
kind(operation, Scale, Vars, Goal) :-
    some(Vars, 3, [X, Y, Z]),
    random_member(Value, [X * Y, max(X, Y), min(X, Y), abs(X - Y), X mod 3, X // 2, X * X,
                          X div Y, X rem Y, abs(X)]),
    constant(Scale, C),
    random_member(Goal, [Value #= Z, Value #=< Z + C, Value #\= Z, Value #>= Z - C]).
kind(element, Scale, Vars, (Index #= I // Scale + 1, element(Index, [X, Y, C, X], Z))) :-
    some(Vars, 4, [I, X, Y, Z]),
    constant(Scale, C).
kind(lookup, Scale, Vars, (Index #= I // Scale + 2, element(Index, Items, Value), Value #\= Z)) :-
    some(Vars, 2, [I, Z]),
    length(Items, 7),
    maplist(constant(Scale), Items).
kind(table, Scale, Vars, tuples_in([Some], Rows)) :-
    random_between(2, 4, Arity),
    some(Vars, Arity, Some),
    Count is 3 ^ Arity + 6,
    findall(Row, ( between(1, Count, _), length(Row, Arity), maplist(constant(Scale), Row) ), Rows).
kind(global, Scale, Vars, Goal) :-
    some(Vars, 4, [A, B, C, D]),
    Twice is 2 * Scale,
    random_member(Goal, [all_different([A, B, C]), all_distinct([A, B, C, D]), lex_chain([[A, B], [C, D]]),
                         serialized([A, B, C], [Scale, Twice, Scale]), chain([A, B, C], #=<),
                         cumulative([task(A, Twice, _, 1, _), task(B, Scale, _, 2, _),
                                     task(C, Twice, _, 1, _), task(D, Scale, _, 1, _)], [limit(2)])]).
kind(counting, Scale, Vars, Goal) :-
    some(Vars, 4, [A, B, C, D]),
    constant(Scale, V),
    random_member(Goal, [all_different([A, B, C], [consistency(bound)]), maximum(A, [B, C, D]),
                         all_different_except_0([A, B, C, D]), minimum(A, [B, C, V]),
                         count(V, [A, B, C, D], #=, 1), count(A, [B, C, D], #<, 2),
                         nvalue(2, [A, B, C, D]), lex_chain([[A, B], [C, D]], [op(#<)]),
                         value_precede_chain([V, 0], [A, B, C, D]),
                         global_cardinality([A, B, C], [0-_, Scale-1, 2000000-_])]).
kind(placing, Scale, Vars, Goal) :-
    some(Vars, 4, [A, B, C, D]),
    random_member(Goal, [disjoint1([A-B, C-Scale, D-Scale]), subcircuit([A, B, C]),
                         disjoint2([r(A, Scale, B, Scale), r(C, Scale, D, 1), r(0, 1, 0, Scale)]),
                         cumulative([task(A, B, _, Scale, _), task(C, Scale, _, D, _),
                                     task(0, Scale, _, 1, _)], [limit(D)]),
                         bin_packing([item(A, 2), item(B, 3)], [bin(0, C), bin(Scale, _)])]).
kind(repeats, Scale, Vars, Goal) :-
    length(Some, 6),
    maplist({Vars}/[X]>>random_member(X, Vars), Some),
    Some = [A, B, C, D, E, F],
    random_member(Goal, [lex_chain([[A, B, C], [D, E, F]]), lex_chain([[A, B, C], [B, A, D]]),
                         count(Scale, [A, B, C, D], #=<, E), maximum(A, [B, C, D]),
                         tuples_in([[A, B, C]], [[0, 0, 0], [0, 1, 1], [1, 1, 0], [1, 1, 1], [2, 2, 1]]),
                         element(A, [B, C, D], E), A * B #=< C + F]).
kind(declared, _, Vars, Goal) :-
    some(Vars, 3, [X, Y, Z]),
    random_member(Goal, [unlike(X, Y), odd_sum(X, Y, Z), nearby(X, Y), in_order(X, Y, Z)]).
kind(combinator, Scale, Vars, Goal) :-
    some(Vars, 3, [X, Y, Z]),
    constant(Scale, C),
    Parts = [X ~>= Y + Scale, Y ~= Z, Z ~=< C],
    random_member(Goal, [domain_or(Parts), interval_or(Parts), #(1, Parts, 2)]).
kind(indexical, Scale, Vars, Goal) :-
    some(Vars, 3, [X, Y, Z]),
    random_member(Goal, [X in min(Y)..(max(Z) + Scale), X in \ {val(Y), val(Y) + 1}, X in 0..min(Y),
                         X in (dom(Y) + Scale) \/ dom(Z), X in \ dom(Y) /\ (inf..max(Z)),
                         X in (min(Y) * min(Z))..sup, X in \ (max(Y)..min(Z))]).
kind(demon, Scale, Vars, Goal) :-
    some(Vars, 3, [X, Y, Z]),
    random_member(Goal, [neg(all_different([X, Y, Z])), neg(W^member(X-W-Y, [0-a-0, Scale-b-0])),
                         store_or([X ~= Scale, Y ~> Z]), rising(X, Y)]).
kind(inner, Scale, Vars, (Inner in 0..3, X #=< Inner * Scale, Inner * Scale #\= Y + Scale, Inner #\= Other, Other in 2..3)) :-
    some(Vars, 2, [X, Y]).
kind(goal, Scale, Vars, Goal) :-
    some(Vars, 3, [X, Y, Z]),
    maplist(comparison(Scale, Vars), [A, B]),
    random_member(Goal, [freeze(X, A), freeze(X, (A ; B)), freeze(X, (X > 0 -> Y = Z ; true)), dif(X, Y),
                         freeze(X, X =\= Scale), freeze(X, garbage_collect), ask(X ~>= Y, A),
                         when(ground(X-Y), X + Y =\= Scale), X = Y,
                         freeze(X, (true, labeling([auto], [Y]))),
                         freeze(X, (New in 0..1, New #\= Y, label([New])))]).

:- multifile clpfd:run_propagator/2.
rising(X, Y) :-
    clpfd:make_propagator(rising(X, Y), P),
    clpfd:init_propagator(X, P), clpfd:init_propagator(Y, P), clpfd:trigger_once(P).
clpfd:run_propagator(rising(X, Y), _) :- fd_inf(X, Low), Y #>= Low, fd_sup(Y, High), X #=< High.

:- forward(unlike(d,d)).
unlike(X, Y) :- \+ memberchk(X, [Y]).
:- forward(odd_sum(d,d,d)).
odd_sum(X, Y, Z) :- (X + Y + Z) mod 3 =\= 1.
:- lookahead(nearby(d,d)).
nearby(X, Y) :- msort([X, Y], [Low, High]), High =< 2 * Low + 2.
:- lookahead(in_order(d,d,d)).
in_order(X, Y, Z) :- X + Y >= Z.

% ---- The comparison

% The answers of a search, as terms without constraints.
answers_of(Goals, Template, Search, Answers) :-
    findall(Plain, ( maplist(call, Goals), call(Search), copy_term_nat(Template, Plain) ), Answers).

% A search that changes its mind every few fails.
restless(Vars, Options) :-
    '$search'([phase(Vars, first_fail, indomain_split)], [restless|Options]).

% Whether the constraints that are left have a solution.
completes(Goals) :-
    term_variables(Goals, Vars),
    include(fd_var, Vars, Open),
    \+ \+ label(Open).

agree(_, Found, Wanted) :- Found == Wanted, !.
agree(What, Found, Wanted) :- throw(differs(What, Found, Wanted)).

check_model(model(Vars, Goals, Cost)) :-
    random_member(Options, [[], [], [down], [bisect], [enum], [restart(luby(1))]]),
    exclude([O]>>(O = restart(_)), Options, PlainOptions),
    (   member(Goal, Goals), unifies(Goal) -> Left = 0 ; random_between(0, 2, Left) ),
    length(Unlabelled, Left),
    append(Part, Unlabelled, Vars),
    answers_of(Goals, Part, labeling(PlainOptions, Part), InOrder),
    answers_of(Goals, Part, labeling([learn|Options], Part), Learnt),
    (   has_choices(Goals)
    ->  sort(InOrder, Set), sort(Learnt, LearntSet), ( Left > 0 -> true ; agree(learn, LearntSet, Set) )
    ;   exclude(is_empty_promise(Goals, Part, Learnt), InOrder, Wanted),
        agree(learn(Options), Learnt, Wanted)
    ),
    (   memberchk(Options-Choice, [[]-indomain_min, [down]-indomain_max, [bisect]-indomain_split])
    ->  answers_of(Goals, Part, '$search'([phase(Part, input_order, Choice)], [from([]), restless]), Taken),
        agree(taking_over(Options), Taken, InOrder)
    ;   true
    ),
    (   member(Waking, Goals), wakes(Waking) -> check_free(Vars, Vars, Goals, Cost) ; check_free(Part, Vars, Goals, Cost) ).

% Learning may see through a conditional answer that has no solution.
is_empty_promise(Goals, Part, Learnt, Answer) :-
    \+ memberchk(Answer, Learnt),
    \+ ( maplist(call, Goals), Part = Answer, completes(Goals) ).

% What these leave unsaid about variables that are not labelled depends on the order of events.
unifies(Goal) :- functor(Goal, Name, _), memberchk(Name, [domain_or, interval_or, store_or, #]).
unifies(Goal) :- '$is_indexical'(Goal).

% A free search finds the other variables through the constraints, but not through goals.
wakes(Goal) :- functor(Goal, Name, _), memberchk(Name, [freeze, dif, when, ask, neg, store_or, rising]).

check_free(Part, Vars, Goals, Cost) :-
    answers_of(Goals, Value-Part, ( label(Vars), completes(Goals), Value is Cost ), Solutions),
    pairs_keys_values(Solutions, Values, Parts),
    sort(Parts, Distinct),
    forall(member(Search, [labeling([auto], Part), restless(Part, [free]), restless(Part, [rest(Vars)])]),
           ( answers_of(Goals, Part, Search, Any),
             ( has_choices(Goals) -> sort(Any, Sorted) ; msort(Any, Sorted) ),
             agree(Search, Sorted, Distinct) )),
    (   min_list(Values, Least) -> Best = [Least] ; Best = [] ),
    answers_of(Goals, C, ( C #= Cost, restless(Part, [free, min(C)]) ), Better),
    (   min_list(Better, Last) -> agree(optimum, [Last], Best) ; agree(optimum, [], Best) ),
    answers_of(Goals, C, once(( C #= Cost, labeling([learn, ff, min(C)], Vars) )), First),
    answers_of(Goals, C, once(( C #= Cost, labeling([min(C)], Vars) )), PlainFirst),
    agree(learnt_optimum, First, PlainFirst).

% Each choice of a woken goal gives an answer, so they may come more than once.
has_choices(Goals) :-
    member(Goal, Goals),
    Goal = freeze(_, Woken),
    ( Woken = (If ; _), If \= (_ -> _) ; Woken = (_, _) ),
    !.

check_seeds(Kind, First, Last) :-
    set_prolog_flag(check_reasons, true),
    kinds(Kind, Kinds),
    forall(between(First, Last, Seed),
           (   set_random(seed(Seed)),
               model(Kinds, Model),
               catch(check_model(Model), Ball, throw(failed(Seed, Ball, Model)))
           )).

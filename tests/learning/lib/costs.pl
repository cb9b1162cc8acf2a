% Random models whose costs are long sums, and the comparison of the runs that bound a cost with
% plain search.
:- include(models).

% A problem is problem(Vars, Goals, Cost).
problem(problem(Vars, Goals, Cost)) :-
    random_member(Shape, [mixed, mixed, mixed, rows, rows, clauses, tour, assignment, bins]),
    shape(Shape, Vars, Goals, Parts),
    random_member(Most, [1, 3, 20, 1000, 1000000000]),
    random_member(Least, [1, 1, -Most]),
    weighted(Parts, Least, Most, Cost).

weighted(Parts, Least, Most, Sum) :-
    Low is Least,
    foldl({Low, Most}/[Part, Before, Before + Weight * Part]>>random_between(Low, Most, Weight), Parts, 0, Sum).

numbers(Count, Low, High, Numbers) :-
    length(Numbers, Count),
    maplist(random_between(Low, High), Numbers).

shape(mixed, Vars, Goals, Parts) :-
    length(Vars, 6),
    random_member(Scale, [1, 1, 1, 25, 1000]),
    maplist(domain_goal(Scale), Vars, Domains),
    length(Constraints, 3),
    maplist(constraint([comparison, formula, count, operation, element, lookup, table, global, counting,
                        placing, repeats], Scale, Vars), Constraints),
    length(Flags, 8),
    maplist(flag(Scale, Vars), Flags, Flagged),
    append([Domains, Constraints, Flagged], Goals),
    append(Flags, Vars, Parts).
shape(rows, Vars, [Vars ins Low..High|Rows], Vars) :-
    random_member(Size-(Low..High), [12-(0..1), 7-(0..3), 6-(-2..2), 3-(-5..70)]),
    length(Vars, Size),
    length(Rows, 4),
    maplist(row(Vars, High), Rows).
shape(clauses, Vars, [Vars ins 0..1|Clauses], Vars) :-
    length(Vars, 13),
    length(Clauses, 16),
    maplist(boolean_constraint(Vars), Clauses).
shape(tour, Next, [Tour|Lookups], Lengths) :-
    length(Next, 6),
    random_member(Tour, [circuit(Next), subcircuit(Next)]),
    maplist([X, Length, element(X, Items, Length)]>>numbers(6, -5, 30, Items), Next, Lengths, Lookups).
shape(assignment, Xs, [Xs ins 1..6, Differ|Lookups], Costs) :-
    length(Xs, 6),
    random_member(Differ, [all_different(Xs), all_distinct(Xs), assignment(Xs, _)]),
    maplist([X, Cost, element(X, Items, Cost)]>>numbers(6, 0, 30, Items), Xs, Costs, Lookups).
shape(bins, Places, [Places ins 1..3, Loads ins 0..14, bin_packing(Items, Bins), Excess #= max(A - 8, 0)],
      [Excess, abs(B - C), A|Places]) :-
    length(Places, 6),
    maplist([Place, item(Place, Size)]>>random_between(1, 8, Size), Places, Items),
    Loads = [A, B, C],
    Bins = [bin(1, A), bin(2, B), bin(3, C)].

row(Vars, High, Row) :-
    weighted(Vars, -4, 9, Sum),
    length(Vars, Size),
    Most is 2 * Size * High,
    random_between(0, Most, Limit),
    random_member(Row, [Sum #=< Limit, Sum #=< Limit, Sum #>= Limit // 2, Sum #>= Limit // 2, Sum + Slack #= Limit]),
    (   Row = (_ #= _) -> Vars = [Slack|_] ; true ).

boolean_constraint(Vars, Goal) :-
    some(Vars, 5, [A, B, C, D, E]),
    random_member(Goal, [A #\/ B, A #\/ B #\/ C, A #/\ B #==> C, A + B + C + D #=< 2, A + B + C + D + E #>= 2,
                         A + B + C #= 1, A #<==> 2 * B + C + D #>= 2, 3 * A #>= B + C + D]).

% Each better solution must be one, and the last the best.
check_problem(problem(Vars, Goals, Cost)) :-
    random_member(Way, [min(C), max(C)]),
    answers_of(Goals, C, once(( C #= Cost, labeling([ff, Way], Vars) )), Best),
    forall(member(Kind, [relaxed, cores]),
           (   answers_of(Goals, C, ( C #= Cost, restless(Vars, [free, favour(Kind), Way]) ), Better),
               (   last(Better, Last) -> agree(Kind, [Last], Best) ; agree(Kind, [], Best) )
           )),
    (   Best = [Optimum]
    ->  answers_of([Cost #= Optimum|Goals], Vars, label(Vars), All),
        answers_of([Cost #= Optimum|Goals], Vars, restless(Vars, [free, favour(relaxed)]), Found),
        msort(Found, Sorted),
        agree(all_solutions, Sorted, All)
    ;   true
    ).

check_problems(First, Last) :-
    set_prolog_flag(check_reasons, true),
    forall(between(First, Last, Seed),
           (   set_random(seed(Seed)),
               problem(Problem),
               catch(check_problem(Problem), Ball, throw(failed(Seed, Ball, Problem)))
           )).

% The runs of `auto` that bound a cost: by the linear relaxation, and by cores.
:- include(lib/costs).

counted(Keys, Goal, Counts) :-
    maplist(statistics, Keys, Before), once(Goal), maplist(statistics, Keys, After),
    maplist([B, A, Count]>>(Count is A - B), Before, After, Counts).

% Prices hide the optimum. Each cost is a row's price and a column's, and more except on one matching.
planted_assignment(Size, Xs, Total, Least) :-
    set_random(seed(Size)),
    numbers(Size, 0, 200, Rows), numbers(Size, 0, 200, Columns),
    numlist(1, Size, Places), random_permutation(Places, Matching),
    length(Xs, Size), Xs ins 1..Size, all_different(Xs),
    maplist(priced(Columns), Xs, Rows, Matching, Costs),
    sum(Costs, #=, Total),
    sum_list(Rows, R), sum_list(Columns, C), Least is R + C.

priced(Columns, X, Row, Own, Cost) :-
    findall(Item, ( nth1(N, Columns, Column), ( N =:= Own -> More = 0 ; random_between(1, 40, More) ),
                    Item is Row + Column + More ),
            Items),
    element(X, Items, Cost).

% Stops on a line, out of order. The shortest tour goes to one end and back.
tour_of_line(Size, Next, Total, Least) :-
    set_random(seed(Size)),
    numbers(Size, 0, 1000, Stops),
    length(Next, Size), circuit(Next),
    maplist({Stops}/[X, From, Leg]>>( findall(D, ( member(To, Stops), D is abs(To - From) ), Ds ), element(X, Ds, Leg) ),
            Next, Stops, Legs),
    sum(Legs, #=, Total),
    max_list(Stops, Last), min_list(Stops, First), Least is 2 * (Last - First).

odd(A, B, C) :- tuples_in([[A, B, C]], [[0, 0, 1], [0, 1, 0], [1, 0, 0], [1, 1, 1]]).

% No column of the table bounds another, so its rows say nothing, and only cores can tell.
odd_triples(Count, Xs, Total) :-
    Size is 3 * Count, length(Xs, Size), Xs ins 0..1,
    length(As, Count), length(Bs, Count), append([As, Bs, Cs], Xs),
    maplist(odd, As, Bs, Cs),
    sum(Xs, #=, Total).

% Only a conflict shows that the goal holds.
hidden(Goal) :- Goal #\/ Flag, Goal #\/ #\ Flag.

% The bound of Z raises that of X, which may be assumed already, and makes a core of X and Y.
late_core([X, Y, Z], Total, Least) :-
    numbers(5, 1, 8, [Low, Own, Rise, More, Most]),
    [X, Y, Z] ins 0..100,
    maplist(hidden, [X #>= Low, Y #>= Low, Z #>= Own]),
    Z #>= Own #==> X #>= Low + Rise,
    Z #>= Own #==> X #>= Low + Rise + More #\/ Y #>= Low + More + Most,
    Total #= X + Y + Z,
    Least is Own + 2 * Low + Rise + More.

% The bound leaves each partial sum of the heavy terms two values, so it becomes clauses.
heavy_terms(problem(Vars, [Vars ins 0..1, Cost #= First + Second, Cost #< 40|Clauses], Cost)) :-
    length(Heavy, 8), length(Light, 10), append(Heavy, Light, Vars),
    weighted(Heavy, 20, 20, First), weighted(Light, 1, 9, Second),
    length(Clauses, 9),
    maplist({Vars}/[A #\/ B #\/ C]>>some(Vars, 3, [A, B, C]), Clauses).

% A hole takes one pigeon, and one more for each excuse. So every clause names all the excuses.
crowded(Count, Holes, Excuses, Vars) :-
    length(Excuses, Count), Pigeons is Holes + 1,
    findall(Row, ( between(1, Pigeons, _), length(Row, Holes) ), Rows),
    append([Excuses|Rows], Vars), Vars ins 0..1,
    maplist([Row]>>sum(Row, #=, 1), Rows),
    transpose(Rows, Columns),
    foldl(plus_term, Excuses, 1, Room),
    maplist({Room}/[Column]>>( foldl(plus_term, Column, 0, Taken), Taken #=< Room ), Columns).

case(random_problems) :-
    counted([pivots, cores], check_problems(1, 700), [Pivots, Cores]),
    Pivots > 10000, Cores > 300.
case(an_assignment_is_proved_by_its_relaxation) :-
    planted_assignment(30, Xs, Total, Least),
    counted([fails, pivots], labeling([auto, min(Total)], Xs), [Fails, Pivots]),
    Total == Least, Pivots > 0, Fails < 20000.
case(so_is_the_greatest_of_its_negation) :-
    planted_assignment(25, Xs, Total, Least),
    counted([fails], labeling([auto, max(-Total)], Xs), [Fails]),
    Total == Least, Fails < 20000.
case(subtours_are_cut_off) :-
    tour_of_line(24, Next, Total, Least),
    counted([fails], labeling([auto, min(Total)], Next), [Fails]),
    Total == Least, Fails < 20000.
case(disjoint_cores_add_up) :-
    odd_triples(60, Xs, Total),
    counted([fails, cores], labeling([auto, min(Total)], Xs), [Fails, Cores]),
    Total == 60, Cores >= 30, Fails < 20000.
case(a_core_says_no_more_than_was_assumed) :-
    forall(between(1, 300, Seed),
           ( set_random(seed(Seed)), late_core(Xs, Total, Least), random_permutation(Xs, Order),
             findall(Total, '$search'([phase(Order, first_fail, indomain_split)], [free, favour(cores), min(Total)]),
                     Totals),
             last(Totals, Least) )).
case(terms_of_the_cost_may_be_dormant) :-
    forall(between(1, 60, Seed),
           ( set_random(seed(Seed)), heavy_terms(Problem), check_problem(Problem) )).
case(a_small_memory_limit_makes_a_smaller_relaxation) :-
    planted_assignment(14, Xs, Total, Least),
    current_prolog_flag(stack_limit, Limit),
    setup_call_cleanup(set_prolog_flag(stack_limit, 4000000),
                       once(labeling([auto, min(Total)], Xs)),
                       set_prolog_flag(stack_limit, Limit)),
    Total == Least.
case(long_clauses_are_forgotten_in_time) :-
    set_prolog_flag(check_reasons, false),
    crowded(750, 8, Excuses, Vars),
    current_prolog_flag(stack_limit, Limit),
    setup_call_cleanup(set_prolog_flag(stack_limit, 2000000),
                       counted([conflicts], labeling([learn], Vars), [Conflicts]),
                       set_prolog_flag(stack_limit, Limit)),
    Conflicts * 750 * 4 > 2000000, sum_list(Excuses, 1).
case(costs_that_floats_cannot_hold) :-
    Xs = [A, B, C, D], Xs ins 0..3, A + B + C + D #>= 5, A #\= B,
    Big is 10 ^ 16,
    Cost #= (Big + 1) * A + (Big + 2) * B + (Big + 3) * C + (Big + 4) * D,
    forall(member(Kind, [relaxed, cores]),
           ( findall(Cost, restless(Xs, [free, favour(Kind), min(Cost)]), Costs),
             last(Costs, Least), Least =:= 5 * Big + 7 )).
case(other_searches_do_not_pay) :-
    planted_assignment(6, Xs, Total, Least),
    counted([pivots, cores], labeling([learn, min(Total)], Xs), Counts),
    Total == Least, Counts == [0, 0].

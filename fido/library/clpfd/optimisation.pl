% Answers in the order of their costs, by branch and bound; and restarts.
%
% A Watch is watch(Objectives, Vars, OnSolution, Best, Proved). It keeps the best solution since the
% last answer, for when the search is stopped (system/anytime.pl).

% Aims is a list of min(Expression) and max(Expression). Limit is none or time_out(Time, Status).
optimise(Aims, Search, Limit, OnSolution) :-
    maplist(objective, Aims, Objectives),
    arg(1, Search, Vars),
    '$new_best'(Best),
    Watch = watch(Objectives, Vars, OnSolution, Best, false),
    (   Limit = time_out(Time, Status) -> Wanted = one ; Time = none, Wanted = all ),
    '$anytime'(clpfd:in_order(Objectives, Wanted, Search, Watch), Time, Best, Outcome),
    (   Outcome = stopped(Cause, some(solution(_, Costs, Values)))
    ->  arg(5, Watch, Proved),
        report_stop(Cause, Proved, Costs),
        once(( Vars = Values, maplist(has_cost, Objectives, Costs) )),
        ( Proved == true -> Status = optimality ; Status = success )
    ;   Outcome == done
    ->  Proved = true, Status = optimality
    ;   Proved = false, Status = time_out
    ),
    note_optimality(Proved).

objective(Aim, objective(Direction, Expression, _Cost)) :- Aim =.. [Direction, Expression].

has_cost(objective(_, Expression, _), Cost) :- Expression #= Cost.

% Answers come in the order of the first objective, then of the second, and so on.
in_order([objective(Direction, Expression, Cost)|Objectives], Wanted, Search, Watch) :-
    Cost #= Expression,
    in_order(Direction, Cost, Objectives, Wanted, Search, Watch).

in_order(Direction, Cost, Objectives, Wanted, Search, Watch) :-
    arg(1, Search, Vars),
    outer_restarts(Search, Restart),
    Objective =.. [Direction, Cost],
    nb_setarg(5, Watch, false),
    branch_and_bound(improving(Search, Objective), Cost-Vars, Objective, Restart,
                     note_solution(Watch), Best-Values),
    (   ( Wanted == one -> ! ; true ),
        Cost = Best,
        (   Objectives == []
        ->  nb_setarg(5, Watch, true),
            answers_like(Wanted, Values, Search, Watch)
        ;   in_order(Objectives, Wanted, Search, Watch)
        )
    ;   ( Direction == min -> Cost #> Best ; Cost #< Best ),
        note_optimality(false),
        in_order(Direction, Cost, Objectives, Wanted, Search, Watch)
    ).

% Its answers include a best one.
improving(Search, Objective) :-
    (   arg(6, Search, free) -> walk(Search, [Objective]) ; walk(Search) ).

% The answers of the best cost, of which Values is one.
answers_like(one, Values, _, Watch) :- once(arg(2, Watch, Values)).
answers_like(all, Values, Search, _) :-
    (   may_come_first(Search) -> first_then_others(Values, Search) ; solutions(Search) ).

% With leftmost it does come first, and with the rules that SWI-Prolog lacks any order will do.
may_come_first(search(_, Selection, Order, _, Restart, Manner)) :-
    \+ ( memberchk(Selection, [first_fail, most_constrained, smallest, largest]),
         Order \== random, Restart == never, Manner == plain ).

% The search for a later objective begins with solutions that are no improvement.
note_solution(watch(Objectives, Vars, OnSolution, Best, _)) :-
    maplist(cost_now, Objectives, Costs, Key),
    (   arg(1, Best, some(solution(Earlier, _, _))), Earlier @=< Key
    ->  true
    ;   copy_term_nat(solution(Key, Costs, Vars), Solution),
        '$keep_best'(Best, Solution),
        announce(OnSolution)
    ).

cost_now(objective(Direction, Expression, Known), Cost, Key) :-
    (   integer(Known) -> Cost = Known ; Cost #= Expression ),
    (   var(Cost) -> Key = open ; Direction == min -> Key = Cost ; Key is -Cost ).

% A search within the goal is its own.
announce(none) :- !.
announce(Goal) :- \+ \+ ( b_setval('$search', []), ignore(Goal) ).

% What --json says of an answer. One optimisation that is not proved spoils it.
note_optimality(Proved) :-
    (   nb_current('$optimal', false) -> true ; b_setval('$optimal', Proved) ).

% For library(ccfd): Answer is Template at the best answer of Goal, or the best so far.
best_answer(Goal, Template, Objective, Answer) :-
    '$new_best'(Best),
    arg(1, Objective, Cost),
    '$anytime'(clpfd:branch_and_bound(Goal, Template, Objective, never,
                                      keep_answer(Best, Cost-Template), Answer),
               none, Best, Outcome),
    (   Outcome = stopped(Cause, some(Value-Answer))
    ->  report_stop(Cause, false, [Value]),
        note_optimality(false)
    ;   note_optimality(true)
    ).

keep_answer(Best, Term) :- copy_term_nat(Term, Copy), '$keep_best'(Best, Copy).

% Best is Template at the best answer of Goal by the Objective min(Cost) or max(Cost), or at the
% first answer if that is `none`. Each answer calls Note, and makes the searches within Goal look
% for a better one from where they are (wam/constraints/search/control.h).
branch_and_bound(Goal, Template, Objective, Restart, Note, Best) :-
    ( Objective =.. [Direction, Cost] -> note_bound(Direction, Cost) ; Direction = none ),
    Control = control(Cost, Direction, none, none),
    Found = found(none),
    \+ \+ restarting(Restart, Control, improve(Goal, Template, Control, Note, Found)),
    arg(1, Found, answer(Best)),
    (   Direction == none -> true ; arg(3, Control, Value), '$note_proof'(Value) ).

note_bound(Direction, Cost) :-
    (   \+ fd_var(Cost) -> Bound = Cost
    ;   Direction == min -> fd_inf(Cost, Bound)
    ;   fd_sup(Cost, Bound)
    ),
    '$begin_costs'(Bound).

restarting(Restart, Control, Goal) :-
    b_setval('$search', Control),
    fail_limit(Restart, Limit),
    nb_setarg(4, Control, Limit),
    catch(Goal, '$restart', fail).

improve(Goal, Template, Control, Note, Found) :-
    Control = control(Cost, Direction, _, _),
    (   call(Goal),
        has_improved,
        copy_term_nat(Template, Answer),
        nb_setarg(1, Found, answer(Answer)),
        nb_setarg(3, Control, Cost),
        '$note_cost'(Cost),
        call(Note),
        Direction == none
    ->  true
    ;   true
    ).

has_improved :-
    b_getval('$search', control(Cost, Direction, Best, _)),
    is_better(Direction, Cost, Best).

is_better(none, _, _).
is_better(min, Cost, Best) :- need_cost(Cost), ( Best == none -> true ; Cost < Best ).
is_better(max, Cost, Best) :- need_cost(Cost), ( Best == none -> true ; Cost > Best ).

need_cost(Cost) :-
    (   var(Cost)
    ->  labeling_error(instantiation_error,
                       'the objective is still open when the variables have their values')
    ;   must_be(integer, Cost)
    ).

% The fails that each attempt may take. They grow without end, so the search is complete.
fail_limit(never, none) :- !.
fail_limit(Policy, Limit) :- between(1, inf, Run), '$restart_fails'(Policy, Run, Limit).

% A program that asks for time_out/2 is told by its status.
report_stop(Cause, Proved, Costs) :-
    (   Cause == time_out -> true
    ;   Proved == true -> print_message(warning, '$order_not_proved'(Cause))
    ;   Costs = [Cost] -> print_message(warning, '$not_proved'(Cause-Cost))
    ;   print_message(warning, '$not_proved'(Cause-Costs))
    ).

:- multifile prolog:message//1.

prolog:message('$not_proved'(Cause-Cost)) -->
    { '$stop_text'(Cause, Text) },
    ['~w: ~w is the best so far, but it is not proved optimal'-[Text, Cost]].
prolog:message('$order_not_proved'(Cause)) -->
    { '$stop_text'(Cause, Text) },
    ['~w: this answer is optimal, but may not be the first of its cost'-[Text]].

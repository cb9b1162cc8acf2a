% labeling/2: its options, branch and bound, and restarts. The tree itself is walked in C.

%!  indomain(?Var)
%   Tries the values of a finite domain, upwards.
indomain(Var) :- system:indomain(Var).

%!  label(+Vars)
%   As labeling/2 with no options.
label(Vars) :- '$label'(Vars, input_order, up, step).

%!  labeling(+Options, +Vars)
%   Gives the variables values. `auto` leaves the way to FIDO. Other options choose the variable
%   (leftmost, ff, ffc, min, max, dom_wdeg, random_variable(Seed)), the value (up, down,
%   random_value(Seed)) and the branching (step, enum, bisect); ask for `learn`, restart(luby(Fails))
%   or restart(geometric(Fails, Factor)); and order the answers by min(Expression) and
%   max(Expression).
labeling(Options, Vars) :-
    must_be(list, Options),
    must_be(list, Vars),
    Settings = settings(Selection, Order, Branching, Restart, Manner),
    read_options(Options, Options, Settings, Objectives),
    setting(Manner, plain, M),
    (   M == free -> Usual = first_fail ; Usual = input_order ),
    setting(Selection, Usual, S), setting(Order, up, O), setting(Branching, step, B),
    setting(Restart, never, R),
    optimise(Objectives, search(Vars, S, O, B, R, M)).

% The setting that an option makes, by its place in settings/5, and the name that C knows it by.
option(leftmost, 1, input_order).
option(ff, 1, first_fail).
option(ffc, 1, most_constrained).
option(min, 1, smallest).
option(max, 1, largest).
option(dom_wdeg, 1, dom_w_deg).
option(random_variable(Seed), 1, random_order) :- set_random(seed(Seed)).
option(up, 2, up).
option(down, 2, down).
option(random_value(Seed), 2, random) :- set_random(seed(Seed)).
option(step, 3, step).
option(enum, 3, enum).
option(bisect, 3, bisect).
option(restart(Policy), 4, Policy) :- must_be(ground, Policy), is_restart_policy(Policy).
option(learn, 5, learn).
option(auto, 5, free).

is_restart_policy(luby(Fails)) :- must_be(positive_integer, Fails).
is_restart_policy(geometric(Fails, Factor)) :-
    must_be(positive_integer, Fails), must_be(number, Factor), Factor > 1.

read_options([], _, _, []).
read_options([Option|Options], All, Settings, Objectives) :-
    (   var(Option)
    ->  instantiation_error(Option)
    ;   ( Option = min(_) ; Option = max(_) )
    ->  Objectives = [Option|Rest]
    ;   Option == learn, member(Other, All), Other == auto
    ->  Objectives = Rest
    ;   option(Option, Place, Value)
    ->  arg(Place, Settings, Setting),
        (   var(Setting) -> Setting = Option-Value
        ;   Setting = Option-_ -> domain_error(nonrepeating_labeling_options, All)
        ;   domain_error(consistent_labeling_options, All)
        ),
        Objectives = Rest
    ;   Option == upto_ground
    ->  Objectives = Rest
    ;   domain_error(labeling_option, Option)
    ),
    read_options(Options, All, Settings, Rest).

setting(Setting, Default, Value) :- ( var(Setting) -> Value = Default ; Setting = _-Value ).

walk(search(Vars, Selection, Order, Branching, _, plain)) :-
    !,
    '$label'(Vars, Selection, Order, Branching).
walk(Search) :-
    walk(Search, []).

% The search that learns does its own restarts.
walk(search(Vars, Selection, Order, Branching, Restart, Manner), Options) :-
    '$must_be_finite'(Vars),
    value_choice(Branching, Order, Choice),
    restart_options(Restart, Options, All),
    '$search'([phase(Vars, Selection, Choice)], [Manner|All]).

value_choice(Branching, Order, Choice) :-
    (   Branching == bisect
    ->  memberchk(Order-Choice, [up-indomain_split, down-indomain_reverse_split,
                                 random-indomain_split_random])
    ;   memberchk(Order-Choice, [up-indomain_min, down-indomain_max, random-indomain_random])
    ).

restart_options(never, Options, Options).
restart_options(luby(Fails), Options, [restart(luby(Fails))|Options]).
restart_options(geometric(Fails, Factor), Options, [restart(geometric(Factor, Fails))|Options]).

% The restarts that are made here.
outer_restarts(search(_, _, _, _, Restart, Manner), Outer) :-
    (   Manner == plain -> Outer = Restart ; Outer = never ).

% Its answers include a best one.
improving(Search, Objective) :-
    (   arg(6, Search, free) -> walk(Search, [Objective]) ; walk(Search) ).

% Answers come in the order of the first objective, then of the second, and so on.
optimise([], Search) :-
    outer_restarts(Search, Restart),
    (   Restart == never
    ->  walk(Search)
    ;   arg(1, Search, Vars),
        best_answer(walk(Search), Vars, none, Restart, Values, _),
        first_then_others(Values, Search)
    ).
optimise([Objective|Objectives], Search) :-
    Objective =.. [Direction, Expression],
    Cost #= Expression,
    optimise(Direction, Cost, Objectives, Search).

optimise(Direction, Cost, Objectives, Search) :-
    arg(1, Search, Vars),
    outer_restarts(Search, Restart),
    Objective =.. [Direction, Cost],
    best_answer(improving(Search, Objective), Cost-Vars, Objective, Restart, Best-Values, Proved),
    (   Proved == false
    ->  Cost-Vars = Best-Values
    ;   Cost = Best,
        answers_like(Values, Objectives, Search)
    ;   ( Direction == min -> Cost #> Best ; Cost #< Best ),
        optimise(Direction, Cost, Objectives, Search)
    ).

% The answers of the best cost, of which Values is one. If the time ends before another is found,
% that one is given.
answers_like(Values, Objectives, Search) :-
    arg(1, Search, Vars),
    (   Objectives == [], may_come_first(Search)
    ->  first_then_others(Values, Search)
    ;   Answered = answered(false),
        catch(optimise(Objectives, Search), time_limit_exceeded, Late = true),
        (   var(Late)
        ->  nb_setarg(1, Answered, true)
        ;   arg(1, Answered, false)
        ->  print_message(warning, '$time_is_up'),
            Vars = Values
        ;   throw(time_limit_exceeded)
        )
    ).

% With leftmost it does come first, and with the rules that SWI-Prolog lacks any order will do.
may_come_first(search(_, Selection, Order, _, Restart, Manner)) :-
    \+ ( memberchk(Selection, [first_fail, most_constrained, smallest, largest]),
         Order \== random, Restart == never, Manner == plain ).

first_then_others(Values, Search) :-
    arg(1, Search, Vars),
    (   Vars = Values
    ;   walk(Search), Vars \== Values
    ).

% Best is Template at the best answer of Goal by the Objective min(Cost) or max(Cost), or at the
% first answer if that is `none`. Each answer makes the searches within Goal look for a better one
% from where they are (wam/constraints/search/control.h). Proved is false if the time limit cut that short.
best_answer(Goal, Template, Objective, Restart, Best, Proved) :-
    ( Objective =.. [Direction, Cost] -> true ; Direction = none ),
    Control = control(Cost, Direction, none, none),
    Found = found(none),
    catch(( \+ \+ restarting(Restart, Control, improve(Goal, Template, Control, Found)),
            Proved = true
          ),
          time_limit_exceeded,
          Proved = false),
    (   Proved == true
    ->  true
    ;   arg(1, Found, none)
    ->  throw(time_limit_exceeded)
    ;   arg(3, Control, Value),
        print_message(warning, '$not_proved'(Value))
    ),
    arg(1, Found, answer(Best)).

restarting(Restart, Control, Goal) :-
    b_setval('$search', Control),
    fail_limit(Restart, Limit),
    nb_setarg(4, Control, Limit),
    catch(Goal, '$restart', fail).

improve(Goal, Template, Control, Found) :-
    Control = control(Cost, Direction, _, _),
    (   call(Goal),
        has_improved,
        copy_term_nat(Template, Answer),
        nb_setarg(1, Found, answer(Answer)),
        nb_setarg(3, Control, Cost),
        Direction == none
    ->  true
    ;   true
    ).

has_improved :-
    b_getval('$search', control(Cost, Direction, Best, _)),
    is_better(Direction, Cost, Best).

is_better(none, _, _).
is_better(min, Cost, Best) :- must_be(integer, Cost), ( Best == none -> true ; Cost < Best ).
is_better(max, Cost, Best) :- must_be(integer, Cost), ( Best == none -> true ; Cost > Best ).

% The fails that each attempt may take. They grow without end, so the search is complete.
fail_limit(never, none).
fail_limit(luby(Fails), Limit) :-
    between(1, inf, N), '$luby'(N, Factor), Limit is Fails * Factor.
fail_limit(geometric(Fails, Factor), Limit) :-
    between(0, inf, N), Limit is integer(Fails * Factor ** N).

:- multifile prolog:message//1.

prolog:message('$not_proved'(Cost)) -->
    ['the time limit is reached: ~d is the best so far, but it is not proved optimal'-[Cost]].
prolog:message('$time_is_up') -->
    ['the time limit is reached: this answer is the best so far, and its order is not proved'-[]].

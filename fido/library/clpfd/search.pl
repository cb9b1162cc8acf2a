% labeling/2: its options, branch and bound, and restarts. The tree itself is walked in C.

%!  indomain(?Var)
%   Tries the values of a finite domain, upwards.
indomain(Var) :- system:indomain(Var).

%!  label(+Vars)
%   As labeling/2 with no options.
label(Vars) :- '$label'(Vars, 0, 0, 0).

%!  labeling(+Options, +Vars)
%   Gives the variables values. Options choose the variable (leftmost, ff, ffc, min, max, dom_wdeg,
%   random_variable(Seed)), the value (up, down, random_value(Seed)) and the branching (step, enum,
%   bisect); ask for restart(luby(Fails)) or restart(geometric(Fails, Factor)); and order the
%   answers by min(Expression) and max(Expression).
labeling(Options, Vars) :-
    must_be(list, Options),
    must_be(list, Vars),
    Settings = settings(Selection, Order, Branching, Restart),
    read_options(Options, Options, Settings, Objectives),
    setting(Selection, 0, S), setting(Order, 0, O), setting(Branching, 0, B),
    setting(Restart, never, R),
    optimise(Objectives, search(Vars, S, O, B, R)).

% The setting that an option makes, by its place in settings/4, and the number that C knows it by.
option(leftmost, 1, 0).
option(ff, 1, 1).
option(ffc, 1, 2).
option(min, 1, 3).
option(max, 1, 4).
option(dom_wdeg, 1, 5).
option(random_variable(Seed), 1, 6) :- set_random(seed(Seed)).
option(up, 2, 0).
option(down, 2, 1).
option(random_value(Seed), 2, 2) :- set_random(seed(Seed)).
option(step, 3, 0).
option(enum, 3, 1).
option(bisect, 3, 2).
option(restart(Policy), 4, Policy) :- must_be(ground, Policy), is_restart_policy(Policy).

is_restart_policy(luby(Fails)) :- must_be(positive_integer, Fails).
is_restart_policy(geometric(Fails, Factor)) :-
    must_be(positive_integer, Fails), must_be(number, Factor), Factor > 1.

read_options([], _, _, []).
read_options([Option|Options], All, Settings, Objectives) :-
    (   var(Option)
    ->  instantiation_error(Option)
    ;   ( Option = min(_) ; Option = max(_) )
    ->  Objectives = [Option|Rest]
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

walk(search(Vars, Selection, Order, Branching, _)) :- '$label'(Vars, Selection, Order, Branching).

% Answers come in the order of the first objective, then of the second, and so on.
optimise([], Search) :-
    Search = search(Vars, _, _, _, Restart),
    (   Restart == never
    ->  walk(Search)
    ;   best_answer(walk(Search), Vars, none, Restart, Values, _),
        first_then_others(Values, Search)
    ).
optimise([Objective|Objectives], Search) :-
    Objective =.. [Direction, Expression],
    Cost #= Expression,
    optimise(Direction, Cost, Objectives, Search).

optimise(Direction, Cost, Objectives, Search) :-
    Search = search(Vars, _, _, _, Restart),
    Objective =.. [Direction, Cost],
    best_answer(walk(Search), Cost-Vars, Objective, Restart, Best-Values, Proved),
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
    Search = search(Vars, _, _, _, _),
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
may_come_first(search(_, Selection, Order, _, Restart)) :-
    \+ ( between(1, 4, Selection), Order < 2, Restart == never ).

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
    between(1, inf, N), luby(N, Factor), Limit is Fails * Factor.
fail_limit(geometric(Fails, Factor), Limit) :-
    between(0, inf, N), Limit is integer(Fails * Factor ** N).

% 1 1 2 1 1 2 4 1 1 2 1 1 2 4 8 ...
luby(N, Factor) :-
    Half is 1 << msb(N),
    (   N =:= 2 * Half - 1 -> Factor = Half ; Earlier is N - Half + 1, luby(Earlier, Factor) ).

:- multifile prolog:message//1.

prolog:message('$not_proved'(Cost)) -->
    ['the time limit is reached: ~d is the best so far, but it is not proved optimal'-[Cost]].
prolog:message('$time_is_up') -->
    ['the time limit is reached: this answer is the best so far, and its order is not proved'-[]].

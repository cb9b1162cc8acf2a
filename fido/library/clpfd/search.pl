% labeling/2 and its options. The tree itself is walked in C.
%
% A Search is search(Vars, Selection, Order, Branching, Restart, Manner).

:- meta_predicate labeling(:, +).

%!  indomain(?Var)
%   Tries the values of a finite domain, upwards.
indomain(Var) :- system:indomain(Var).

%!  label(+Vars)
%   As labeling/2 with no options.
label(Vars) :-
    (   why:is_deciding -> labeling([], Vars) ; '$label'(Vars, input_order, up, step) ).

%!  labeling(:Options, +Vars)
%   Gives the variables values. `auto` leaves the way to FIDO. Other options choose the variable
%   (leftmost, ff, ffc, min, max, dom_wdeg, random_variable(Seed)), the value (up, down,
%   random_value(Seed)) and the branching (step, enum, bisect); ask for `learn`, restart(luby(Fails))
%   or restart(geometric(Fails, Factor)); order the answers by min(Expression), max(Expression) and
%   preferred(Costs); and set time_out(Milliseconds, Status), on_solution(Goal) and workers(Count).
labeling(Qualified, Vars) :-
    strip_module(Qualified, Module, Options),
    need_list(Options, 'the options are not a whole list'),
    need_list(Vars, 'the variables are not a whole list'),
    Settings = settings(Selection, Order, Branching, Restart, Manner, Timing, Watcher, Crew),
    read_options(Options, Options, Settings, Wishes),
    setting(Manner, plain, M),
    (   M == free -> Usual = first_fail ; Usual = input_order ),
    setting(Selection, Usual, S), setting(Order, up, O), setting(Branching, step, B),
    setting(Restart, never, R), setting(Timing, none, Limit),
    (   var(Watcher) -> OnSolution = none ; Watcher = _-Goal, OnSolution = Module:Goal ),
    aims(Wishes, M, Aims, Flags),
    (   Flags == [] -> All = Vars ; append(Vars, Flags, All) ),
    Search = search(All, S, O, B, R, M),
    (   var(Crew)
    ->  search(Aims, Search, Limit, OnSolution)
    ;   Crew = _-Workers,
        '$with_workers'(Workers, clpfd:search(Aims, Search, Limit, OnSolution))
    ).

need_list(Term, Remark) :-
    '$skip_list'(_, Term, Tail),
    (   Tail == [] -> true
    ;   var(Tail) -> labeling_error(instantiation_error, Remark)
    ;   labeling_error(type_error(list, Term), _)
    ).

labeling_error(Formal, Remark) :- throw(error(Formal, context(labeling/2, Remark))).

% The flags of soft constraints are labelled last, in case the variables leave any open.
aims([], _, [], []).
aims([Wish|Wishes], Manner, Aims, Flags) :-
    (   Wish = preferred(Costs)
    ->  rank_costs(Costs, Flags),
        rank_aims(Manner, Costs, Own),
        append(Own, Rest, Aims),
        aims(Wishes, Manner, Rest, _)
    ;   Aims = [Wish|Rest],
        aims(Wishes, Manner, Rest, Flags)
    ).

search(Aims, Search, Limit, _) :-
    why:is_deciding,
    !,
    Search = search(Vars, Selection, Order, Branching, _, _),
    value_choice(Branching, Order, Choice),
    why:decide(Vars, Selection, Choice),
    (   Limit = time_out(_, Status)
    ->  ( Aims == [] -> Status = success ; Status = optimality )
    ;   true
    ).
search([], Search, Limit, OnSolution) :-
    !,
    (   Limit = time_out(Time, Status)
    ->  '$new_best'(Best),
        '$anytime'(clpfd:solutions(Search), Time, Best, Outcome),
        ( Outcome == done -> announce(OnSolution), Status = success ; Status = time_out )
    ;   OnSolution == none
    ->  solutions(Search)
    ;   solutions(Search),
        announce(OnSolution)
    ).
search(Aims, Search, Limit, OnSolution) :-
    optimise(Aims, Search, Limit, OnSolution).

% The setting that an option makes, by its place in settings/8, and the name that C knows it by.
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
option(time_out(Time, Status), 6, time_out(Time, Status)) :- must_be(nonneg, Time).
option(on_solution(Goal), 7, Goal) :- must_be(callable, Goal).
option(workers(Count), 8, Count) :- '$must_be_workers'(Count).

is_restart_policy(luby(Fails)) :- must_be(positive_integer, Fails).
is_restart_policy(geometric(Fails, Factor)) :-
    must_be(positive_integer, Fails), must_be(number, Factor), Factor > 1.

read_options([], _, _, []).
read_options([Option|Options], All, Settings, Objectives) :-
    (   var(Option)
    ->  labeling_error(instantiation_error, 'an option is unbound')
    ;   ( Option = min(_) ; Option = max(_) ; Option = preferred(_) )
    ->  Objectives = [Option|Rest]
    ;   Option == learn, member(Other, All), Other == auto
    ->  Objectives = Rest
    ;   checked_option(Option, Place, Value)
    ->  arg(Place, Settings, Setting),
        (   var(Setting) -> Setting = Option-Value
        ;   Setting = Option-_
        ->  labeling_error(domain_error(nonrepeating_labeling_options, All), _)
        ;   labeling_error(domain_error(consistent_labeling_options, All), _)
        ),
        Objectives = Rest
    ;   Option == upto_ground
    ->  Objectives = Rest
    ;   labeling_error(domain_error(labeling_option, Option), _)
    ),
    read_options(Options, All, Settings, Rest).

checked_option(Option, Place, Value) :-
    (   atom(Option)
    ->  option(Option, Place, Value)
    ;   catch(option(Option, Place, Value), error(Formal, _),
              (   functor(Option, Name, Arity),
                  format(atom(Remark), "in the option ~w/~d", [Name, Arity]),
                  labeling_error(Formal, Remark)
              ))
    ).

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

restart_options(never, Options, Options) :- !.
restart_options(Policy, Options, [restart(Policy)|Options]).

% The restarts that are made here.
outer_restarts(search(_, _, _, _, Restart, Manner), Outer) :-
    (   Manner == plain -> Outer = Restart ; Outer = never ).

solutions(Search) :-
    outer_restarts(Search, Restart),
    (   Restart == never
    ->  walk(Search)
    ;   arg(1, Search, Vars),
        branch_and_bound(walk(Search), Vars, none, Restart, true, Values),
        first_then_others(Values, Search)
    ).

first_then_others(Values, Search) :-
    arg(1, Search, Vars),
    (   Vars = Values
    ;   walk(Search), Vars \== Values
    ).

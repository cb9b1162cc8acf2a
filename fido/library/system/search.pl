% The search that can learn (wam/constraints/search/search.h).

% Phases is a list of phase(Vars, Selection, Choice), with MiniZinc's names. Options are
%   min(Cost), max(Cost)  each answer is better than the last, and binds the inner variables too
%   rest(Vars)            these and the inner variables get values, but tell no answers apart
%   free                  search in any way
%   learn                 always learn, and give the answers of plain search
%   from(Pairs)           take over from a plain search that has reached these Var-Value pairs
%   plain, patient        stand in for labeling.c: never learn, or only when stuck
%   restart(Policy)       constant(Fails), linear(Fails), luby(Fails) or geometric(Fails, Factor)
%   hint(Vars, Values)    try these first
%   restless, favour(Kind)  for tests: runs of a few fails, and most of them `relaxed` or by `cores`
'$search'(Phases, Options) :-
    setup_call_cleanup('$open_search'(Search),
                       ( '$plan_crew'(Search), '$run_search'(Search, Phases, Options) ),
                       '$close_search'(Search)).

% Searches within Goal have so many workers (wam/constraints/workers/crew.h).
'$with_workers'(Workers, Goal) :-
    (   nb_current('$workers', Outer) -> true ; Outer = [] ),
    b_setval('$workers', Workers),
    call(Goal),
    b_setval('$workers', Outer).

% How a ball gets from a worker to the program.
'$ball_text'(Ball, Text) :-
    (   nonvar(Text)
    ->  term_string(Ball, Text, [module(system), double_quotes(string)])
    ;   copy_term_nat(Ball, Plain),
        format(atom(Text), "~k", [Plain])
    ).

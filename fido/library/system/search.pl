% The search that can learn (wam/constraints/search/search.h).

% Phases is a list of phase(Vars, Selection, Choice), with MiniZinc's names. Options are
%   min(Cost), max(Cost)  each answer is better than the last, and binds the inner variables too
%   rest(Vars)            these and the inner variables get values, but tell no answers apart
%   free                  search in any way
%   learn                 always learn, and give the answers of plain search
%   from(Pairs)           take over from a plain search that has reached these Var-Value pairs
%   plain, patient        stand in for labeling.c: never learn, or only when stuck
%   restart(Policy)       constant(Fails), linear(Fails), luby(Fails) or geometric(Factor, Fails)
%   hint(Vars, Values)    try these first
'$search'(Phases, Options) :-
    setup_call_cleanup('$open_search'(Search),
                       '$run_search'(Search, Phases, Options),
                       '$close_search'(Search)).

% The harness that every propagator goes through, on small random domains.
%
%   propagator(Consistency, Variables, Constraint, Test)
%
% Test says of integers whether Constraint holds. Each of Variables is X, whose values lie around 0
% and now and then far off; or X-Low..High, whose values lie there; or X-wide, always in part far
% off. Consistency is what must be true after each change:
%
%   domain     every value that is left belongs to a solution
%   intervals  so does every bound, if the holes in the other domains are ignored
%   forward    as `domain`, once one variable is left
%   bounds     both `intervals` and `forward`
%   checking   nothing, until all are bound
%
% Searches that learn must find the same solutions, and every reason that they are given is checked:
% no solution may satisfy its premises and not its conclusion.
%
% bounded(Constraint) marks one that needs its domains before it is posted. The environment variable
% TRIALS asks for a longer run.
:- module(harness, [propagator/4]).
:- use_module(library(clpfd)).

:- meta_predicate propagator(+, +, :, 0).

propagator(Consistency, Variables, Constraint, Test) :-
    ( getenv('TRIALS', Text) -> atom_number(Text, Trials) ; Trials = 100 ),
    forall(between(1, Trials, Seed), trial(Seed, Consistency, Variables, Constraint, Test)).

trial(Seed, Claim, Specifications, Module:Marked, Test) :-
    set_random(seed(Seed)),
    ( Marked = bounded(Goal) -> Early = false ; Goal = Marked, Early = true ),
    length(Specifications, Count),
    Size is max(2, min(7, truncate(400 ** (1 / Count)))),
    maplist(random_domain(Size), Specifications, Vars, Domains),
    random_alias(Vars, Alias),
    ( Alias == true -> Consistency = Claim ; Consistency = checking ),
    findall(Vars, ( Alias, maplist(member, Vars, Domains), once(Test) ), Solutions),
    Trial = trial(Vars, Domains, Module:Goal, Alias, Solutions),
    forall(law(Early, Consistency, Test, Law),
           (   holds(Law, Trial)
           ->  true
           ;   format("# seed ~d breaks ~q~n# ~q~n", [Seed, Law, Trial]), fail
           )).

random_domain(Size, Specification, Var, Domain) :-
    (   var(Specification) -> Var = Specification, random_member(Kind, [near, near, near, wide])
    ;   Specification = Var-Kind
    ),
    random_between(1, Size, Least),
    random_between(Least, Size, Length),
    length(Values, Length),
    maplist(random_value(Kind), Values),
    sort(Values, Domain).

random_value(near, Value) :- random_between(-4, 5, Value).
random_value(wide, Value) :-
    random_member(Centre, [0, 0, 0, 0, 64, -64, 130, 9000]),
    random_between(-2, 2, Offset),
    Value is Centre + Offset.
random_value(Low..High, Value) :- random_between(Low, High, Value).

random_alias(Vars, Alias) :-
    (   maybe(0.25), random_select(X, Vars, Others), random_member(Y, Others)
    ->  Alias = (X = Y)
    ;   Alias = true
    ).

law(_, _, _, solutions([alias, domains, post])).
law(_, _, _, solutions([domains, post, alias, collect])).
law(true, _, _, solutions([post, alias, domains])).
law(_, _, _, solutions([alias, bind, post])).
law(_, _, _, copies).
law(_, _, _, reasons(learn)).
law(_, _, _, reasons(auto)).
law(_, Consistency, Test, narrowing(Consistency, Test)).

holds(solutions(Steps), Trial) :-
    Trial = trial(Vars, _, _, _, Solutions),
    findall(Vars, ( maplist(step(Trial), Steps), label(Vars) ), Solutions).
holds(copies, Trial) :-
    Trial = trial(Vars, _, _, _, Solutions),
    \+ ( maplist(step(Trial), [domains, post, alias]),
         \+ ( copy_term(Vars, Copy), findall(Copy, label(Copy), Solutions),
              copy_term(Vars, Plain, Goals),
              findall(Plain, ( maplist(call, Goals), label(Plain) ), Solutions)
            )
       ).
holds(reasons(Kind), Trial) :-
    Trial = trial(Vars, Domains, _, _, Solutions),
    set_prolog_flag(check_reasons, true),
    findall(Vars, ( maplist(step(Trial), [domains, post, alias]),
                    foldl(questions, Vars, Domains, Questions, Vars),
                    random_permutation(Questions, Shuffled),
                    learning_search(Kind, Shuffled)
                  ), Found),
    msort(Found, Solutions).
holds(narrowing(Consistency, Test), Trial) :-
    Trial = trial(Vars, _, _, _, Solutions),
    \+ \+ (   maplist(step(Trial), [alias, domains, post])
          ->  narrowing(Consistency, Test, Vars, Solutions)
          ;   Solutions == []
          ).

% Deciding these flags takes a search through all kinds of domains.
questions(Var, Domain, [Same, Below|Questions], Questions) :-
    random_member(Value, Domain),
    random_member(Bound, Domain),
    Same #<==> Var #= Value,
    Below #<==> Var #=< Bound.

learning_search(learn, Vars) :- labeling([learn], Vars).
learning_search(auto, Vars) :- '$search'([phase(Vars, input_order, indomain_max)], [restless, free]).

step(trial(_, _, _, Alias, _), alias) :- call(Alias).
step(trial(Vars, Domains, _, _, _), domains) :- maplist(in, Vars, Domains).
step(trial(Vars, Domains, _, _, _), bind) :- maplist(member, Vars, Domains).
step(trial(_, _, Goal, _, _), post) :- call(Goal).
step(_, collect) :- garbage_collect.

% Narrows a variable at random, and goes on from there; then from here again, twice over at first.
narrowing(Consistency, Test, Vars, Solutions) :-
    maplist(values, Vars, Before),
    forall(member(Solution, Solutions), maplist(memberchk, Solution, Before)),
    is_consistent(Consistency, Test, Vars, Before, Solutions),
    term_variables(Vars, Open),
    (   Open == []
    ->  Solutions == [Vars]
    ;   forall(( true ; maybe(0.3) ), narrow(Consistency, Test, Vars, Open, Solutions)),
        maplist(values, Vars, Before)
    ).

narrow(Consistency, Test, Vars, Open, Solutions) :-
    random_member(Var, Open),
    values(Var, Values),
    random_member(Value, Values),
    random_member(Relation, [#=, #\=, #\=, #<, #>]),
    once(( nth1(Place, Vars, Same), Same == Var )),
    include(fits(Place, Relation, Value), Solutions, Left),
    (   call(Relation, Var, Value)
    ->  narrowing(Consistency, Test, Vars, Left)
    ;   Left == []
    ).

fits(Place, Relation, Value, Solution) :- nth1(Place, Solution, Own), call(Relation, Own, Value).

values(Var, Values) :- fd_set(Var, Set), fdset_to_list(Set, Values).

is_consistent(checking, _, _, _, _).
is_consistent(forward, Test, Vars, Domains, Solutions) :-
    (   term_variables(Vars, [_])
    ->  is_consistent(domain, Test, Vars, Domains, Solutions)
    ;   true
    ).
is_consistent(domain, _, _, Domains, Solutions) :-
    transpose(Solutions, Columns),
    maplist(sort, Columns, Domains).
is_consistent(bounds, Test, Vars, Domains, Solutions) :-
    is_consistent(forward, Test, Vars, Domains, Solutions),
    is_consistent(intervals, Test, Vars, Domains, Solutions).
is_consistent(intervals, Test, Vars, Domains, _) :-
    copy_term_nat(Vars-Test, Plain-PlainTest),
    forall(( nth1(Place, Domains, Domain), ( Domain = [Bound|_] ; last(Domain, Bound) ) ),
           ( nth1(Place, Plain, Bound), maplist(within, Domains, Plain), PlainTest )).

within(Domain, Value) :- Domain = [Low|_], last(Domain, High), between(Low, High, Value).

% The harness that every propagator goes through, on small random domains.
%
%   check_propagator(Consistency, Variables, Constraint, Test)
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
% bounded(Constraint) marks one that needs its domains before it is posted.
:- module(propagator_harness, [check_propagator/4, check_propagator/5]).
:- use_module(library(clpfd)).

:- meta_predicate check_propagator(+, +, :, 0), check_propagator(+, +, :, 0, +).

%!  check_propagator(+Consistency, +Variables, :Constraint, :Test)
%   On 100 random domains, Constraint has the solutions of Test and prunes as Consistency says: domain,
%   intervals, forward, bounds or checking. If not, this prints a small counter-example and fails.
check_propagator(Consistency, Variables, Constraint, Test) :-
    check_propagator(Consistency, Variables, Constraint, Test, 100).

%!  check_propagator(+Consistency, +Variables, :Constraint, :Test, +Trials)
%   The same, on so many domains.
check_propagator(Consistency, Variables, Constraint, Test, Trials) :-
    must_be(oneof([domain, intervals, forward, bounds, checking]), Consistency),
    must_be(list, Variables),
    (   Variables == [] -> domain_error(non_empty_list, Variables) ; true ),
    must_be(positive_integer, Trials),
    current_prolog_flag(check_reasons, Checked),
    getrand(Random),
    setup_call_cleanup(
        set_prolog_flag(check_reasons, true),
        forall(between(1, Trials, Seed), trial(Seed, Consistency, Variables, Constraint, Test)),
        ( set_prolog_flag(check_reasons, Checked), setrand(Random) )).

trial(Seed, Claim, Specifications, Module:Marked, Test) :-
    set_random(seed(Seed)),
    ( Marked = bounded(Goal) -> Early = false ; Goal = Marked, Early = true ),
    length(Specifications, Count),
    Size is max(2, min(7, truncate(400 ** (1 / Count)))),
    maplist(random_domain(Size), Specifications, Vars, Domains),
    random_alias(Vars, Alias),
    ( Alias == true -> Consistency = Claim ; Consistency = checking ),
    Case = case(Vars, Module:Goal, Test, Alias),
    prepared(Case, Domains, Trial),
    forall(law(Early, Consistency, Test, Law),
           (   fault(Law, Trial, Fault) -> report(Case, Law, Domains, Fault), fail ; true )).

prepared(case(Vars, Goal, Test, Alias), Domains, trial(Vars, Domains, Goal, Alias, Solutions)) :-
    findall(Vars, ( Alias, maplist(member, Vars, Domains), once(Test) ), Solutions).

% Each law throws broken(Fault) if it does not hold.
fault(Law, Trial, Fault) :-
    catch(( \+ holds(Law, Trial), Ball = broken(unexplained) ), Ball, true),
    (   Ball = broken(Fault) -> true
    ;   Ball = error(wrong_reason(_, _, Conclusion, Premises), _)
    ->  Fault = reason(Conclusion, Premises)
    ;   throw(Ball)
    ).

expect(Goal, Fault) :- ( Goal -> true ; throw(broken(Fault)) ).

same_solutions(Found, Solutions) :-
    (   Found == Solutions -> true
    ;   member(Lost, Solutions), \+ memberchk(Lost, Found) -> throw(broken(lost(Lost)))
    ;   member(Wrong, Found), \+ memberchk(Wrong, Solutions) -> throw(broken(accepted(Wrong)))
    ;   throw(broken(repeated))
    ).

% Takes values away, one at a time, for as long as the law still breaks.
shrunk(Case, Law, Domains, Fault, Least, LeastFault) :-
    (   nth1(Place, Domains, Domain, Others),
        Domain = [_, _|_],
        select(_, Domain, Fewer),
        nth1(Place, Smaller, Fewer, Others),
        prepared(Case, Smaller, Trial),
        between(1, 3, _),
        fault(Law, Trial, Next)
    ->  shrunk(Case, Law, Smaller, Next, Least, LeastFault)
    ;   Least = Domains, LeastFault = Fault
    ).

report(Case, Law, Domains, Fault) :-
    shrunk(Case, Law, Domains, Fault, Least, LeastFault),
    copy_term_nat(Case, case(Vars, _:Goal, _, Alias)),
    numbervars(Vars-Goal, 0, _),
    maplist([Var, Domain, Var in Domain]>>true, Vars, Least, Given),
    (   Alias == true -> Facts = Given ; append(Given, [Alias], Facts) ),
    (   Law = solutions(Steps) -> true ; Steps = [] ),
    print_message(warning, '$counter_example'(Goal, Facts, Steps, Vars, LeastFault)).

prolog:message('$counter_example'(Goal, Facts, Steps, Vars, Fault)) -->
    [ "~p ~@"-[Goal, propagator_harness:write_fault(Fault, Vars)], nl,
      "  with ~@~@"-[propagator_harness:write_facts(Facts), propagator_harness:write_steps(Steps)] ].

write_fault(lost(Values), Vars) :- format("loses the solution ~p", [Vars = Values]).
write_fault(accepted(Values), Vars) :- format("accepts ~p, though the test fails", [Vars = Values]).
write_fault(repeated, _) :- write('gives a solution twice').
write_fault(weak(Claim, Domains), Vars) :-
    format("prunes less than `~w` asks: it leaves ~p in ~p", [Claim, Vars, Domains]).
write_fault(reason(Conclusion, Premises), _) :-
    format("gives a wrong reason: ~p does not follow from ~p", [Conclusion, Premises]).
write_fault(unexplained, _) :- write('is not undone by backtracking, or cannot be copied').

write_facts([Fact|Facts]) :- print(Fact), forall(member(Next, Facts), format(", ~p", [Next])).

write_steps(Steps) :-
    (   Steps = [post|_] -> write(', posted before the domains')
    ;   memberchk(bind, Steps) -> write(', posted after the values')
    ;   true
    ).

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
    findall(Vars, ( maplist(step(Trial), Steps), label(Vars) ), Found),
    same_solutions(Found, Solutions).
holds(copies, Trial) :-
    Trial = trial(Vars, _, Module:_, _, Solutions),
    forall(maplist(step(Trial), [domains, post, alias]),
           (   copy_term(Vars, Copy),
               findall(Copy, label(Copy), Solutions),
               copy_term(Vars, Plain, Goals),
               (   maplist(is_defined(Module), Goals)
               ->  findall(Plain, ( maplist(call_in(Module), Goals), label(Plain) ), Solutions)
               ;   true
               )
           )).
holds(reasons(Kind), Trial) :-
    Trial = trial(Vars, Domains, _, _, Solutions),
    findall(Vars, ( maplist(step(Trial), [domains, post, alias]),
                    foldl(questions, Vars, Domains, Questions, Vars),
                    random_permutation(Questions, Shuffled),
                    learning_search(Kind, Shuffled)
                  ), Found),
    msort(Found, Sorted),
    same_solutions(Sorted, Solutions).
holds(narrowing(Consistency, Test), Trial) :-
    Trial = trial(Vars, _, _, _, Solutions),
    \+ \+ (   maplist(step(Trial), [alias, domains, post])
          ->  narrowing(Consistency, Test, Vars, Solutions)
          ;   same_solutions([], Solutions)
          ).

% A propagator in Prolog may show a term that is no predicate.
is_defined(Module, Goal) :- predicate_property(Module:Goal, defined).
call_in(Module, Goal) :- Module:Goal.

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
    forall(member(Solution, Solutions),
           expect(maplist(memberchk, Solution, Before), lost(Solution))),
    expect(is_consistent(Consistency, Test, Vars, Before, Solutions), weak(Consistency, Before)),
    term_variables(Vars, Open),
    (   Open == []
    ->  same_solutions([Vars], Solutions)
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
    ;   same_solutions([], Left)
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

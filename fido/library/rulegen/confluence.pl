% The critical-pair test, and the making of simplification rules with it.

%!  confluent(+Rules)
%!  confluent(+Rules, +Options)
%   All critical pairs of the rules join. It is an error if that is still open for one of them after
%   steps(N) rule firings, by default 200.
confluent(Rules) :- confluent(Rules, []).
confluent(Terms, Options) :-
    step_bound(Options, Steps),
    parse_rules(Terms, Rules, Symmetries),
    with_program(Rules, Symmetries, all_join(_, Steps, Verdict)),
    holds(Verdict, Steps).

holds(yes, _).
holds(undecided(Goal), Steps) :- throw(error(confluence_undecided(Goal, Steps), _)).

%!  unjoinable_pairs(+Rules, -Pairs)
%!  unjoinable_pairs(+Rules, +Options, -Pairs)
%   Pairs has a pair(Goal, Rule1-End1, Rule2-End2) for each critical pair that does not join. An End
%   is the goal that Goal comes to if that rule fires first, or `undecided` after steps(N) firings.
unjoinable_pairs(Rules, Pairs) :- unjoinable_pairs(Rules, [], Pairs).
unjoinable_pairs(Terms, Options, Pairs) :-
    step_bound(Options, Steps),
    parse_rules(Terms, Rules, Symmetries),
    with_program(Rules, Symmetries,
                 findall(Pair, ( unjoined(_, Steps, Raw), readable_pair(Raw, Rules, Pair) ), All)),
    distinct_variants(All, Pairs).

step_bound(Options, Steps) :-
    must_be(list, Options),
    forall(( member(Option, Options), Option \= steps(_) ), domain_error(confluence_option, Option)),
    option(steps(Steps), Options, 200),
    must_be(positive_integer, Steps).

% Verdict is yes, no or undecided(Goal), for the critical pairs of one rule, or of all if Id is unbound.
all_join(Id, Steps, Verdict) :-
    Open = open(yes),
    (   unjoined(Id, Steps, pair(State, _, _-Final1, _-Final2)),
        (   ( Final1 == undecided ; Final2 == undecided )
        ->  state_goal(State, Goal),
            nb_setarg(1, Open, undecided(Goal)),
            fail
        ;   true
        )
    ->  Verdict = no
    ;   arg(1, Open, Verdict)
    ).

unjoined(Id, Steps, pair(State, Variables, Id1-Final1, Id2-Final2)) :-
    symmetries(Symmetries),
    critical_ancestor(Id, Symmetries, Id1-Heads1, Id2-Heads2, State),
    term_variables(State, Variables),
    final_state(Id1, Heads1, State, Variables, Steps, Final1),
    final_state(Id2, Heads2, State, Variables, Steps, Final2),
    \+ same_state(Symmetries, Final1, Final2).

% The smallest state in which two rules compete: they share a constraint that one of them removes.
critical_ancestor(Only, Symmetries, Id1-Heads1, Id2-Heads2, State) :-
    copy_term(Only, Id1),
    rule(Id1, Kept1, Removed1, _),
    Removed1 \== [],
    append(Kept1, Removed1, Heads1),
    rule(Id2, Kept2, Removed2, _),
    (   var(Only), Removed2 \== [] -> Id1 =< Id2 ; true ),
    append(Kept2, Removed2, Heads2),
    overlap(Heads2, Heads1, Symmetries, Own),
    append(Heads1, Own, State),
    number_entries(State, 1),
    once(( member(Number-_, Removed1), memberchk(Number-_, Heads2)
         ; member(Number-_, Removed2), memberchk(Number-_, Heads1)
         )).

overlap([], _, _, []).
overlap([Number-Constraint|Entries], Others, Symmetries, Own) :-
    (   select(Number-Other, Others, Left),
        image(Symmetries, Other, Image),
        unify_with_occurs_check(Constraint, Image),
        overlap(Entries, Left, Symmetries, Own)
    ;   Own = [Number-Constraint|More],
        overlap(Entries, Others, Symmetries, More)
    ).

number_entries([], _).
number_entries([Number-_|Entries], Number) :- Next is Number + 1, number_entries(Entries, Next).

% The two are the same but for order, symmetry and the names of variables that rules brought in.
same_state(_, false, false).
same_state(Symmetries, state(Values1, Goals1), state(Values2, Goals2)) :-
    Values1 =@= Values2,
    Values1 = Values2,
    numbervars(Values1, 0, _),
    maplist(tidy_goals, [Goals1, Goals2], [Tidy1, Tidy2]),
    (   ground(Tidy1), Tidy1 == Tidy2
    ->  true
    ;   same_goals(Tidy1, Tidy2, [dif(A, B)-dif(B, A)|Symmetries], []-[])
    ).

% Leaves out repeated disequations, and those on a variable that nothing else has.
tidy_goals(Goals, Tidy) :-
    split_goals(Goals, All, Constraints),
    term_variables(Constraints, Variables),
    include(is_within(Variables), All, Needed),
    sort(Needed, Disequations),
    msort(Constraints, Sorted),
    append(Sorted, Disequations, Tidy).

split_goals([], [], []).
split_goals([Goal|Goals], Disequations, Constraints) :-
    (   Goal = dif(A, B)
    ->  (   A @< B -> Disequations = [dif(B, A)|More] ; Disequations = [Goal|More] ),
        split_goals(Goals, More, Constraints)
    ;   Constraints = [Goal|More],
        split_goals(Goals, Disequations, More)
    ).

is_within(Variables, Term) :- term_variables(Variables-Term, All), All == Variables.

same_goals([], [], _, _).
same_goals([Goal|Goals], Others, Symmetries, Done1-Done2) :-
    (   ground(Goal)
    ->  once(( image(Symmetries, Goal, Image), select(Other, Others, Left), Other == Image ))
    ;   image(Symmetries, Goal, Image),
        select(Other, Others, Left),
        [Image|Done1] =@= [Other|Done2]
    ),
    same_goals(Goals, Left, Symmetries, [Image|Done1]-[Other|Done2]).

readable_pair(pair(State, Variables, Id1-Final1, Id2-Final2), Rules,
              pair(Goal, Rule1-End1, Rule2-End2)) :-
    state_goal(State, Goal),
    maplist(numbered_rule(Rules), [Id1, Id2], [Rule1, Rule2]),
    maplist(final_goal(Variables), [Final1, Final2], [End1, End2]).

numbered_rule(Rules, Id, Term) :- nth1(Id, Rules, Rule), copy_term(Rule, Copy), rule_term(Copy, Term).

state_goal(State, Goal) :- pairs_values(State, Constraints), conjunction(Constraints, Goal).

final_goal(Variables, Final, Goal) :-
    (   Final = state(Values, Goals)
    ->  list_to_set(Goals, Distinct),
        partition(subsumes_term(dif(_, _)), Distinct, Disequations, _),
        exclude(subsumes_term(dif(_, _)), Goals, Constraints),
        append(Constraints, Disequations, Rest),
        foldl(equation(Variables), Variables, Values, All, Rest),
        conjunction(All, Goal)
    ;   Goal = Final
    ).

equation(Variables, Variable, Value, Goals, Rest) :-
    (   var(Value), \+ has_identical(Variables, Value)
    ->  Value = Variable, Goals = Rest
    ;   Goals = [Variable = Value|Rest]
    ).

%!  simplification_rules(+Rules0, -Rules)
%!  simplification_rules(+Rules0, +Options, -Rules)
%   Makes each propagation rule in turn remove as many of its heads as leaves the rules confluent.
%   A form that is undecided after steps(N) firings is not taken, and gives a warning.
simplification_rules(Rules0, Rules) :- simplification_rules(Rules0, [], Rules).
simplification_rules(Terms0, Options, Terms) :-
    step_bound(Options, Steps),
    parse_rules(Terms0, Rules0, Symmetries),
    with_program(Rules0, Symmetries,
                 (   all_join(_, Steps, Verdict),
                     (   holds(Verdict, Steps) -> true ; throw(error(not_confluent, _)) ),
                     findall(Term, ( nth1(Id, Rules0, Rule0),
                                     simplify(Id, Rule0, Steps, Rule),
                                     rule_term(Rule, Term) ),
                             Simplified)
                 )),
    include(subsumes_term(symmetric(_, _)), Terms0, Declarations),
    append(Declarations, Simplified, Terms).

% Only the changed rule's pairs need a test. With the old rule kept beside it, the other pairs would
% still join; and the old rule adds no final state, since the new one applies wherever it does.
simplify(Id, Rule0, Steps, Rule) :-
    (   Rule0 = rule(Name, Heads, [], Goals),
        proper_part(Heads, Restored),
        append(Restored, Goals, Body),
        Rule = rule(Name, [], Heads, Body),
        set_rule(Id, Rule),
        all_join(Id, Steps, Verdict),
        catch(holds(Verdict, Steps), Error, ( print_message(warning, Error), fail ))
    ->  true
    ;   Rule = Rule0,
        set_rule(Id, Rule)
    ).

% The smallest come first.
proper_part(List, Part) :-
    append(Shorter, [_|_], List),
    same_length(Shorter, Part),
    sublist(List, Part).

sublist([], []).
sublist([Element|List], Part) :-
    (   Part = [Element|Rest], sublist(List, Rest)
    ;   sublist(List, Part)
    ).

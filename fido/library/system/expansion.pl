% What happens to a term between reading and storing: term expansion, grammar rules, rules with
% =>, FIDO's syntax and goal expansion, in that order.

%!  term_expansion(+Term, -Expanded)
%!  goal_expansion(+Goal, -Expanded)
%   Hooks that a program may define, to rewrite what is loaded after them.
:- dynamic((term_expansion/2, goal_expansion/2, user:term_expansion/2, user:goal_expansion/2)).
:- multifile((term_expansion/2, goal_expansion/2, user:term_expansion/2, user:goal_expansion/2)).

%!  expand_term(+Term, -Expanded)
%   Expanded is the clause, or the list of clauses, that loading Term would store.
expand_term(Term, Expanded) :-
    '$source_module'(Module),
    '$expand_term'(Term, Module, Terms),
    (   Terms = [Single] -> Expanded = Single ; Expanded = Terms ).

%!  expand_goal(+Goal, -Expanded)
%   Applies goal_expansion/2 throughout Goal.
expand_goal(Goal, Expanded) :-
    '$source_module'(Module),
    '$expand_goal'(Goal, Module, [], Result),
    Expanded = Result.

'$expand_term'(Term, Module, Terms) :-
    '$hook_modules'(Module, term_expansion, Modules),
    '$apply_term_hooks'(Modules, [Term], Expanded),
    '$translate_terms'(Expanded, Module, Terms).

% The modules whose hook of that name applies in Module.
'$hook_modules'(user, _, [user, system]) :- !.
'$hook_modules'(Module, Hook, Modules) :-
    (   '$is_library'(Module) -> Shared = [system] ; Shared = [user, system] ),
    (   ( Module == system ; '$procedure'(Module:Hook/2, kind, undefined) )
    ->  Modules = Shared
    ;   Modules = [Module|Shared]
    ).

'$apply_term_hooks'([], Terms, Terms).
'$apply_term_hooks'([Module|Modules], Terms0, Terms) :-
    '$apply_term_hook'(Terms0, Module, Terms1),
    '$apply_term_hooks'(Modules, Terms1, Terms).

'$apply_term_hook'([], _, []).
'$apply_term_hook'([Term|Terms], Module, Results) :-
    (   nonvar(Term), Module:term_expansion(Term, Expanded)
    ->  (   is_list(Expanded) -> '$append'(Expanded, Rest, Results) ; Results = [Expanded|Rest] )
    ;   Results = [Term|Rest]
    ),
    '$apply_term_hook'(Terms, Module, Rest).

'$translate_terms'([], _, []).
'$translate_terms'([Term|Terms], Module, Results) :-
    (   var(Term)
    ->  Results = [Term|Rest]
    ;   '$translate_rule'(Term, Module, Clause),
        '$expand_fido'(Clause, Module, Clauses),
        '$expand_bodies'(Clauses, Module, Results, Rest)
    ),
    '$translate_terms'(Terms, Module, Rest).

'$translate_rule'((Head --> Body), _, Clause) :- !, dcg_translate_rule((Head --> Body), Clause).
'$translate_rule'(=>(Head, Body), Module, Clause) :- !,
    '$matching_rule'(Head, Body, Module, Clause).
'$translate_rule'(Clause, _, Clause).

'$expand_fido'(Term, Module, Terms) :-
    (   current_prolog_flag(fido_syntax, true), '$library'(fido)
    ->  once(fido:'$expand'(Module, Term, Terms))
    ;   Terms = [Term]
    ).

'$expand_bodies'([], _, Rest, Rest).
'$expand_bodies'([Clause|Clauses], Module, [Expanded|Results], Rest) :-
    '$expand_body'(Clause, Module, Expanded),
    '$expand_bodies'(Clauses, Module, Results, Rest).

'$expand_body'((Head :- Body), Module, (Head :- New)) :- !,
    '$expand_goal'(Body, Module, [within(Head :- Body)], New).
'$expand_body'((:- Body), Module, (:- New)) :- !, '$expand_goal'(Body, Module, [], New).
'$expand_body'(Fact, _, Fact).

% Done holds the goals that this one was expanded from, which are not expanded again, and last
% within(Clause) if it is in a clause.
'$expand_goal'(Goal, Module, Done, Expanded) :-
    (   \+ callable(Goal)
    ->  Expanded = Goal
    ;   '$control_parts'(Goal, A, B, Expanded, NewA, NewB)
    ->  '$expand_goal'(A, Module, Done, NewA),
        '$expand_goal'(B, Module, Done, NewB)
    ;   Goal = Named:Inner, atom(Named)
    ->  '$meant_module'(Named, Inner, Other),
        Expanded = Other:NewInner,
        '$expand_goal'(Inner, Other, Done, NewInner)
    ;   '$apply_goal_hook'(Goal, Module, Done, Next)
    ->  '$expand_goal'(Next, Module, [Goal|Done], Expanded)
    ;   '$meta_head'(Goal, Module, Head)
    ->  Goal =.. [Name|Arguments],
        Head =.. [_|Specifiers],
        '$expand_arguments'(Specifiers, Arguments, Module, Done, NewArguments),
        Expanded =.. [Name|NewArguments]
    ;   Expanded = Goal
    ).

'$control_parts'((A, B), A, B, (C, D), C, D).
'$control_parts'((A ; B), A, B, (C ; D), C, D).
'$control_parts'((A -> B), A, B, (C -> D), C, D).
'$control_parts'((A *-> B), A, B, (C *-> D), C, D).
'$control_parts'(\+ A, A, _, \+ C, C, _).

'$apply_goal_hook'(Goal, Module, Done, Next) :-
    \+ ( '$member'(Earlier, Done), Earlier == Goal ),
    '$hook_modules'(Module, goal_expansion, Modules),
    '$member'(Hooked, Modules),
    Hooked:goal_expansion(Goal, Next),
    Next \== Goal.

% Head is the meta_predicate declaration of what Goal calls.
'$meta_head'(Goal, Module, Head) :-
    compound(Goal),
    compound_name_arity(Goal, Name, Arity),
    '$declared'(Name, Arity, Home, meta_predicate(Head)),
    '$resolve'(Module:Name/Arity, Home).

'$expand_arguments'([], [], _, _, []).
'$expand_arguments'([Specifier|Specifiers], [Argument|Arguments], Module, Done, [New|News]) :-
    '$expand_argument'(Specifier, Argument, Module, Done, New),
    '$expand_arguments'(Specifiers, Arguments, Module, Done, News).

'$expand_argument'(0, Goal, Module, Done, New) :- !, '$expand_goal'(Goal, Module, Done, New).
'$expand_argument'(^, Goal, Module, Done, New) :- nonvar(Goal), !,
    (   Goal = Variables^Inner
    ->  New = Variables^NewInner,
        '$expand_argument'(^, Inner, Module, Done, NewInner)
    ;   '$expand_goal'(Goal, Module, Done, Expanded),
        % Variables that an expansion brings in must not group the solutions.
        term_variables(Goal, Old),
        term_variables(Old-Expanded, All),
        '$append'(Old, Fresh, All),
        (   Fresh == [] -> New = Expanded ; New = Fresh^Expanded )
    ).
'$expand_argument'(Count, Lambda, Module, Done, Closure) :-
    integer(Count),
    subsumes_term(_>>_, Lambda),
    '$in_static_clause'(Done, Module, Clause),
    Arity is Count + 2,
    '$resolve'(Module:(>>)/Arity, yall),
    yall:compile_lambda(Lambda, Count, Clause, Module, Compiled),
    !,
    Closure = Compiled.
'$expand_argument'(_, Argument, _, _, Argument).

'$in_static_clause'(Done, Module, Clause) :-
    \+ nb_getval('$source', []),
    '$append'(_, [within(Clause)], Done),
    '$clause_procedure'(Clause, Module, Procedure),
    \+ '$procedure'(Procedure, kind, (dynamic)).

% `Head, Guard => Body` applies only to a call that is an instance of Head, and commits.
% The last clause, which says that no rule matched, is added when the file ends.
:- dynamic('$has_matching_rules'/2).

'$matching_rule'(Left, Body, Default, (Module:Call :- Match, Guard, !, Body)) :-
    (   nonvar(Left), Left = (Qualified, Guard) -> true ; Qualified = Left, Guard = true ),
    '$strip_module'(Qualified, Default, Module, Head),
    '$must_be'(callable, Head),
    functor(Head, Name, Arity),
    functor(Call, Name, Arity),
    Head =.. [_|Patterns],
    Call =.. [_|Arguments],
    '$match_arguments'(Patterns, Arguments, [], Tests),
    '$conjunction'(Tests, Match),
    nb_getval('$source', Source),
    (   '$has_matching_rules'(Call, Module-Source) -> true
    ;   functor(General, Name, Arity),
        assertz('$has_matching_rules'(General, Module-Source))
    ).

% Tests look no deeper into an argument than its pattern does.
'$match_arguments'([], [], _, []).
'$match_arguments'([Pattern|Patterns], [Argument|Arguments], Seen, Tests) :-
    (   var(Pattern), \+ ( '$member'(Earlier, Seen), Earlier == Pattern )
    ->  Pattern = Argument,
        '$match_arguments'(Patterns, Arguments, [Pattern|Seen], Tests)
    ;   compound(Pattern)
    ->  compound_name_arguments(Pattern, Name, Inner),
        length(Inner, Arity),
        length(Parts, Arity),
        compound_name_arguments(Shape, Name, Parts),
        Tests = [nonvar(Argument), Argument = Shape|Rest],
        '$append'(Inner, Patterns, AllPatterns),
        '$append'(Parts, Arguments, AllArguments),
        '$match_arguments'(AllPatterns, AllArguments, Seen, Rest)
    ;   Tests = [Argument == Pattern|Rest],
        '$match_arguments'(Patterns, Arguments, Seen, Rest)
    ).

'$close_matching_rules'(Source) :-
    forall(retract('$has_matching_rules'(Call, Module-Source)),
           '$add_clause'(Module:(Call :- throw(error(existence_error(matching_rule, Call), _))),
                         none)).

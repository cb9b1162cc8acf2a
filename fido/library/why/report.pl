% why/1 and --why: finding the cause of a failure, and telling it in the words of the source.

:- meta_predicate why(0).

%!  why(:Goal)
%   Goal has no answer, and this prints why: a minimal set of its constraints that cannot hold
%   together, or the plain goal that fails. It needs no names.
why(Goal) :-
    \+ has_answer(Goal, []),
    current_output(Out),
    explain(Goal, [], Out).

% Names are those of the query's variables. The query is copied now, as it is written.
explain(Goal, Names, Out) :-
    copy_term_nat(Goal-Names, Query),
    setup_call_cleanup(forget_run, \+ \+ ( b_setval('$why_query', Query), tell_cause(Goal, Out) ),
                       forget_run).

% Shadows may mislead a program that looks closely at its variables. Then it is followed without.
tell_cause(Goal, Out) :-
    (   \+ attvar_in(Goal),
        catch(blame_for(Goal, query, modelling, Blame), error(_, _), fail),
        tell_blame(Blame, Out)
    ->  true
    ;   catch(blame_for(Goal, query, searching, Blame), error(_, _), fail),
        tell_blame(Blame, Out)
    ->  true
    ;   format(Out, "The goal did not fail when it was run again, so the cause is not known.~n", [])
    ).

attvar_in(Term) :- term_attvars(Term, [_|_]).

tell_blame(blame(_, goal(Goal), Origin), Out) :-
    format(Out, "This goal fails:~n", []),
    tell_goals(Out, [Goal-Origin]).
tell_blame(blame(_, constraints(Last), _), Out) :-
    path_constraints(Last, Constraints),
    Table =.. [constraints|Constraints],
    length(Constraints, Count),
    numlist(1, Count, All),
    verdict(hold_together(Table, All), 1, Verdict),
    Verdict \== solved,
    minimal(hold_together(Table), Count, Core, Outcome),
    maplist(table_variable(Table), Core, Guilty),
    tell_heading(Out, Guilty, Outcome),
    numbervars(Guilty),
    tell_goals(Out, Guilty),
    flag('$dead_ends', Ends, Ends),
    (   Ends > 1
    ->  format(Out, "The program has choices, and this is the furthest of ~D dead ends.~n", [Ends])
    ;   true
    ).

hold_together(Table, Numbers) :-
    maplist(table_variable(Table), Numbers, Constraints),
    pairs_keys(Constraints, Goals),
    term_variables(Goals, Variables),
    with_output_to(string(_),
                   ( maplist(call, Goals), solve_finite(Variables, first_fail, indomain_min) )).

tell_heading(Out, Guilty, Outcome) :-
    length(Guilty, Count),
    (   Count == 1
    ->  format(Out, "This constraint cannot hold:~n", [])
    ;   Outcome == done
    ->  format(Out, "These ~D constraints cannot hold together, and each is needed for that:~n",
               [Count])
    ;   message_to_string('$not_minimal'(Outcome), Text),
        format(Out, "These ~D constraints cannot hold together (~w):~n", [Count, Text])
    ).

% ---- Telling goals. A goal of the source is shown once, with a line for each time that it counts.

tell_goals(Out, Goals) :-
    maplist(calls_of, Goals, [First|Others]),
    (   Others == [] -> Common = [] ; foldl(shared_calls, Others, First, Common) ),
    map_list_to_pairs(site_key, Goals, Keyed),
    pairs_keys(Keyed, Keys),
    list_to_set(Keys, Sites),
    forall(member(Site, Sites),
           ( findall(Goal, member(Site-Goal, Keyed), Own), tell_site(Out, Common, Own) )),
    maplist(call_text, Common, Texts),
    (   Texts == [] -> true ; format(Out, "They are all posted~n", []), tell_parts(Out, Texts-1) ).

calls_of(_-origin(_, _, _, Calls), Calls).
site_key(_-origin(Place, Path, Key, _), site(Place, Path, Key)).
shared_calls(Calls, Before, After) :- intersection(Before, Calls, After).

tell_site(Out, Common, Goals) :-
    Goals = [First-origin(Place, Path, Key, _)|_],
    as_posted(First, Example),
    (   source_goal(Place, Path, Key, Example, Written, Names, Lines)
    ->  goal_text(Written, Names, Lines, Text, Line)
    ;   short_text(Example, Text), Written = Example, Names = []
    ),
    tell_place(Out, Place, Line),
    format(Out, "~w~n", [Text]),
    maplist(instance_parts(Written-Names, Common), Goals, Instances),
    clumped(Instances, Counted),
    maplist(tell_parts(Out), Counted).

as_posted(Qualified, Goal) :-
    strip_module(Qualified, Module, Expanded),
    fido:as_written(Module, Expanded, Goal).

tell_place(Out, query, _) :- format(Out, "query: ", []).
tell_place(_, none, _).
tell_place(Out, place(File, First, _), Line) :-
    ignore(Line = First),
    format(Out, "~w:~d: ", [File, Line]).

% The parts stand on one line, as far as they fit.
tell_parts(_, []-_) :- !.
tell_parts(Out, [First|Parts]-Count) :-
    format(Out, "    ~w", [First]),
    atom_length(First, Length),
    foldl(tell_part(Out), Parts, Length, _),
    (   Count > 1 -> format(Out, " (~D times)~n", [Count]) ; nl(Out) ).

tell_part(Out, Part, Used, Now) :-
    atom_length(Part, Length),
    (   Used + Length < 90
    ->  format(Out, ", ~w", [Part]), Now is Used + Length + 2
    ;   format(Out, ",~n      ~w", [Part]), Now = Length
    ).

instance_parts(Source, Common, Posted-origin(_, _, _, Calls), Parts) :-
    as_posted(Posted, Goal),
    once(( append(Own, Outer, Calls),
           ( Outer == [] ; Outer = [Call|_], memberchk(Call, Common) ) )),
    maplist(call_text, Own, Texts),
    (   values_text(Source, Goal, Text) -> Parts = [Text|Texts] ; Parts = Texts ).

values_text(Source, Goal, Text) :-
    copy_term(Source, Written-Names),
    term_variables(Written, Variables),
    include(names_one_of(Variables), Names, Own),
    (   ( Written = Goal ; {Written} = Goal )
    ->  convlist(value_text, Own, [First|Others]),
        atomic_list_concat([First|Others], ', ', Values),
        atom_concat('with ', Values, Text)
    ;   short_text(Goal, Short),
        atom_concat('as ', Short, Text)
    ).

names_one_of(Variables, _ = Variable) :- member(Other, Variables), Other == Variable, !.

% A value that is just the model's variables says nothing.
value_text(Name = Value, Text) :-
    \+ is_of_model(Value),
    short_text(Value, Short),
    format(atom(Text), "~w = ~w", [Name, Short]).

is_of_model('$VAR'(_)).
is_of_model([First|_]) :- ( First == '...' ; is_of_model(First) ).

call_text(Call, Text) :-
    (   Call = named(Name)
    ->  Word = named, Shown = Name
    ;   Call =.. [Name|Arguments], sub_atom(Name, 0, _, _, '$lambda')
    ->  Word = in, Shown =.. [lambda|Arguments]
    ;   Word = in, Shown = Call
    ),
    short_text(Shown, Short),
    atomic_list_concat([Word, Short], ' ', Text).

short_text(Term, Text) :-
    format(atom(Text), "~W", [Term, [quoted(true), numbervars(true), spacing(next_argument),
                                     max_depth(14), module(user), priority(999)]]).

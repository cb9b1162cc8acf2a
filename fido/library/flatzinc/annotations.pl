% From the annotations of a solve item to the phases and options of a search.

search_plan(model(solve(Aim, Annotations), Outputs, Chosen, Introduced, _), Flags, Phases, Options) :-
    phrase(annotations(Annotations), Parts),
    partition(is_phase, Parts, Asked, Settings),
    term_variables(Outputs, Shown),
    last_phases(Aim, Asked, Shown, Chosen, Last),
    append(Asked, Last, Phases),
    append(Chosen, Introduced, All),
    phrase(( objective(Aim), freedom(Asked, Flags), restarts(Settings), hints(Settings) ),
           Options, [rest(All)]).

is_phase(phase(_, _, _)).

% Solutions differ in what they show. The search gives all else its values by itself.
last_phases(satisfy, Asked, Shown, _, [phase(Shown, Selection, indomain_min)]) :-
    !,
    (   Asked == [] -> own_selection(Shown, Selection) ; Selection = input_order ).
last_phases(Aim, [], Shown, Chosen, [phase(Others, Selection, indomain_min)]) :-
    !,
    arg(1, Aim, Cost),
    term_variables(Cost-Chosen-Shown, Vars),
    (   var(Cost) -> Vars = [_|Others] ; Others = Vars ),
    own_selection(Others, Selection).
last_phases(_, _, _, _, []).

% Weights choose better than sizes, but each choice by them looks at every variable's constraints.
own_selection(Vars, Selection) :-
    length(Vars, Count),
    (   Count =< 300 -> Selection = dom_w_deg ; Selection = first_fail ).

objective(Aim) --> ( { Aim == satisfy } -> [] ; [Aim] ).

freedom(Asked, Flags) --> ( { Asked == [] ; memberchk(free, Flags) } -> [free] ; [] ).

restarts(Settings) --> ( { memberchk(restart(Policy), Settings) } -> [restart(Policy)] ; [] ).

hints(Settings) -->
    { foldl(hint_lists, Settings, Vars-Values, []-[]) },
    ( { Vars == [] } -> [] ; [hint(Vars, Values)] ).

hint_lists(restart(_), Lists, Lists).
hint_lists(hint(Some, Theirs), Vars-Values, MoreVars-MoreValues) :-
    append(Some, MoreVars, Vars),
    append(Theirs, MoreValues, Values).

annotations([]) --> [].
annotations([Annotation|Annotations]) -->
    ( { nonvar(Annotation) }, annotation(Annotation) -> [] ; { ignored(Annotation) } ),
    annotations(Annotations).

annotation(seq_search(List)) --> { is_list(List) }, annotations(List).
annotation(warm_start_array(List)) --> { is_list(List) }, annotations(List).
annotation(int_search(Vars, Selection, Choice)) --> phase(Vars, Selection, Choice).
annotation(int_search(Vars, Selection, Choice, _)) --> phase(Vars, Selection, Choice).
annotation(bool_search(Vars, Selection, Choice)) --> phase(Vars, Selection, Choice).
annotation(bool_search(Vars, Selection, Choice, _)) --> phase(Vars, Selection, Choice).
annotation(warm_start(Vars, Values)) -->
    { are_operands(Vars), is_list(Values), maplist(integer, Values), same_length(Vars, Values) },
    [hint(Vars, Values)].
annotation(restart_none) --> [].
annotation(restart_constant(Scale)) --> restart(constant(Scale), Scale).
annotation(restart_linear(Scale)) --> restart(linear(Scale), Scale).
annotation(restart_luby(Scale)) --> restart(luby(Scale), Scale).
annotation(restart_geometric(Base, Scale)) -->
    { number(Base), Base >= 1 },
    restart(geometric(Scale, Base), Scale).

restart(Policy, Scale) --> { integer(Scale), Scale > 0 }, [restart(Policy)].

phase(Vars, Selection, Choice) -->
    { are_operands(Vars),
      known(Selection, [input_order, first_fail, anti_first_fail, smallest, largest, occurrence,
                        most_constrained, max_regret, dom_w_deg],
            dom_w_deg, Selecting),
      known(Choice, [indomain, indomain_min, indomain_max, indomain_median, indomain_middle,
                     indomain_random, indomain_split, indomain_reverse_split, indomain_interval,
                     indomain_split_random, outdomain_min, outdomain_max, outdomain_median,
                     outdomain_random],
            indomain_min, Choosing)
    },
    [phase(Vars, Selecting, Choosing)].

known(Name, Names, Default, Taken) :-
    (   atom(Name), memberchk(Name, Names) -> Taken = Name ; ignored(Name), Taken = Default ).

are_operands(List) :- is_list(List), maplist(is_operand, List).

is_operand(Term) :- ( var(Term) -> true ; integer(Term) ).

ignored(Annotation) :-
    (   compound(Annotation) -> functor(Annotation, Name, _) ; Name = Annotation ),
    print_message(warning, '$flatzinc_ignored'(Name)).

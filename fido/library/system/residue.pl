% The constraints that stand on a term's variables, as goals.

:- meta_predicate(call_residue_vars(0, -)).

%!  copy_term(+Term, -Copy, -Goals)
%   Copy is Term with plain variables, and Goals would give them Term's domains and constraints.
copy_term(Term, Copy, Goals) :-
    findall(Plain, ( '$residue'(Term, Found), copy_term_nat(Term-Found, Plain) ), [Copy-Goals]).

%!  frozen(+Term, -Goal)
%   Goal is the conjunction of the goals that wait on the variables of Term, or true.
frozen(Term, Goal) :-
    findall(Plain, ( '$residue'(Term, Found, Reached), copy_term_nat(Reached-Found, Plain) ),
            [Copies-Goals]),
    term_variables(Term, Variables),
    '$append'(Variables, _, Copies),
    '$conjunction'(Goals, Goal).

%!  call_residue_vars(:Goal, -Variables)
%   Variables are those that Goal has constrained and left unbound, also those out of its reach.
call_residue_vars(Goal, Variables) :-
    term_attvars(Goal, Old),
    maplist('$constraint_state', Old, States),
    '$list_new_vars',
    (   nb_current('$new_vars', Outer) -> true ; Outer = none ),
    b_setval('$new_vars', []),
    call(Goal),
    b_getval('$new_vars', Made),
    (   Outer == none -> All = none ; '$append'(Made, Outer, All) ),
    b_setval('$new_vars', All),
    include('$is_unchanged', States, Unchanged),
    pairs_keys(Unchanged, Same),
    term_variables(Same, Skipped),
    reverse(Made, InOrder),
    term_attvars(Goal-InOrder, Reached),
    term_variables(Skipped-Reached, Distinct),
    '$append'(Skipped, Variables, Distinct).

'$constraint_state'(Variable, Variable-(Goals-Attributes)) :-
    '$constraint_goals'([Variable], Goals),
    (   get_attrs(Variable, Attributes) -> true ; Attributes = [] ).

'$is_unchanged'(Variable-Before) :- var(Variable), '$constraint_state'(Variable, _-Now), Now =@= Before.

% It marks the variables that it has been to, so its callers backtrack over it.
'$residue'(Term, Goals) :- '$residue'(Term, Goals, _).

'$residue'(Term, Goals, Variables) :-
    term_variables(Term, Variables),
    '$reached_goals'(Variables, Reached),
    '$with_projection'(Variables, Reached, All),
    '$first_occurrences'(All, Distinct),
    (   memberchk(clpb:sat(_), Distinct)
    ->  clpb:without_plain_domains(Distinct, Goals)
    ;   Goals = Distinct
    ).

% A variable with linear constraints only says that it has some. They are projected together, onto
% the variables that the term and the other goals show.
'$with_projection'(Variables, Reached, Goals) :-
    (   '$member'(Goal, Reached), linear:is_marker(Goal)
    ->  term_variables(Variables-Reached, Shown),
        linear:also_shown(Shown, More),
        (   More == []
        ->  linear:shown_goals(Shown, Reached, Goals)
        ;   '$reached_goals'(More, Further),
            '$append'(Reached, Further, Longer),
            '$with_projection'(Variables, Longer, Goals)
        )
    ;   Goals = Reached
    ).

'$reached_goals'([], []) :- !.
'$reached_goals'(Variables, Goals) :-
    '$unreached'(Variables, New),
    '$constraint_goals'(New, Own),
    '$goals_of_variables'(New, Own, Found),
    '$append'(Found, Further, Goals),
    term_variables(Found, Next),
    '$reached_goals'(Next, Further).

'$unreached'([], []).
'$unreached'([Variable|Variables], New) :-
    (   get_attr(Variable, '$reached', _) -> New = Rest ; New = [Variable|Rest] ),
    '$unreached'(Variables, Rest).

'$goals_of_variables'([], [], []).
'$goals_of_variables'([Variable|Variables], [Own|Others], Goals) :-
    (   ( nonvar(Variable) ; get_attr(Variable, '$reached', _) )
    ->  Goals = Rest
    ;   '$append'(Own, Tail, Goals),
        (   get_attrs(Variable, Attributes) -> true ; Attributes = [] ),
        '$attribute_goals'(Attributes, Variable, Tail, Rest),
        (   var(Variable) -> put_attr(Variable, '$reached', true) ; true )
    ),
    '$goals_of_variables'(Variables, Others, Rest).

'$attribute_goals'([], _, Goals, Goals).
'$attribute_goals'(att(Module, Value, More), Variable, Goals, Rest) :-
    (   '$current_procedure'(Module, attribute_goals, 3),
        Module:attribute_goals(Variable, Goals, Tail)
    ->  true
    ;   Goals = [put_attr(Variable, Module, Value)|Tail]
    ),
    '$attribute_goals'(More, Variable, Tail, Rest).

% Each variable of a constraint reports it. The first report stays.
'$first_occurrences'(Goals, Distinct) :-
    '$numbered'(Goals, 1, Numbered),
    sort(1, @<, Numbered, Unique),
    sort(2, @<, Unique, InOrder),
    pairs_keys(InOrder, Distinct).

'$numbered'([], _, []).
'$numbered'([Goal|Goals], Number, [Goal-Number|Pairs]) :-
    Next is Number + 1,
    '$numbered'(Goals, Next, Pairs).

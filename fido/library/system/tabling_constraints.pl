% Tabling with constraints (Jaffar and Maher's survey, section 7). A table holds plain terms, so the
% machine comes here when a call, an answer or a waiting continuation has a constrained variable.
% Its constraints become goals, and are posted again when they are needed.

'$post_goals'([]).
'$post_goals'([Goal|Goals]) :- call(user:Goal), !, '$post_goals'(Goals).

'$constrained_wait'(Producer, Owner, Continuation) :-
    copy_term(Continuation, Copy, Goals),
    setarg(1, Copy, Goals),
    '$add_consumer'(Producer, Owner, Copy),
    fail.

% A call takes the table of an earlier one whose constraints it entails. Or else it gets its own,
% with the domains and arithmetic that speak of its variables alone. Either table may have too many
% answers, and unifying them with the call's own variables sorts that out.
'$constrained_call'(Module, Head, Variables) :-
    functor(Head, Name, Arity),
    '$table_modes'(Module:Name/Arity, Modes),
    Head =.. [_|Arguments],
    '$index_arguments'(Modes, Arguments, Indexes),
    copy_term_nat(Variables-Head, Copies-Copy),
    '$table_notes'(Module:Name/Arity, Indexes, Earlier),
    (   '$member'(Copies-Goals, Earlier),
        \+ \+ ( Copies = Variables, '$entails_all'(Goals, Variables) )
    ->  true
    ;   copy_term(Variables, Copies, All),
        include('$is_carried'(Copies), All, Goals),
        '$add_table_note'(Module:Name/Arity, Indexes, Copies-Goals)
    ),
    '$tabled_call'(Module, Copy, Goals),
    Head = Copy.

'$is_carried'(Variables, Goal) :-
    Goal = Module:_,
    memberchk(Module, [clpfd, clpq, clpr]),
    '$speaks_of'(Variables, Goal).

'$speaks_of'(Variables, Goal) :- term_variables(Variables-Goal, All), same_length(All, Variables).

% Conditional answers are noted under their ground parts, and each pattern of such places, a mask,
% is noted once. So an answer is compared only with those that may be more general.
'$constrained_answer'(Evaluation, Answer) :-
    '$table_notes'(Evaluation, masks, Masks),
    \+ ( '$member'(Mask, Masks),
         '$masked'(Mask, Answer, Key),
         '$table_notes'(Evaluation, Key, Earlier),
         '$member'(General-Conditions, Earlier),
         '$is_instance'(Answer, General, Conditions) ),
    copy_term(Answer, Copy, Goals),
    '$store_answer'(Evaluation, Copy, Goals),
    \+ ground(Copy),
    '$mask'(6, Copy, Own),
    (   memberchk(Own, Masks) -> true ; '$add_table_note'(Evaluation, masks, Own) ),
    '$masked'(Own, Copy, OwnKey),
    '$add_table_note'(Evaluation, OwnKey, Copy-Goals),
    fail.

'$mask'(Depth, Term, Mask) :-
    (   ground(Term) -> Mask = ground
    ;   ( var(Term) ; Depth =:= 0 ) -> Mask = any
    ;   Term =.. [Name|Arguments],
        Left is Depth - 1,
        maplist('$mask'(Left), Arguments, Masks),
        Mask = [Name|Masks]
    ).

'$masked'(any, _, any).
'$masked'(ground, Term, is(Term)) :- ground(Term).
'$masked'([Name|Masks], Term, [Name|Keys]) :-
    compound(Term),
    Term =.. [Name|Arguments],
    maplist('$masked', Masks, Arguments, Keys).

'$is_instance'(Answer, General, Conditions) :-
    copy_term_nat(Answer, Plain),
    subsumes_term(General, Plain),
    General = Answer,
    term_variables(Answer, Variables),
    '$entails_all'(Conditions, Variables).

% The store entails Goals, for some values of those of their variables that are not in Variables.
% This may fail to see an entailment, but never claims a false one.
'$entails_all'(Goals, Variables) :-
    (   forall('$member'(Goal, Goals), ( '$speaks_of'(Variables, Goal), '$entails'(Goal) ))
    ->  true
    ;   forall('$member'(Goal, Goals), Goal = clpfd:_),
        '$are_few'(Variables),
        \+ ( '$label_finite'(Variables), \+ '$has_solution'(Goals) )
    ).

'$entails'(Goal) :- ground(Goal), !, catch(\+ \+ user:Goal, error(type_error(_, _), _), fail).
'$entails'(Module:{Constraints}) :- !, catch(Module:entailed(Constraints), error(_, _), fail).
'$entails'(clpfd:in(Variable, Domain)) :- \+ '$is_indexical'(Domain), !,
    fd_var(Variable),
    fd_dom(Variable, Before),
    \+ \+ ( clpfd:in(Variable, Domain), fd_dom(Variable, Before) ).
'$entails'(Goal) :- \+ \+ ( '$residue'(Goal, Standing), '$member'(One, Standing), One == Goal ), !.
'$entails'(clpfd:Relation) :-
    \+ \+ catch(( clpfd:'#<==>'(Relation, Truth), Truth == 1 ), error(_, _), fail).

% Trying all their values is quick.
'$are_few'(Variables) :- foldl('$times_size', Variables, 1, _).

'$times_size'(Variable, Count0, Count) :-
    fd_var(Variable),
    fd_size(Variable, Size),
    integer(Size),
    Count is Count0 * Size,
    Count =< 4096.

'$label_finite'([]).
'$label_finite'([Variable|Variables]) :-
    (   var(Variable) -> '$times_size'(Variable, 1, _), indomain(Variable) ; true ),
    '$label_finite'(Variables).

'$has_solution'(Goals) :-
    term_variables(Goals, Own),
    catch('$post_goals'(Goals), error(type_error(_, _), _), fail),
    '$label_finite'(Own).

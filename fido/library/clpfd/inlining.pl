% Goal expansion: a relation whose variables turn out to be integers is plain arithmetic.
%
%   M #= N - 1     becomes     (   integer(N), var(M) -> M is N - 1
%                              ;   integer(M), integer(N) -> M =:= N - 1
%                              ;   '$post'(M #= N - 1)
%                              )

:- multifile system:goal_expansion/2.

system:goal_expansion(Goal, Expanded) :-
    clpfd:plain_relation(Goal, Left, Right, Test),
    clpfd:inlined(Goal, Left, Right, Test, Expanded).

plain_relation(X #= Y, X, Y, X =:= Y).
plain_relation(X #\= Y, X, Y, X =\= Y).
plain_relation(X #< Y, X, Y, X < Y).
plain_relation(X #> Y, X, Y, X > Y).
plain_relation(X #=< Y, X, Y, X =< Y).
plain_relation(X #>= Y, X, Y, X >= Y).

inlined(Goal, Left, Right, Test, Expanded) :-
    '$source_module'(Module),
    functor(Goal, Name, 2),
    '$resolve'(Module:Name/2, clpfd),
    term_variables(Goal, Vars), length(Vars, Count), Count =< 8,  % long sums are seldom known
    when_known(Left - Right, true, Known),
    General = ( Known -> Test ; '$post'(Goal) ),
    (   Name == (#=), ( assignment(Left, Right, Assigned) ; assignment(Right, Left, Assigned) )
    ->  Expanded = ( Assigned ; General )
    ;   Expanded = General
    ).

assignment(Var, Expression, ( Known -> Var is Expression )) :-
    var(Var),
    when_known(Expression, var(Var), Known).

% Known holds if is/2 would find the expression's value without an error.
when_known(Expression, Last, Known) :-
    phrase(conditions(Expression), Conditions, [Last]),
    term_variables(Expression, Vars),
    foldl(integer_test, Vars, Tests, Conditions),
    exclude(==(true), Tests, Needed),
    conjunction(Needed, Known).

integer_test(Var, [integer(Var)|Tests], Tests).

conjunction([], true).
conjunction([Goal|Goals], Conjunction) :-
    ( Goals == [] -> Conjunction = Goal ; Conjunction = (Goal, Rest), conjunction(Goals, Rest) ).

conditions(Leaf) --> { var(Leaf) ; integer(Leaf) }, !.
conditions(Term) -->
    { compound(Term), condition(Term, Condition), Term =.. [_|Operands] },
    operand_conditions(Operands),
    [Condition].

operand_conditions([]) --> [].
operand_conditions([Operand|Operands]) --> conditions(Operand), operand_conditions(Operands).

condition(_ + _, true).
condition(_ - _, true).
condition(- _, true).
condition(_ * _, true).
condition(abs(_), true).
condition(min(_, _), true).
condition(max(_, _), true).
condition(_ // Y, Test) :- divisor(Y, Test).
condition(_ div Y, Test) :- divisor(Y, Test).
condition(_ mod Y, Test) :- divisor(Y, Test).
condition(_ rem Y, Test) :- divisor(Y, Test).
condition(_ ^ Y, Test) :- ( integer(Y), Y >= 0 -> Test = true ; Test = (Y >= 0) ).

divisor(Y, Test) :- ( integer(Y), Y =\= 0 -> Test = true ; Test = (Y =\= 0) ).

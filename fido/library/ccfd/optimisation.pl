% The best answer of any goal. The best cost so far is kept as for labeling/2, by library(clpfd).

:- meta_predicate minof(0, ?, ?), maxof(0, ?, ?), minof_r(0, ?, ?), maxof_r(0, ?, ?).

%!  minof(:Goal, ?Expression, -Least)
%   Gives the first answer of Goal at which Expression is least, by branch and bound: after each
%   answer the search goes on from where it is, for a better one.
minof(Goal, Expression, Least) :- optimum(minof(Goal, Expression, Least), min, onwards).

%!  maxof(:Goal, ?Expression, -Greatest)
%   As minof/3, for the greatest value.
maxof(Goal, Expression, Greatest) :- optimum(maxof(Goal, Expression, Greatest), max, onwards).

%!  minof_r(:Goal, ?Expression, -Least)
%   As minof/3, but Goal starts afresh after each answer, so that its heuristics see the new bound.
minof_r(Goal, Expression, Least) :- optimum(minof_r(Goal, Expression, Least), min, afresh).

%!  maxof_r(:Goal, ?Expression, -Greatest)
%   As minof_r/3, for the greatest value.
maxof_r(Goal, Expression, Greatest) :- optimum(maxof_r(Goal, Expression, Greatest), max, afresh).

% A copy of the answer has its bindings alone. If the goal left constraints too, it is run again.
optimum(Call, Direction, Strategy) :-
    Call =.. [_, Goal, Expression, Result],
    ( var(Expression) -> Cost = Expression ; Cost #= Expression ),
    term_variables(Goal-Expression, Vars),
    Objective =.. [Direction, Cost],
    Attempt = attempt(Goal, Direction, Cost, Vars, Left),
    clpfd:best_answer(ccfd:attempts(Strategy, Call, [Cost|Vars], Attempt), Cost-Vars-Left,
                      Objective, never, Best-Values-Left, _),
    Cost = Best,
    ( Left == bindings -> Vars = Values ; once(Goal) ),
    Result = Best.

attempts(onwards, Call, Vars, Attempt) :-
    '$improving'(Call, Vars),
    call(Attempt).
attempts(afresh, Call, _, Attempt) :-
    repeat,
    ( '$improving'(Call, []), call(Attempt), clpfd:has_improved -> true ; !, fail ).

% A cost that the goal leaves open takes its best value.
attempt(Goal, Direction, Cost, Vars, Left) :-
    call(Goal),
    (   fd_var(Cost) -> once(best_value(Direction, Cost)) ; must_be(integer, Cost) ),
    term_variables(Vars, Open),
    (   member(Var, Open), copy_term(Var, _, [_|_]) -> Left = constraints ; Left = bindings ).

best_value(Direction, Cost) :-
    ( Direction == min -> fd_inf(Cost, Best) ; fd_sup(Cost, Best) ),
    (   integer(Best) -> true ; instantiation_error(Cost) ),
    (   Cost = Best ; Cost #\= Best, best_value(Direction, Cost) ).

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

% A copy of the answer has its bindings alone. If the goal did more, it is run again. Either way the
% goals that wake may leave choices, and those are not further answers.
optimum(Call, Direction, Strategy) :-
    Call =.. [_, Goal, Expression, Result],
    ( var(Expression) -> Cost = Expression ; Cost #= Expression ),
    term_variables(Goal-Expression, Vars),
    Objective =.. [Direction, Cost],
    program_globals(_, Globals),
    term_variables(Vars-Globals, Reached),
    include(has_attributes, Reached, Attributed),
    Attempt = attempt(Goal, Direction, Cost, Reached, Attributed, Left),
    clpfd:best_answer(ccfd:attempts(Strategy, Call, [Cost|Vars], Attempt), Cost-Reached-Left,
                      Objective, Best-Values-Left),
    once(( Cost = Best, ( Left == bindings -> Reached = Values ; Goal ) )),
    Result = Best.

attempts(onwards, Call, Vars, Attempt) :-
    '$improving'(Call, Vars),
    call(Attempt).
attempts(afresh, Call, _, Attempt) :-
    repeat,
    ( '$improving'(Call, []), call(Attempt), clpfd:has_improved -> true ; !, fail ).

% A cost that the goal leaves open takes its best value.
attempt(Goal, Direction, Cost, Reached, Attributed, Left) :-
    '$trail_mark'(Mark),
    call(Goal),
    (   fd_var(Cost) -> once(best_value(Direction, Cost)) ; must_be(integer, Cost) ),
    (   did_more(Mark, Goal, Reached, Attributed) -> Left = more ; Left = bindings ).

% More than to bind: there are constraints or attributes to restore, or assignments, which is also
% how the store of CHR changes.
did_more(_, _, _, Attributed) :- member(Var, Attributed), var(Var).
did_more(_, _, Reached, _) :- term_variables(Reached, Open), copy_term(Open, _, [_|_]).
did_more(Mark, Goal, _, _) :-
    program_globals(Keys, Values),
    '$assigned_since'(Mark, Goal-Values, Keys).

has_attributes(Var) :- get_attrs(Var, _).

program_globals(Keys, Values) :-
    findall(Key, ( nb_current(Key, _), \+ sub_atom(Key, 0, _, _, $) ), Keys),
    maplist(b_getval, Keys, Values).

best_value(Direction, Cost) :-
    ( Direction == min -> fd_inf(Cost, Best) ; fd_sup(Cost, Best) ),
    (   integer(Best) -> true ; instantiation_error(Cost) ),
    (   Cost = Best ; Cost #\= Best, best_value(Direction, Cost) ).

% Linear constraints over the real numbers, with the interface of SWI-Prolog's library(clpr).
%
% The predicates are those of library(clpq), which describes them, and their results are floats.
:- module(clpr,
          [ {}/1, entailed/1, inf/2, inf/4, sup/2, sup/4, minimize/1, maximize/1, bb_inf/3,
            bb_inf/5, dump/3, ordering/1, clp_type/2
          ]).

:- use_module(library(linear)).
:- use_module(library(clpq), [ordering/1, clp_type/2]).

{Constraints} :- linear:post(Constraints, clpr).
entailed(Constraints) :- linear:entailed(Constraints, clpr).

inf(Expression, Infimum) :- inf(Expression, Infimum, [], _).
inf(Expression, Infimum, Variables, Vertex) :-
    linear:extreme(clpr, inf(Expression, Infimum, Variables, Vertex)).

sup(Expression, Supremum) :- sup(Expression, Supremum, [], _).
sup(Expression, Supremum, Variables, Vertex) :-
    linear:extreme(clpr, sup(Expression, Supremum, Variables, Vertex)).

minimize(Expression) :- linear:extreme(clpr, minimize(Expression)).
maximize(Expression) :- linear:extreme(clpr, maximize(Expression)).

bb_inf(Integers, Expression, Infimum) :- bb_inf(Integers, Expression, Infimum, _, 0.001).

%!  bb_inf(+Integers, +Expression, -Infimum, -Vertex, +Tolerance)
%   As bb_inf/4, over the reals. The answer is whole to ten digits, whatever Tolerance would allow.
bb_inf(Integers, Expression, Infimum, Vertex, Tolerance) :-
    must_be(number, Tolerance),
    linear:extreme(clpr, bb_inf(Integers, Expression, Infimum, Vertex)).

dump(Variables, Names, Constraints) :- linear:dump(clpr, Variables, Names, Constraints).

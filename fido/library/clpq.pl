% Linear constraints over the rational numbers, with the interface of SWI-Prolog's library(clpq).
:- module(clpq,
          [ {}/1, entailed/1, inf/2, inf/4, sup/2, sup/4, minimize/1, maximize/1, bb_inf/3,
            bb_inf/4, dump/3, ordering/1, clp_type/2
          ]).

:- use_module(library(linear)).

%!  {+Constraints}
%   Posts constraints over the rationals: =, =\=, <, =<, > and >=, joined by , and ;.
{Constraints} :- linear:post(Constraints, clpq).

%!  entailed(+Constraints)
%   The linear constraints so far imply Constraints.
entailed(Constraints) :- linear:entailed(Constraints, clpq).

%!  inf(+Expression, -Infimum)
%   Infimum is the greatest lower bound of Expression. It fails if there is none.
inf(Expression, Infimum) :- linear:extreme(clpq, inf(Expression, Infimum, [], _)).

%!  inf(+Expression, -Infimum, +Variables, -Vertex)
%   As inf/2. Vertex has the values of Variables where the bound is met or approached.
inf(Expression, Infimum, Variables, Vertex) :-
    linear:extreme(clpq, inf(Expression, Infimum, Variables, Vertex)).

%!  sup(+Expression, -Supremum)
%   Supremum is the least upper bound of Expression. It fails if there is none.
sup(Expression, Supremum) :- linear:extreme(clpq, sup(Expression, Supremum, [], _)).

%!  sup(+Expression, -Supremum, +Variables, -Vertex)
%   As sup/2. Vertex has the values of Variables where the bound is met or approached.
sup(Expression, Supremum, Variables, Vertex) :-
    linear:extreme(clpq, sup(Expression, Supremum, Variables, Vertex)).

%!  minimize(+Expression)
%   Constrains Expression to its least value, where variables with a domain count as integers.
minimize(Expression) :- linear:extreme(clpq, minimize(Expression)).

%!  maximize(+Expression)
%   Constrains Expression to its greatest value, where variables with a domain count as integers.
maximize(Expression) :- linear:extreme(clpq, maximize(Expression)).

%!  bb_inf(+Integers, +Expression, -Infimum)
%   Infimum is that of Expression where the variables in the list Integers are whole.
bb_inf(Integers, Expression, Infimum) :- bb_inf(Integers, Expression, Infimum, _).

%!  bb_inf(+Integers, +Expression, -Infimum, -Vertex)
%   As bb_inf/3. Vertex has the values of Integers there.
bb_inf(Integers, Expression, Infimum, Vertex) :-
    linear:extreme(clpq, bb_inf(Integers, Expression, Infimum, Vertex)).

%!  dump(+Variables, ?Names, -Constraints)
%   Constraints say all that is known of Variables, with nothing redundant and in terms of Names.
dump(Variables, Names, Constraints) :- linear:dump(clpq, Variables, Names, Constraints).

%!  ordering(+Order)
%   Has answers give earlier variables in terms of later ones. Order is a list, A < B or B > A.
ordering(Order) :- linear:ordering(Order).

%!  clp_type(@Variable, -Library)
%   Variable has linear constraints of Library, which is clpq or clpr.
clp_type(Variable, Library) :- linear:field_of(Variable, Library).

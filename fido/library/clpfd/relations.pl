% Domains, arithmetic and logic, and reading a domain back.

%!  in(?Var, +Domain)
%   Var is in Domain: an integer, Low..High, whose ends may be inf and sup, or a union A\/B.
%   A range that reads dom(Y), min(Y), max(Y) or val(Y) makes this an indexical.
Var in Domain :- '$ins'(Var in Domain, [Var], Domain).

%!  ins(+Vars, +Domain)
%   Each of Vars is in Domain.
Vars ins Domain :- '$ins'(Vars ins Domain, Vars, Domain).

%!  #=(?X, ?Y)
%   The integer expressions are equal.
X #= Y :- '$post'(X #= Y).

%!  #\=(?X, ?Y)
%   The integer expressions differ.
X #\= Y :- '$post'(X #\= Y).

%!  #<(?X, ?Y)
%   The integer expression X is less than Y.
X #< Y :- '$post'(X #< Y).

%!  #>(?X, ?Y)
%   The integer expression X is greater than Y.
X #> Y :- '$post'(X #> Y).

%!  #=<(?X, ?Y)
%   The integer expression X is at most Y.
X #=< Y :- '$post'(X #=< Y).

%!  #>=(?X, ?Y)
%   The integer expression X is at least Y.
X #>= Y :- '$post'(X #>= Y).

%!  #\(?P)
%   The constraint P does not hold.
#\ P :- '$post'(#\ P).

%!  #\(?P, ?Q)
%   One of the constraints holds, but not both.
P #\ Q :- '$post'(P #\ Q).

%!  #/\(?P, ?Q)
%   Both constraints hold.
P #/\ Q :- '$post'(P #/\ Q).

%!  #\/(?P, ?Q)
%   At least one of the constraints holds.
P #\/ Q :- '$post'(P #\/ Q).

%!  #==>(?P, ?Q)
%   If the constraint P holds, so does Q.
P #==> Q :- '$post'(P #==> Q).

%!  #<==(?P, ?Q)
%   The constraint P holds if Q does.
P #<== Q :- '$post'(P #<== Q).

%!  #<==>(?P, ?Q)
%   Both constraints hold, or neither. A variable in the place of a constraint is its truth, 0 or 1.
P #<==> Q :- '$post'(P #<==> Q).

%!  sum(+Vars, +Relation, ?Expression)
%   The sum of Vars stands in Relation, such as #= or #=<, to Expression.
sum(Vars, Relation, Expression) :-
    '$scalar_product'(sum(Vars, Relation, Expression), 1, Vars, Relation, Expression).

%!  scalar_product(+Factors, +Vars, +Relation, ?Expression)
%   As sum/3, with each variable multiplied by its integer factor.
scalar_product(Factors, Vars, Relation, Expression) :-
    must_be(list, Factors),
    Goal = scalar_product(Factors, Vars, Relation, Expression),
    '$scalar_product'(Goal, Factors, Vars, Relation, Expression).

%!  zcompare(?Order, ?A, ?B)
%   Order is <, = or > as the integers A and B compare.
zcompare(Order, A, B) :-
    (   nonvar(Order)
    ->  (   memberchk(Order, [<,=,>]) -> has_order(Order, A, B)
        ;   atom(Order) -> domain_error(order, Order)
        ;   type_error(atom, Order)
        )
    ;   integer(A), integer(B)
    ->  compare(Order, A, B)
    ;   '$zcompare'(zcompare(Order, A, B), Order, A, B)
    ).

has_order(<, A, B) :- A #< B.
has_order(=, A, B) :- A #= B.
has_order(>, A, B) :- A #> B.

%!  all_different(+Vars)
%   The variables differ: the value of a bound one leaves the domains of the others.
all_different(Vars) :- '$all_different'(all_different(Vars), Vars).

%!  element(?Index, +List, ?Value)
%   Value is the item of List at Index, which counts from 1.
element(Index, List, Value) :- '$element'(element(Index, List, Value), Index, List, Value).

%!  tuples_in(+Tuples, +Relation)
%   Each of Tuples, a list of variables, is one of the lists of integers in Relation.
tuples_in(Tuples, Relation) :- '$tuples_in'(tuples_in(Tuples, Relation), Tuples, Relation).

%!  transpose(+Rows, ?Columns)
%   Columns are those of the matrix whose rows are Rows.
transpose(Rows, Columns) :-
    must_be(list(list_or_partial_list), Rows),
    (   Rows = [First|_]
    ->  maplist(same_length(First), Rows),
        foldl(take_column, First, Columns, Rows, _)
    ;   Columns = []
    ).

take_column(_, Column, Rows, Rests) :- split_rows(Rows, Column, Rests).

split_rows([], [], []).
split_rows([[Item|Rest]|Rows], [Item|Items], [Rest|Rests]) :- split_rows(Rows, Items, Rests).

%!  fd_var(@Term)
%   Term is a variable with a domain.
fd_var(Term) :- '$fd_var'(Term).

%!  fd_inf(+Var, -Inf)
%   Inf is the least value of Var, or inf.
fd_inf(Var, Inf) :- '$fd_bounds'(fd_inf(Var, Inf), Inf, _).

%!  fd_sup(+Var, -Sup)
%   Sup is the greatest value of Var, or sup.
fd_sup(Var, Sup) :- '$fd_bounds'(fd_sup(Var, Sup), _, Sup).

%!  fd_size(+Var, -Size)
%   Var has Size values, which may be sup.
fd_size(Var, Size) :- '$fd_size'(fd_size(Var, Size), Size).

%!  fd_dom(+Var, -Domain)
%   Domain is that of Var, as in/2 takes it.
fd_dom(Var, Domain) :- '$fd_dom'(fd_dom(Var, Domain), Domain).

%!  fd_degree(+Var, -Degree)
%   Degree constraints have been posted on Var.
fd_degree(Var, Degree) :- '$fd_degree'(fd_degree(Var, Degree), Degree).

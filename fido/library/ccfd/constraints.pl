% The primitive constraints and the combinators.

%!  ~=(?X, ?Y)
%   The expression X is equal to Y, by domain reasoning. Either may be an atom.
X ~= Y :- '$tell'(X ~= Y).

%!  ~\=(?X, ?Y)
%   The expression X differs from Y, by domain reasoning. Either may be an atom.
X ~\= Y :- '$tell'(X ~\= Y).

%!  ~<(?X, ?Y)
%   The expression X is less than Y, by domain reasoning.
X ~< Y :- '$tell'(X ~< Y).

%!  ~=<(?X, ?Y)
%   The expression X is at most Y, by domain reasoning.
X ~=< Y :- '$tell'(X ~=< Y).

%!  ~>(?X, ?Y)
%   The expression X is greater than Y, by domain reasoning.
X ~> Y :- '$tell'(X ~> Y).

%!  ~>=(?X, ?Y)
%   The expression X is at least Y, by domain reasoning.
X ~>= Y :- '$tell'(X ~>= Y).

%!  =~(?X, ?Y)
%   The expression X is equal to Y, by interval reasoning.
X =~ Y :- '$tell'(X =~ Y).

%!  \=~(?X, ?Y)
%   The expression X differs from Y, by interval reasoning.
X \=~ Y :- '$tell'(X \=~ Y).

%!  <~(?X, ?Y)
%   The expression X is less than Y, by interval reasoning.
X <~ Y :- '$tell'(X <~ Y).

%!  =<~(?X, ?Y)
%   The expression X is at most Y, by interval reasoning.
X =<~ Y :- '$tell'(X =<~ Y).

%!  >~(?X, ?Y)
%   The expression X is greater than Y, by interval reasoning.
X >~ Y :- '$tell'(X >~ Y).

%!  >=~(?X, ?Y)
%   The expression X is at least Y, by interval reasoning.
X >=~ Y :- '$tell'(X >=~ Y).

%!  notin(?Var, +Domain)
%   Var is outside Domain, which is written as for in/2.
Var notin Domain :- '$tell'(Var notin Domain).

%!  #(?Low, +Constraints, ?High)
%!  #(?Low, ?High, +Constraints)
%   From Low to High of the list of Constraints hold. A bound is an expression, or * for none.
#(Low, Second, Third) :- '$tell'(#(Low, Second, Third)).

%!  domain_or(+Disjuncts)
%   One of the list of Disjuncts holds. A value goes as soon as each of them rules it out.
domain_or(Disjuncts) :- '$tell'(domain_or(Disjuncts)).

%!  interval_or(+Disjuncts)
%   As domain_or/1, but only bounds move until one disjunct is left.
interval_or(Disjuncts) :- '$tell'(interval_or(Disjuncts)).

:- meta_predicate ask(+, 0).

%!  ask(+Constraint, :Goal)
%   Runs Goal as soon as Constraint is entailed, and forgets it if Constraint turns out false.
%   fixed(Term) is entailed once Term is ground or has but one value, and X ~= Y once the two are unified.
%   {Constraints} asks the store of library(clpq) or library(clpr).
ask(Constraint, Goal) :-
    (   nonvar(Constraint), Constraint = {Linear}
    ->  linear:ask(Linear, Goal)
    ;   '$ask'(Constraint, Goal)
    ).

%!  store_or(+Disjuncts)
%   As domain_or/1, but each disjunct propagates with the rest of the store.
store_or(Disjuncts) :-
    must_be(list, Disjuncts),
    Live = live(Disjuncts),
    '$new_demon'(ccfd:store_or(Disjuncts), Life, try_disjuncts(Live, Variables, Life)),
    term_attvars(Disjuncts, Reached),
    term_variables(Disjuncts-Reached, Variables),
    '$watch_demon'(Life, Variables, domain),
    try_disjuncts(Live, Variables, Life).

try_disjuncts(Live, Variables, Life) :-
    arg(1, Live, Disjuncts),
    '$try_disjuncts'(store_or(Disjuncts), Disjuncts, Variables, Alive),
    (   nonvar(Life) -> true                    % what it has pruned has woken it
    ;   Alive = [Last] -> Life = dead, domain_or([Last])
    ;   ground(Alive) -> Life = dead, domain_or(Alive)
    ;   same_length(Alive, Disjuncts) -> true
    ;   setarg(1, Live, Alive)
    ).

%!  atmost(?Count, +Vars, ?Value)
%   At most Count of Vars are Value.
atmost(Count, Vars, Value) :- equalities(Vars, Value, Equalities), #(*, Equalities, Count).

%!  exactly(?Count, +Vars, ?Value)
%   Just Count of Vars are Value.
exactly(Count, Vars, Value) :- equalities(Vars, Value, Equalities), #(Count, Equalities, Count).

equalities(Vars, Value, Equalities) :- must_be(list, Vars), maplist(equality(Value), Vars, Equalities).

equality(Value, Var, Var ~= Value).

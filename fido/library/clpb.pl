% Boolean constraints, with the interface of SWI-Prolog's library(clpb).
%
% The work is done in C, on decision diagrams: wam/constraints/boolean. A Boolean variable has the
% domain 0..1, so the finite-domain constraints and searches take it too.
:- module(clpb,
          [ op(300, fy, ~), op(500, yfx, #),
            sat/1, taut/2, labeling/1, sat_count/2, weighted_maximum/3, random_labeling/2
          ]).

%!  sat(+Formula)
%   Formula is true. It binds the variables that have one value left, and unifies equal ones.
sat(Formula) :- '$sat'(Formula).

%!  taut(+Formula, -Truth)
%   Truth is 1 if the constraints imply Formula, and 0 if they exclude it. Otherwise it fails.
taut(Formula, Truth) :- '$taut'(Formula, Truth).

%!  sat_count(+Formula, -Count)
%   Count is the number of values of Formula's variables that it and the constraints allow.
sat_count(Formula, Count) :- '$sat_count'(Formula, Count).

% The built-in labeling/1, but a variable without a domain is a Boolean. Other values than 0 and 1
% are a mistake, unless the program has other domains.
labeling(Variables) :-
    must_be(list, Variables),
    (   member(Value, Variables), nonvar(Value), Value \== 0, Value \== 1,
        \+ uses_domains(Variables)
    ->  domain_error(clpb_variable, Value)
    ;   maplist(has_domain, Variables),
        system:labeling(Variables)
    ).

has_domain(X) :- ( var(X), \+ domvar(X) -> boolean(X) ; true ).

uses_domains(_) :- current_prolog_flag(fido_syntax, true).
uses_domains(_) :-
    member(Library, [fido, clpfd, ccfd]),
    '$uses_library'(Module, Library),
    \+ '$is_library'(Module).
uses_domains(Variables) :- member(X, Variables), domvar(X), \+ clpfd:fd_sup(X, 1).

boolean(X) :-
    (   var(X) -> clpfd:in(X, '..'(0, 1))
    ;   ( X == 0 ; X == 1 ) -> true
    ;   domain_error(clpb_variable, X)
    ).

booleans(Variables) :- must_be(list, Variables), maplist(boolean, Variables).

%!  weighted_maximum(+Weights, +Variables, -Maximum)
%   Labels Variables in each way that gives the greatest sum of the weights of those that are 1.
weighted_maximum(Weights, Variables, Maximum) :-
    booleans(Variables),
    '$sat_maximum'(Weights, Variables, Maximum),
    maplist(label_keeping(Weights, Variables, Maximum), Variables).

label_keeping(Weights, Variables, Maximum, X) :-
    (   var(X) -> indomain(X), '$sat_maximum'(Weights, Variables, Maximum) ; true ).

%!  random_labeling(+Seed, +Variables)
%   Gives Variables one of their solutions, all equally likely. It seeds the random numbers.
random_labeling(Seed, Variables) :-
    booleans(Variables),
    set_random(seed(Seed)),
    maplist(label_randomly(+[1|Variables]), Variables).

label_randomly(All, X) :-
    (   var(X)
    ->  sat_count(All, Total),
        sat_count(All * X, Ones),
        Total > 0,
        (   random(Total) < Ones -> X = 1 ; X = 0 )
    ;   true
    ).

% For copy_term/3: that a variable is 0 or 1 goes without saying beside a formula that has it.
% The marks go when copy_term/3 backtracks.
without_plain_domains(Goals, Shorter) :-
    include(is_formula_goal, Goals, Formulas),
    term_variables(Formulas, Variables),
    maplist(mark_as_shown, Variables),
    exclude(is_plain_domain, Goals, Shorter).

is_formula_goal(clpb:sat(_)).

mark_as_shown(X) :- put_attr(X, '$in_formula', true).

is_plain_domain(clpfd:in(X, '..'(0, 1))) :- get_attr(X, '$in_formula', _).

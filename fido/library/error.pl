% Checking arguments, and throwing the standard's errors.
:- module(error,
          [ must_be/2, is_of_type/2, type_error/2, domain_error/2, existence_error/2,
            existence_error/3, permission_error/3, instantiation_error/1, uninstantiation_error/1,
            resource_error/1, representation_error/1, syntax_error/1
          ]).

% A program may add types of its own as clauses of error:has_type(Type, Term).
:- multifile has_type/2.

%!  type_error(+Type, +Culprit)
%   Throws a type error.
type_error(Type, Culprit) :- throw(error(type_error(Type, Culprit), _)).

%!  domain_error(+Domain, +Culprit)
%   Throws a domain error.
domain_error(Domain, Culprit) :- throw(error(domain_error(Domain, Culprit), _)).

%!  existence_error(+Kind, +Culprit)
%   Throws an existence error.
existence_error(Kind, Culprit) :- throw(error(existence_error(Kind, Culprit), _)).

%!  existence_error(+Kind, +Culprit, +Set)
%   Throws an existence error for something that Set lacks.
existence_error(Kind, Culprit, Set) :- throw(error(existence_error(Kind, Culprit, Set), _)).

%!  permission_error(+Action, +Type, +Culprit)
%   Throws a permission error.
permission_error(Action, Type, Culprit) :- throw(error(permission_error(Action, Type, Culprit), _)).

%!  instantiation_error(+Culprit)
%   Throws an instantiation error.
instantiation_error(_) :- throw(error(instantiation_error, _)).

%!  uninstantiation_error(+Culprit)
%   Throws the error for an argument that should have been unbound.
uninstantiation_error(Culprit) :- throw(error(uninstantiation_error(Culprit), _)).

%!  resource_error(+Resource)
%   Throws a resource error.
resource_error(Resource) :- throw(error(resource_error(Resource), _)).

%!  representation_error(+Limit)
%   Throws a representation error.
representation_error(Limit) :- throw(error(representation_error(Limit), _)).

%!  syntax_error(+Culprit)
%   Throws a syntax error.
syntax_error(Culprit) :- throw(error(syntax_error(Culprit), _)).

%!  must_be(+Type, @Term)
%   Throws an error unless Term is of Type, such as integer, nonneg, list(atom) or oneof(List).
must_be(Type, Term) :- ( is_of_type(Type, Term) -> true ; complain(Type, Term) ).

%!  is_of_type(+Type, @Term)
%   True if must_be/2 would accept Term.
is_of_type(Type, Term) :-
    (   var(Type) -> instantiation_error(Type)
    ;   type_test(Type, Term) -> true
    ;   has_type(Type, Term) -> true
    ;   ( '$clause'(error:type_test(Type, _), _, _) ; '$clause'(error:has_type(Type, _), _, _) )
    ->  fail
    ;   existence_error(type, Type)
    ).

type_test(any, _).
type_test(acyclic, X) :- acyclic_term(X).
type_test(atom, X) :- atom(X).
type_test(atomic, X) :- atomic(X).
type_test(between(Low, High), X) :-
    (   integer(Low), integer(High) -> integer(X) ; number(X) ),
    X >= Low,
    (   memberchk(High, [inf, infinite]) -> true ; X =< High ).
type_test(bool, X) :- ( X == true ; X == false ).
type_test(boolean, X) :- type_test(bool, X).
type_test(callable, X) :- callable(X).
type_test(char, X) :- atom(X), atom_length(X, 1).
type_test(chars, X) :- type_test(list(char), X).
type_test(code, X) :- type_test(between(0, 0x10ffff), X).
type_test(codes, X) :- type_test(list(code), X).
type_test(compound, X) :- compound(X).
type_test(constant, X) :- atomic(X).
type_test(cyclic, X) :- cyclic_term(X).
type_test(float, X) :- float(X).
type_test(ground, X) :- ground(X).
type_test(integer, X) :- integer(X).
type_test(list, X) :- is_list(X).
type_test(list(Type), X) :- is_list(X), maplist(is_of_type(Type), X).
type_test(list_or_partial_list, X) :- '$skip_list'(_, X, Tail), ( var(Tail) ; Tail == [] ).
type_test(negative_integer, X) :- integer(X), X < 0.
type_test(nonneg, X) :- integer(X), X >= 0.
type_test(nonvar, X) :- nonvar(X).
type_test(number, X) :- number(X).
type_test(oneof(List), X) :- nonvar(X), \+ \+ memberchk(X, List).
type_test(pair, X) :- nonvar(X), X = _-_.
type_test(positive_integer, X) :- integer(X), X > 0.
type_test(proper_list, X) :- is_list(X).
type_test(rational, X) :- rational(X).
type_test(stream, X) :- is_stream(X).
type_test(string, X) :- string(X).
type_test(symbol, X) :- atom(X).
type_test(text, X) :- ( atom(X) ; string(X) ; type_test(chars, X) ; type_test(codes, X) ).
type_test(var, X) :- var(X).

complain(var, X) :- !, uninstantiation_error(X).
complain(Type, X) :- ( var(X) ; Type == ground ), !, instantiation_error(X).
complain(Type, X) :-
    element_type(Type, Element),
    !,
    (   Element == any -> '$must_be'(list, X)
    ;   type_test(list_or_partial_list, X) -> '$must_be'(list, X), maplist(must_be(Element), X)
    ;   type_error(list(Element), X)
    ).
complain(list_or_partial_list, X) :- !, type_error(list, X).
complain(between(Low, High), X) :- !,
    (   integer(Low), integer(High) -> must_be(integer, X) ; must_be(number, X) ),
    domain_error(between(Low, High), X).
complain(oneof(List), X) :- !, domain_error(oneof(List), X).
complain(acyclic, X) :- !, domain_error(acyclic_term, X).
complain(cyclic, X) :- !, domain_error(cyclic_term, X).
complain(Type, X) :- type_error(Type, X).

element_type(list, any).
element_type(proper_list, any).
element_type(list(Type), Type).
element_type(chars, char).
element_type(codes, code).

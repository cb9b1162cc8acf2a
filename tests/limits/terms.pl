% The limits on terms, procedures and what crosses to Lisp, as docs/limits.md states them.
:- use_module(library(rulegen)).

left_deep(Depth, Term) :- length(Steps, Depth), foldl([_, T, T + 1]>>true, Steps, 0, Term).
doubled(Times, Term) :- length(Steps, Times), foldl([_, T, f(T, T)]>>true, Steps, 0, Term).
crosses(Term) :- lisp('(lambda (term) (declare (ignore term)) t)', [Term]).

seven(0, 0, 0, 0, 0, 0, 1).

case(arguments_of_a_term) :- throws(functor(_, f, 268435456), representation_error(max_arity)).
case(arguments_of_a_procedure) :-
    functor(Most, most, 1024), assertz(Most), call(Most),
    functor(More, more, 1025), throws(assertz(More), representation_error(max_procedure_arity)).
case(size_of_a_number) :-
    Exponent is 10 ^ 10,
    throws(_ is 7 ^ Exponent, resource_error(integer_size)),
    throws(_ is 7r2 ^ Exponent, resource_error(integer_size)).
case(nesting_for_lisp) :-
    left_deep(9000, Deep), crosses(Deep),
    left_deep(11000, Deeper), throws(crosses(Deeper), representation_error(lisp_nesting)).
case(size_for_lisp) :-
    doubled(10, Large), crosses(Large),
    doubled(60, Larger), throws(crosses(Larger), representation_error(lisp_size)).
case(arguments_with_symmetry) :-
    throws(propagation_rules([seven/7], [symmetry(true)], _), representation_error(symmetry_arity)).

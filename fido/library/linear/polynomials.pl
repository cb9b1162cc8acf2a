% Expressions as polynomials, in which products may cancel.
%
% A polynomial is a sorted list of Monomial-Factor, and a monomial a sorted list of Base-Power. A
% base is a variable, or an expression that cannot be multiplied out:
%
%   3 + X * (X - 2 / sin(Y))     [[]-3, [X-1, sin(Y)- -1]- -2, [X-2]-1]

% Sum is the expression as '$linear_tell'/3 can read it. It fails if that is not linear.
linear_form(Expression, Field, Sum) :-
    (   '$linear_sum'(Field, Expression, _, _)
    ->  Sum = Expression
    ;   polynomial(Expression, Field, Polynomial, _),
        is_linear(Polynomial),
        expression(Polynomial, Sum)
    ).

is_linear(Polynomial) :-
    forall(member(Monomial-_, Polynomial), ( Monomial == [] ; Monomial = [Base-1], var(Base) )).

% Divisors are those that hold variables. It fails for an expression that has no value.
polynomial(Expression, Field, Polynomial, Divisors) :-
    (   acyclic_term(Expression) -> true ; type_error(expression, Expression) ),
    phrase(polynomial(Expression, Field, Polynomial), Divisors).

polynomial(Expression, Field, Polynomial) -->
    terms(Expression, Field, 1, Terms, []),
    { collected(Terms, Field, Polynomial) }.

% The terms of Sign * Expression, unsorted.
terms(X, _, Sign, [[X-1]-Sign|Terms], Terms) --> { var(X) }, !.
terms(X, Field, Sign, [[]-Value|Terms], Terms) --> { number(X) }, !,
    { value(Sign * X, Field, Value) }.
terms(+A, Field, Sign, Terms, Rest) --> !, terms(A, Field, Sign, Terms, Rest).
terms(-A, Field, Sign, Terms, Rest) --> !, terms(0 - A, Field, Sign, Terms, Rest).
terms(A + B, Field, Sign, Terms, Rest) --> !,
    terms(A, Field, Sign, Terms, More),
    terms(B, Field, Sign, More, Rest).
terms(A - B, Field, Sign, Terms, Rest) --> !,
    { Opposite is -Sign },
    terms(A, Field, Sign, Terms, More),
    terms(B, Field, Opposite, More, Rest).
terms(Expression, Field, Sign, Terms, Rest) -->
    operation(Expression, Field, Polynomial),
    { foldl(term_times(Field, []-Sign), Polynomial, Terms, Rest) }.

operation(A * B, Field, Product) --> !,
    polynomial(A, Field, P),
    polynomial(B, Field, Q),
    { product(P, Q, Field, Product) }.
operation(A / B, Field, Quotient) --> !, operation(A * B ^ -1, Field, Quotient).
operation(Power, Field, Result) -->
    { memberchk(Power, [A ^ B, A ** B, pow(A, B), exp(A, B)]) }, !,
    polynomial(A, Field, P),
    polynomial(B, Field, Q),
    (   { constant(Q, Exponent), integer(Exponent) }
    ->  power(P, Exponent, Field, Result)
    ;   { applied(^, [P, Q], Field, Result) }
    ).
operation(#(Name), clpr, [[]-Value]) --> { atom(Name), named_constant(Name, Value) }, !.
operation(Function, Field, Result) -->
    { memberchk(Function, [abs(_), sin(_), cos(_), tan(_), min(_, _), max(_, _)]) }, !,
    { Function =.. [Name|Arguments] },
    polynomials(Arguments, Field, Polynomials),
    { applied(Name, Polynomials, Field, Result) }.
operation(Other, Field, _) --> { atom_concat(Field, '_expression', Type), type_error(Type, Other) }.

polynomials([], _, []) --> [].
polynomials([E|Es], Field, [P|Ps]) --> polynomial(E, Field, P), polynomials(Es, Field, Ps).

named_constant(pi, Value) :- Value is pi.
named_constant(p, Value) :- Value is pi.
named_constant(e, Value) :- Value is e.

% The solver's own arithmetic, which knows when a float has cancelled.
value(Expression, Field, Value) :- '$linear_sum'(Field, Expression, _, Value).

constant([], 0).
constant([[]-Value], Value).

applied(Name, Polynomials, Field, Result) :-
    (   maplist(constant, Polynomials, Values)
    ->  function_value(Name, Values, Number),
        value(Number, Field, Value),
        collected([[]-Value], Field, Result)
    ;   maplist(expression, Polynomials, Arguments),
        Base =.. [Name|Arguments],
        Result = [[Base-1]-1]
    ).

function_value(^, [Base, Exponent], Value) :- !, power_value(Base, Exponent, Value).
function_value(Name, Arguments, Value) :- Function =.. [Name|Arguments], Value is Function.

power_value(Base, Exponent, Value) :-
    \+ ( Base =:= 0, Exponent < 0 ),
    (   integer(Base), integer(Exponent), Exponent < 0
    ->  Value is 1 rdiv Base ^ -Exponent
    ;   catch(Value is Base ^ Exponent, error(evaluation_error(undefined), _), fail)
    ).

power(P, Exponent, Field, Result) --> { constant(P, Base) }, !,
    {   Field == clpr, abs(Exponent) > 64 -> Number is float(Base) ; Number = Base },
    { power_value(Number, Exponent, Value), collected([[]-Value], Field, Result) }.
power(P, Exponent, Field, Result) -->
    { expression(P, Base) },
    (   { Exponent < 0 } -> [Base] ; [] ),
    { raised(P, Base, Exponent, Field, Result) }.

raised(_, _, 0, _, [[]-1]) :- !.
raised([Monomial-Factor], _, Exponent, _, [Raised-Value]) :- !,
    maplist(raised_base(Exponent), Monomial, Raised),
    power_value(Factor, Exponent, Value).
raised(P, Base, Exponent, Field, Result) :-
    (   between(1, 8, Exponent)
    ->  Less is Exponent - 1,
        raised(P, Base, Less, Field, Q),
        product(P, Q, Field, Result)
    ;   Result = [[Base-Exponent]-1]
    ).

raised_base(Exponent, Base-Power, Base-Raised) :- Raised is Power * Exponent.

% A product of long sums is left as it is, since multiplying out may take exponential space.
product(P, Q, Field, Product) :-
    length(P, M), length(Q, N),
    (   M > 1, N > 1, M * N > 256
    ->  expression(P, A), expression(Q, B),
        Product = [[A * B-1]-1]
    ;   foldl(terms_times(Field, Q), P, Terms, []),
        collected(Terms, Field, Product)
    ).

terms_times(Field, Q, Term, Terms, Rest) :- foldl(term_times(Field, Term), Q, Terms, Rest).

term_times(Field, M-A, N-B, [Monomial-Factor|Terms], Terms) :-
    append(M, N, Bases),
    collected(Bases, Field, Monomial),
    value(A * B, Field, Factor).

% Sorts pairs, adds the numbers of equal keys, and drops those that come to 0.
collected(Pairs, Field, Collected) :- keysort(Pairs, Sorted), added(Sorted, Field, Collected).

added([], _, []).
added([Key-A|Pairs], Field, Sums) :-
    (   Pairs = [Next-B|Rest], Next == Key
    ->  value(A + B, Field, Sum),
        added([Key-Sum|Rest], Field, Sums)
    ;   (   A =:= 0 -> Sums = More ; Sums = [Key-A|More] ),
        added(Pairs, Field, More)
    ).

expression([], 0).
expression([Term|Terms], Sum) :- term_expression(Term, First), foldl(add_term, Terms, First, Sum).

add_term(Term, Sum, Sum + Product) :- term_expression(Term, Product).

term_expression(Monomial-Factor, Product) :- foldl(multiply_base, Monomial, Factor, Product).

multiply_base(Base-Power, Product, Product * Raised) :-
    (   Power == 1 -> Raised = Base ; Raised = Base ^ Power ).

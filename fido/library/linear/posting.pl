% Telling and asking constraints. Those that are not linear wait, as in section 11.1 of Jaffar and
% Maher's survey of constraint logic programming.

post(Constraint, _) :- var(Constraint), !, instantiation_error(Constraint).
post((A, B), Field) :- !, post(A, Field), post(B, Field).
post((A ; B), Field) :- !, ( post(A, Field) ; post(B, Field) ).
post(Constraint, Field) :-
    '$linear_tell'(Field, Constraint, Told),
    (   Told == true -> true ; post_polynomial(Constraint, Field) ).

% Where a divisor has cancelled, it must still not be 0.
post_polynomial(Constraint, Field) :-
    sides(Constraint, Field, Relation, Difference),
    polynomial(Difference, Field, Polynomial, Divisors),
    (   simpler(Polynomial, Relation, Field, Simpler)
    ->  post(Simpler, Field),
        maplist(post_divisor(Field), Divisors)
    ;   term_variables(Constraint, Variables),
        '$linear_wait'(Variables, Field:{Constraint}, linear:post(Constraint, Field))
    ).

post_divisor(Field, Divisor) :- post(Divisor =\= 0, Field).

sides(Constraint, Field, Relation, Left - Right) :-
    (   Constraint =.. [Relation, Left, Right], negation(Relation, _)
    ->  true
    ;   atom_concat(Field, '_constraint', Type),
        type_error(Type, Constraint)
    ).

negation(=, =\=).
negation(=:=, =\=).
negation(=\=, =).
negation(<, >=).
negation(=<, >).
negation(<=, >).
negation(>, =<).
negation(>=, <).

% Polynomial Relation 0 is linear, or is an equation in one power that can be undone.
simpler(Polynomial, Relation, _, Constraint) :-
    is_linear(Polynomial), !,
    expression(Polynomial, Sum),
    Constraint =.. [Relation, Sum, 0].
simpler(Polynomial, Relation, Field, Constraint) :-
    negation(Relation, =\=),
    (   Polynomial = [[Base-Power]-_]
    ->  Value = 0
    ;   Polynomial = [[]-Constant, [Base-Power]-Factor],
        value(-Constant / Factor, Field, Value)
    ),
    undone(Power, Base, Value, Field, Constraint).

% Base ^ Power = Value
undone(1, Function, Value, Field, Constraint) :- !, inverse(Function, Value, Field, Constraint).
undone(Power, Base, Value, _, Constraint) :- Value =:= 0, !,
    (   Power > 0 -> Constraint = (Base = 0) ; Constraint = (0 = 1) ).
undone(-1, Base, Value, _, Base * Value = 1) :- !.
undone(Power, Base, Value, clpr, Constraint) :-
    Root is abs(Value) ** (1 rdiv Power),
    (   Power mod 2 =:= 1 -> Constraint = (Base = Sign * Root), Sign is sign(Value)
    ;   Value > 0 -> Constraint = (Base = Root ; Base = -Root)
    ;   Constraint = (0 = 1)
    ).

% The angle is the principal one.
inverse(sin(X), Value, _, Constraint) :- angle(X, asin(Value), Constraint).
inverse(cos(X), Value, _, Constraint) :- angle(X, acos(Value), Constraint).
inverse(tan(X), Value, _, X = Angle) :- Angle is atan(Value).
inverse(Base ^ X, Value, _, Constraint) :-
    number(Base), Base > 0, Base =\= 1,
    (   Value > 0
    ->  Logarithm is log(Base, Value),
        Whole is round(Logarithm),
        (   abs(Whole - Logarithm) < 1.0e-9,
            power_value(Base, Whole, Power), Power =:= Value
        ->  Constraint = (X = Whole)
        ;   Constraint = (X = Logarithm)
        )
    ;   Constraint = (0 = 1)
    ).
inverse(X ^ Exponent, Value, _, Constraint) :-
    number(Exponent),
    (   Value >= 0 -> Constraint = (X = Value ^ (1 / Exponent)) ; Constraint = (0 = 1) ).

angle(X, Inverse, Constraint) :-
    arg(1, Inverse, Value),
    (   abs(Value) =< 1 -> Angle is Inverse, Constraint = (X = Angle) ; Constraint = (0 = 1) ).

% Nothing is bound or woken while the opposite is tried.
entailed(Constraints, Field) :- \+ suppose(Constraints, false, Field).

% The tableau allows the constraints to have this truth. What is not linear may have either.
suppose(Constraint, _, _) :- var(Constraint), !, instantiation_error(Constraint).
suppose((A, B), true, Field) :- !, suppose(A, true, Field), suppose(B, true, Field).
suppose((A, B), false, Field) :- !, ( suppose(A, false, Field) ; suppose(B, false, Field) ).
suppose((A ; B), true, Field) :- !, ( suppose(A, true, Field) ; suppose(B, true, Field) ).
suppose((A ; B), false, Field) :- !, suppose(A, false, Field), suppose(B, false, Field).
suppose(Constraint, Truth, Field) :-
    sides(Constraint, Field, Relation, Difference),
    (   linear_form(Difference, Field, Sum)
    ->  (   Truth == true -> Supposed = Relation ; negation(Relation, Supposed) ),
        Linear =.. [Supposed, Sum, 0],
        '$linear_suppose'(Field, Linear)
    ;   true
    ).

% ask/2 with a condition in braces. Its variables tell the field, or else the goal's module does.
ask(Constraints, Goal) :-
    term_variables(Constraints, Variables),
    strip_module(Goal, Module, _),
    (   member(Variable, Variables), field_of(Variable, Field) -> true
    ;   '$resolve'(Module:{}/1, clpr) -> Field = clpr
    ;   Field = clpq
    ),
    (   entailed(Constraints, Field)
    ->  call(Goal)
    ;   \+ suppose(Constraints, true, Field)
    ->  true
    ;   '$linear_bell'(Field, Variables, Bell),
        '$linear_wait'([Bell|Variables], ccfd:ask({Constraints}, Goal),
                       linear:ask(Constraints, Goal))
    ).

field_of(Variable, Field) :-
    '$constraint_goals'([Variable], [Goals]),
    memberchk(Field:linear(_), Goals).

% Anonymous constraints. Each becomes a declared procedure that is named after its text:
%
%   forward(X =\= Y + 1)     forward '$forward(A=\\=B+1)'(d,d).
%                            '$forward(A=\\=B+1)'(A, B) :- A =\= B + 1.

:- meta_predicate((forward(0), lookahead(0))).

%!  forward(:Test)
%   Waits until only one variable of Test is left, and then keeps its values for which Test holds.
forward(Test) :- call_anonymous(forward, Test).

%!  lookahead(:Test)
%   Keeps those values of the variables of Test that are part of a tuple for which Test holds.
lookahead(Test) :- call_anonymous(lookahead, Test).

% Numbers and data become arguments, so that calls of one shape share a procedure.
call_anonymous(Regime, Qualified) :-
    '$strip_module'(Qualified, user, Module, Test),
    '$must_be'(callable, Test),
    '$must_be'(acyclic_term, Test),
    test_shape(Test, General, Parts, []),
    (   term_variables(General, Parameters), length(Parameters, Count), Count =< 1024
    ->  Shape = General, Data = Parts
    ;   Shape = Test, Data = []
    ),
    anonymous(Regime, Module:Shape, Data, Head),
    give_data(Data),
    call(Module:Head).

give_data([]).
give_data([Term-Term|Data]) :- give_data(Data).

% test_shape(+Term, -Shape, -Data, ?Tail): Data holds Parameter-Term for what the shape leaves out.
test_shape(Term, Term, Tail, Tail) :- \+ compound(Term), !.
test_shape(lisp(Function, Arguments), lisp(Shape, Shapes), Data, Tail) :-
    is_list(Arguments), !,
    (   is_lisp_object(Function) -> Data = [Shape-Function|Rest] ; Shape = Function, Data = Rest ),
    shapes(Arguments, data_shape, Shapes, Rest, Tail).
test_shape(Term, Shape, Data, Tail) :-
    (   is_construct(Term) -> Inner = test_shape
    ;   is_comparison(Term) -> Inner = number_shape
    ;   Inner = data_shape
    ),
    compound_shape(Term, Inner, Shape, Data, Tail).

% A closure is data too: a procedure that held it would keep it alive for good.
is_lisp_object(Term) :- atom(Term), sub_atom(Term, 0, _, _, '#<').

number_shape(Term, Shape, Data, Tail) :-
    (   compound(Term) -> compound_shape(Term, number_shape, Shape, Data, Tail)
    ;   number(Term) -> Data = [Shape-Term|Tail]
    ;   Shape = Term, Data = Tail
    ).

data_shape(Term, Shape, Data, Tail) :-
    (   var(Term) -> Shape = Term, Data = Tail
    ;   ground(Term) -> Data = [Shape-Term|Tail]
    ;   compound_shape(Term, data_shape, Shape, Data, Tail)
    ).

compound_shape(Term, Inner, Shape, Data, Tail) :-
    Term =.. [Name|Arguments],
    shapes(Arguments, Inner, Shapes, Data, Tail),
    Shape =.. [Name|Shapes].

shapes([], _, [], Tail, Tail).
shapes([Term|Terms], Inner, [Shape|Shapes], Data, Tail) :-
    call(Inner, Term, Shape, Data, Later),
    shapes(Terms, Inner, Shapes, Later, Tail).

is_construct((_, _)).
is_construct((_ ; _)).
is_construct((_ -> _)).
is_construct(\+ _).
is_construct(_:_).

is_comparison(Term) :- functor(Term, Name, 2), memberchk(Name, [=:=, =\=, <, >, =<, >=, is]).

% Head calls the procedure for Test, which is defined now if it is new. Parameters for compound data
% are `g`, and every other variable is `d`.
anonymous(Regime, Module:Test, Data, Head) :-
    term_variables(Test, Variables),
    copy_term_nat(Variables-Test, Parameters-Body),
    findall(Modes, ( give_data(Data), argument_modes(Variables, Modes) ), [Modes]),
    parameter_names(Parameters, Modes, 0, Names),
    format(atom(Name), "$~w(~W)",
           [Regime, Body, [quoted(true), variable_names(Names), module(Module)]]),
    Head =.. [Name|Variables],
    functor(Head, _, Arity),
    (   '$procedure'(Module:Name/Arity, kind, undefined)
    ->  Own =.. [Name|Parameters],
        Declared =.. [Name|Modes],
        Declaration =.. [Regime, Declared],
        '$current_place'(Place),
        '$add_clause'(Module:(Own :- Body), Place),
        '$set_procedure'(Module:Name/Arity, declaration, Declaration)
    ;   true
    ).

argument_modes([], []).
argument_modes([Argument|Arguments], [Mode|Modes]) :-
    (   compound(Argument) -> Mode = g ; Mode = d ),
    argument_modes(Arguments, Modes).

parameter_names([], [], _, []).
parameter_names([Parameter|Parameters], [Mode|Modes], Number, [Name = Parameter|Names]) :-
    (   Mode == g -> Format = "Ground~W" ; Format = "~W" ),
    format(atom(Name), Format, ['$VAR'(Number), [numbervars(true)]]),
    Next is Number + 1,
    parameter_names(Parameters, Modes, Next, Names).

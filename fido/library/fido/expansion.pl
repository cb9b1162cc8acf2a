% Turns a term in FIDO's syntax into plain Prolog. The loader and the top level call '$expand'/3.
%
%   small(X:{1..3}) :- forward(X =\= 2).
%   small(X) :- '$domain'(X, [1..3]), 'forward(A=\\=2)'(X).

'$expand'(_, Term, [Term]) :- var(Term), !.
'$expand'(Module, Term, [(:- fido:declare(Regime, Module:Heads))]) :-
    declaration(Term, Regime, Heads), !.
'$expand'(Module, (:- Goal), [(:- Plain)]) :- !, plain_goal(Goal, Module-called, Plain).
'$expand'(Module, (?- Goal), [(?- Plain)]) :- !, plain_goal(Goal, Module-called, Plain).
'$expand'(Module, Clause, [Plain]) :- plain_clause(Clause, Module-loaded, Plain).

% As a directive it may also be an anonymous constraint: in a file if it holds a domain, and as a
% query unless it is a well-formed declaration.
declaration((:- Term), Regime, Heads) :-
    nonvar(Term), regime(Term, Regime, Heads),
    (   nb_getval('$source', []) -> are_heads(Heads) ; lifted(Heads, _, [], []) ).
declaration(Term, Regime, Heads) :- regime(Term, Regime, Heads).

regime(forward(Heads), forward, Heads).
regime(lookahead(Heads), lookahead, Heads).

% A context is Module-Use. Only a clause that is `loaded` has its anonymous constraints named now:
% what is merely `called` would leave a procedure behind for each number that it mentions.
plain_clause(Clause, _, Clause) :- ( var(Clause) ; ground(Clause), Clause \= (_ :- _) ), !.
plain_clause(Module:Clause, _-Use, Module:Plain) :-
    atom(Module), !,
    plain_clause(Clause, Module-Use, Plain).
plain_clause((Head :- Body), Context, (PlainHead :- Goals)) :- !,
    lifted(Head, PlainHead, Domains, []),
    plain_goal(Body, Context, PlainBody),
    before(Domains, PlainBody, Goals).
plain_clause(Fact, _, Clause) :-
    lifted(Fact, Head, Domains, []),
    (   Domains == []
    ->  Clause = Fact
    ;   before(Domains, true, Body), Clause = (Head :- Body)
    ).

plain_goal(Goal, _, Goal) :- \+ compound(Goal), !.
plain_goal((A, B), Context, (PlainA, PlainB)) :- !,
    plain_goal(A, Context, PlainA),
    plain_goal(B, Context, PlainB).
plain_goal(Goal, _, '$domain'(X, Values)) :- written_domain(Goal, X, Values), !.
plain_goal(Module:Goal, _-Use, Module:Plain) :-
    atom(Module), !,
    plain_goal(Goal, Module-Use, Plain).
plain_goal(Left is List, Context, Plain) :-
    nonvar(List), List = [_|_], lifted(List, _, [_|_], []), !,
    plain_goal(Left = List, Context, Plain).
plain_goal(Goal, Context, Plain) :-
    Goal =.. [Name|Arguments],
    (   argument_roles(Goal, Context, Roles)
    ->  plain_arguments(Roles, Arguments, Context, PlainArguments, Domains, [])
    ;   lifted_list(Arguments, PlainArguments, Domains, [])
    ),
    Lifted =.. [Name|PlainArguments],
    named(Lifted, Context, Named),
    before(Domains, Named, Plain).

named(Goal, Module-loaded, Head) :-
    regime(Goal, Regime, Test), callable(Test),
    '$resolve'(Module:Regime/1, fido), !,
    anonymous(Regime, Module:Test, [], Head).
named(Goal, _, Goal).

% A domain in a goal argument belongs to that goal, and one in an asserted clause to that clause.
argument_roles(Goal, _, Roles) :- known_roles(Goal, Roles), !.
argument_roles(Goal, Module-_, Roles) :-
    functor(Goal, Name, Arity),
    '$resolve'(Module:Name/Arity, Home),
    '$procedure'(Home:Name/Arity, meta, Meta), Meta =\= 0,
    predicate_property(Module:Goal, meta_predicate(Head)),
    Head =.. [_|Roles].

known_roles((_ ; _), [0, 0]).
known_roles((_ -> _), [0, 0]).
known_roles((_ *-> _), [0, 0]).
known_roles(\+ _, [0]).
known_roles(call(_), [0]).
known_roles(catch(_, _, _), [0, ?, 0]).
known_roles(findall(_, _, _), [?, 0, ?]).
known_roles(findall(_, _, _, _), [?, 0, ?, ?]).
known_roles(setup_call_cleanup(_, _, _), [0, 0, 0]).
known_roles(freeze(_, _), [?, 0]).
known_roles(delay(_, _), [?, 0]).
known_roles(forward(_), [?]).
known_roles(lookahead(_), [?]).
known_roles(assert(_), [clause]).
known_roles(asserta(_), [clause]).
known_roles(assertz(_), [clause]).

plain_arguments([], [], _, [], Domains, Domains).
plain_arguments([Role|Roles], [Argument|Arguments], Context, [Plain|Plains], Domains, Tail) :-
    plain_argument(Role, Argument, Context, Plain, Domains, Rest),
    plain_arguments(Roles, Arguments, Context, Plains, Rest, Tail).

plain_argument(0, Goal, Context, Plain, Tail, Tail) :- !, plain_goal(Goal, Context, Plain).
plain_argument(^, Term, Context, Plain, Domains, Tail) :- !,
    (   nonvar(Term), Term = Hidden^Goal
    ->  Plain = Hidden^Inner, plain_argument(^, Goal, Context, Inner, Domains, Tail)
    ;   plain_argument(0, Term, Context, Plain, Domains, Tail)
    ).
plain_argument(Extra, Closure, Context, Plain, Tail, Tail) :-
    integer(Extra), nonvar(Closure), Closure = Parameters>>Body, !,
    lifted(Parameters, PlainParameters, Domains, []),
    plain_goal(Body, Context, PlainBody),
    before(Domains, PlainBody, Goals),
    Plain = PlainParameters>>Goals.
plain_argument(clause, Clause, Module-_, Plain, Tail, Tail) :- !,
    plain_clause(Clause, Module-called, Plain).
plain_argument(_, Term, _, Plain, Domains, Tail) :- lifted(Term, Plain, Domains, Tail).

% lifted(+Term, -Plain, -Domains, ?Tail): each X:{...} becomes X, and a goal in Domains.
lifted(Term, Term, Tail, Tail) :- \+ compound(Term), !.
lifted([Head|Rest], [PlainHead|PlainRest], Domains, Tail) :- !,
    lifted(Head, PlainHead, Domains, Later),
    lifted(Rest, PlainRest, Later, Tail).
lifted(Term, X, ['$domain'(X, Values)|Tail], Tail) :- written_domain(Term, X, Values), !.
lifted(Term, Plain, Domains, Tail) :-
    Term =.. [Name|Arguments],
    lifted_list(Arguments, Plains, Domains, Tail),
    Plain =.. [Name|Plains].

lifted_list([], [], Tail, Tail).
lifted_list([Term|Terms], [Plain|Plains], Domains, Tail) :-
    lifted(Term, Plain, Domains, Later),
    lifted_list(Terms, Plains, Later, Tail).

written_domain(X:Set, X, Values) :-
    var(X), nonvar(Set),
    (   Set = {Elements} -> elements(Elements, Values) ; Set == {}, Values = [] ).

elements(Term, [First|Values]) :- nonvar(Term), Term = (First, Rest), !, elements(Rest, Values).
elements(Last, [Last]).

before([], Goal, Goal).
before([Domain|Domains], Goal, Goals) :-
    (   Domains == [], Goal == true
    ->  Goals = Domain
    ;   Goals = (Domain, Rest), before(Domains, Goal, Rest)
    ).

% The way back, for listing/1. A domain stays a goal of its own.
as_written(_, Term, Term) :- \+ compound(Term), !.
as_written(_, '$domain'(X, Values), X:{Elements}) :-
    is_list(Values), Values \== [], !,
    '$conjunction'(Values, Elements).
as_written(Module, Goal, Written) :-
    functor(Goal, Name, Arity),
    sub_atom(Name, 0, _, _, $),
    '$procedure'(Module:Name/Arity, declaration, Declaration),
    functor(Declaration, Regime, 1),
    '$clause'(Module:Goal, Test, _), !,
    Written =.. [Regime, Test].
as_written(Module, Term, Written) :-
    Term =.. [Name|Arguments],
    maplist(as_written(Module), Arguments, Parts),
    Written =.. [Name|Parts].

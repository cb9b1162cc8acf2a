% References to clauses, as '$clause'(Module:Name/Arity, Number).

:- meta_predicate((assert(:, -), asserta(:, -), assertz(:, -), clause(:, ?, ?))).

%!  assert(:Clause, -Reference)
%!  asserta(:Clause, -Reference)
%!  assertz(:Clause, -Reference)
%   Adds Clause, and gives a reference for erase/1 and clause/3.
assert(Clause, Reference) :- assertz(Clause, Reference).
asserta(Clause, Reference) :- asserta(Clause), '$new_reference'(Clause, Reference).
assertz(Clause, Reference) :- assertz(Clause), '$new_reference'(Clause, Reference).

'$new_reference'(Clause, '$clause'(Home:Indicator, Number)) :-
    '$clause_procedure'(Clause, user, Module:Indicator),
    '$resolve'(Module:Indicator, Home),
    '$newest_clause'(Home:Indicator, Number).

%!  clause(:Head, ?Body, ?Reference)
%   As clause/2, where Reference names the clause.
clause(Qualified, Body, Reference) :-
    '$strip_module'(Qualified, user, Module, Head),
    (   var(Reference)
    ->  \+ \+ clause(Qualified, Body),
        functor(Head, Name, Arity),
        '$resolve'(Module:Name/Arity, Home),
        '$candidate_clauses'(Home, Head, Candidates),
        sort(1, @<, Candidates, InOrder),
        '$member'(clause(_, Number, (Head :- Body)), InOrder),
        Reference = '$clause'(Home:Name/Arity, Number)
    ;   Reference = '$clause'(Home:Indicator, Number)
    ->  '$numbered_clause'(Home:Indicator, Number, (Own :- Body)),
        (   ( var(Head), Home \== Module ; nonvar(Head), Head = _:_ ) -> Head = Home:Own
        ;   Head = Own
        )
    ;   throw(error(type_error(db_reference, Reference), context(clause/3, _)))
    ).

%!  erase(+Reference)
%   Removes a clause or a recorded term.
erase(Reference) :-
    '$must_be'(ground, Reference),
    (   Reference = '$record'(Number), retract('$record'(_, Number, _)) -> true
    ;   Reference = '$clause'(Procedure, Number), '$erase_clause'(Procedure, Number) -> true
    ;   throw(error(existence_error(db_reference, Reference), context(erase/1, _)))
    ).

%!  instance(+Reference, -Term)
%   Term is the clause or the recorded term that Reference names.
instance('$record'(Number), Term) :- '$record'(_, Number, Term), !.
instance('$clause'(Procedure, Number), Term) :-
    '$numbered_clause'(Procedure, Number, Clause),
    (   Clause = (Head :- Body), Body == true -> Term = Head ; Term = Clause ).

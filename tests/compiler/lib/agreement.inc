% agrees(Seed): a random program gives the same answers compiled as it does interpreted. Whoever
% includes this defines digit/1 and same/2.

% The goal or clause with its procedures named for one copy of the program.
named(_, Term, Term) :- var(Term), !.
named(Copy, p(N, Arguments), Goal) :-
    !, format(atom(Name), "~w_~d", [Copy, N]), Goal =.. [Name|Arguments].
named(Copy, Term, Named) :-
    Term =.. [Name|Parts], memberchk(Name, [(:-), ',', ;, ->, *->, \+]),
    !, maplist(named(Copy), Parts, NamedParts), Named =.. [Name|NamedParts].
named(_, Term, Term).

% Dynamic clauses are always interpreted, and those of a file are compiled.
define(Seed, Program, Interpreted, Compiled) :-
    format(atom(Interpreted), "i~d", [Seed]), format(atom(Compiled), "c~d", [Seed]),
    forall(( member(Clause, Program), named(Interpreted, Clause, Named) ), assertz(Named)),
    maplist(named(Compiled), Program, Clauses),
    with_output_to(string(Text), forall(member(One, Clauses), format("~k .~n", [One]))),
    string_concat(":- style_check(-singleton).\n", Text, Source),
    '$consult_text'(Compiled, Source, 0).

% The first answers, and then how the search ended. Which of two errors comes first is left open.
outcome(Copy, Before, Query, Outcome) :-
    named(Copy, Query, Goal),
    findall(Answer,
            limit(20, catch(( Before, Goal, copy_term(Query, Answer, _) ),
                            error(Formal, _), error_answer(Formal, Answer))),
            Outcome).

error_answer(Formal, error) :-
    (   memberchk(Formal, [instantiation_error, type_error(_, _), domain_error(_, _)]) -> true
    ;   throw(Formal)
    ).

agrees(Seed) :-
    set_prolog_flag(compile, eager),
    set_random(seed(Seed)),
    random_program(5, Program),
    define(Seed, Program, Interpreted, Compiled),
    forall(( between(1, 5, N), between(1, 10, _), random_query(N, Before, Query) ),
           ( outcome(Interpreted, Before, Query, Wanted),
             outcome(Compiled, Before, Query, Found),
             (   Found =@= Wanted -> true
             ;   format("# seed ~d: ~q~n#   gives ~q~n#   not ~q~n",
                        [Seed, (Before, Query), Found, Wanted]),
                 fail
             ) )).

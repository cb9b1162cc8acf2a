% Runs each case(Number, Goal, Answer), and prints one line for it that depends on no system's way
% of writing terms. Both FIDO and SWI-Prolog load this file.

:- dynamic(fact/2).

run_cases :- forall(case(Number, Goal, Answer), run_case(Number, Goal, Answer)).

run_case(Number, Goal, Answer) :-
    retractall(fact(_, _)),
    forall(member(K-V, [a-1, b-2, a-f(_)]), assertz(fact(K, V))),
    nb_setval(notes, 0),
    b_setval(global, 0),
    write(Number),
    catch(( Goal, note(Answer), fail ; true ), Ball, show_ball(Ball)),
    nl,
    flush_output.

% Shows a term, and ends the case after so many.
note(Term) :-
    nb_getval(notes, Before),
    ( Before >= 40 -> throw(enough) ; true ),
    After is Before + 1,
    nb_setval(notes, After),
    write(' '),
    show_copy(Term).

show_ball(Ball) :-
    ( Ball = error(Formal, _) -> true ; Formal = Ball ),
    write(' !'),
    show_copy(Formal).

show_copy(Term) :- cyclic_term(Term), !, write(cyclic).
show_copy(Term) :- copy_term_nat(Term, Copy), numbervars(Copy, 0, _), show(Copy).

show([]) :- !, write([]).
show([Head|Tail]) :- !, write('['), show(Head), show_tail(Tail).
show('$VAR'(N)) :- !, write('_'), write(N).
show(Term) :- string(Term), !, format('"~w"', [Term]).
show(Term) :- atom(Term), !, format("'~w'", [Term]).
show(Term) :- float(Term), abs(Term) < inf, !, format("~14e", [Term]).
show(Term) :- atomic(Term), !, write(Term).
show(Term) :- compound_name_arguments(Term, Name, Arguments), write(Name), show(Arguments).

show_tail([]) :- !, write(']').
show_tail([Head|Tail]) :- !, write(','), show(Head), show_tail(Tail).
show_tail(Tail) :- write('|'), show(Tail), write(']').

% Systems order variables and [] in their own ways.
ordered(X, Y) :-
    (   ground(X-Y), acyclic_term(X-Y), X \== [], Y \== []
    ->  ( X @=< Y -> true ; note(X), fail )
    ;   true
    ).

% Collecting at any call tests what the compiler says is live there.
collect :- ( current_prolog_flag(dialect, fido) -> garbage_collect ; true ).

% A goal that waits must run before the next cut, commit or test.
avoid(Variable, Value) :- freeze(Variable, Variable \== Value).
mirror(Variable, Other) :- freeze(Variable, ( atomic(Variable) -> Other = Variable ; true )).

% The CHR constraints of these shapes, in an order that does not depend on the store's.
note_store(Shapes) :-
    findall(Copy, ( member(Shape, Shapes), find_chr_constraint(Shape),
                    copy_term_nat(Shape, Copy), numbervars(Copy, 0, _) ), Store),
    msort(Store, Sorted),
    note(Sorted).

% Random programs give the usual answers on the textbook engine, with the collector running often.
:- set_prolog_flag(engine, textbook).
:- use_module('../compiler/lib/programs').
:- include('../compiler/lib/agreement.inc').

% Both keep variables of the stack alive across a collection, bound and unbound.
digit(X) :- pick(Y), collect, same(X, Y), collect.
same(X, Y) :- link(X, Z), collect, link(Z, Y).
pick(0). pick(1). pick(2).
link(X, X).

collect :- flag(collections, N, N + 1), ( N mod 7 =:= 0 -> garbage_collect ; true ).

case(same_answers) :-
    forall(between(201, 320, Seed), agrees(Seed)),
    findall(Seed, ( between(201, 320, Seed), format(atom(Name), "c~d_5", [Seed]),
                    '$by_the_book'(Name/2) ),
            Compiled),
    length(Compiled, Count),
    Count > 100.

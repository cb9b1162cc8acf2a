% A text adventure in the old style, which reads its commands as terms.
:- set_prolog_flag(double_quotes, codes).
:- dynamic at/2, here/1.
:- discontiguous do/1.
:- consult(world).
:- initialization(play, main).

play :- prompt(_, ''), do(look), repeat, read(Command), obey(Command), Command == end_of_file, !.

obey(end_of_file) :- !, listing(at), name(Bye, "bye"), write(Bye), nl.
obey(Command) :- write('> '), writeq(Command), nl, ( do(Command) -> true ; say("You cannot.") ).

do(look) :- here(Room), writef('You are in the %w.\n', [Room]), at(X, Room), write(X), nl, fail.
do(look).

say([]) :- nl.
say([C|Cs]) :- put_char(user_output, ' '), put(C), say(Cs).

do(go(Way)) :- here(A), path(A, Way, B), retract(here(A)), asserta(here(B)), do(look).
do(take(X)) :- here(Room), retract(at(X, Room)), assert(at(X, bag)), gensym(item, Id), say("Ok"),
    recordz(taken, Id-X).
do(bag) :- bagof(Item, recorded(taken, Item), Items), print(Items), nl.

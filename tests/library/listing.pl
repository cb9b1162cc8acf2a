% listing/1 and portray_clause/1. The stored texts are SWI-Prolog's.

:- dynamic sample/2, empty/1.

sample(In, Out) :-
    (   In > 1 -> Out = a ; In < 0 *-> Out = "s" ; \+ ( a, b ) ),
    forall(member(Item, In), ( write(Item), nl )),
    Out is -In + 1 * 2.
sample('A b', [_|{c}]).

round_trip(Term) :-
    with_output_to(string(Text), portray_clause(Term)),
    term_string(Read, Text),
    Read =@= Term.

case(listing_keeps_the_names_of_the_source) :-
    prints(listing(sample/2), ":- dynamic sample/2.

sample(In, Out) :-
    (   In>1
    ->  Out=a
    ;   In<0
    *-> Out=\"s\"
    ;   \\+ ( a,
             b
           )
    ),
    forall(member(Item, In),
           ( write(Item),
             nl
           )),
    Out is -In+1*2.
sample('A b', [_|{c}]).

").

case(listing_of_nothing) :-
    prints(listing(empty), ":- dynamic empty/1.\n\n\n"),
    throws(listing(nothing/3), existence_error(procedure, nothing/3)).

case(variables_are_lettered) :-
    prints(portray_clause(f(X, _, Y, Y, X)), "f(A, _, B, B, A).\n"),
    prints(portray_clause((a(X) --> b, { c(X) })), "a(A) -->\n    b,\n    { c(A)\n    }.\n").

case(long_goals_are_wrapped) :-
    length(Codes, 40),
    maplist(=(0'x), Codes),
    atom_codes(X, Codes),
    format(string(Text), "a :-\n    f([ ~w,\n        ~w\n      ],\n      b).\n", [X, X]),
    prints(portray_clause((a :- f([X, X], b))), Text).

case(clauses_read_back) :-
    forall(member(Term, [ (a :- (b, c), d), (a :- (b ; c) ; d), (a :- (b -> c) -> d), (a :- _ = +),
                          (a :- \+ \+ (b ; c)), (:- dynamic a/1), (+), - 1, (a :- X, X), (a, b),
                          (a :- catch((b, c), _, (d :- e))), 'a\nb'("c"), (a :- b:(c, d)) ]),
           round_trip(Term)).

% The layout of a clause whose variables have been named. Each part is written from the current
% column, and Indent is the column at which its further lines start.

write_clause(Clause, Module) :-
    (   cyclic_term(Clause) -> write_last(Clause, 1200, Module)
    ;   Clause = (Head :- true) -> write_last(Head, 1199, Module)
    ;   Clause =.. [Neck, Head, Body], memberchk(Neck, [:-, -->, =>])
    ->  write_part(Head, 1199, Module),
        format(" ~w", [Neck]),
        new_line(4),
        write_body(Body, 4, Module),
        full_stop(Body)
    ;   Clause = (:- Body)
    ->  write(':- '), write_body(Body, 3, Module), full_stop(Body)
    ;   write_last(Clause, 1200, Module)
    ).

write_last(Term, Priority, Module) :-
    write_options(Priority, Module, Options),
    write_term(Term, [fullstop(true), nl(true)|Options]).

% A full stop must not join a last token that is made of symbols.
full_stop(Body) :-
    (   ( Body = (_, Last) ; Body = (\+ Last) )
    ->  full_stop(Last)
    ;   format(codes(Codes), "~W", [Body, [quoted(true), numbervars(true), priority(999)]]),
        last(Codes, Code),
        (   memberchk(Code, `+-*/\\^<>=~:.?@#&$`) -> write(' .\n') ; write('.\n') )
    ).

write_options(Priority, Module,
              [ priority(Priority), module(Module), quoted(true), numbervars(true), portray(true),
                spacing(next_argument), cycles(true) ]).

write_part(Term, Priority, Module) :-
    write_options(Priority, Module, Options),
    write_term(Term, Options).

new_line(Indent) :- nl, tab(Indent).

write_body((A, B), Indent, Module) :- !,
    write_goal(A, Indent, Module),
    write(','),
    new_line(Indent),
    write_body(B, Indent, Module).
write_body(Goal, Indent, Module) :- write_goal(Goal, Indent, Module).

write_goal((A, B), Indent, Module) :- !, write_block('( ', (A, B), ')', Indent, Module).
write_goal({Goal}, Indent, Module) :- !, write_block('{ ', Goal, '}', Indent, Module).
write_goal(\+ Goal, Indent, Module) :- !,
    write('\\+ '),
    Inner is Indent + 3,
    write_goal(Goal, Inner, Module).
write_goal(Goal, Indent, Module) :-
    (   is_branching(Goal)
    ->  write('(   '), write_branches(Goal, Indent, Module), new_line(Indent), write(')')
    ;   meta_specifiers(Goal, Module, Specifiers)
    ->  write_arguments(Goal, Specifiers, Indent, Module)
    ;   write_wrapped(Goal, Indent, Module)
    ).

write_block(Open, Body, Close, Indent, Module) :-
    write(Open),
    Inner is Indent + 2,
    write_body(Body, Inner, Module),
    new_line(Indent),
    write(Close).

is_branching((_ ; _)).
is_branching((_ -> _)).
is_branching((_ *-> _)).

write_branches((A ; B), Indent, Module) :- !,
    write_branch(A, Indent, Module),
    new_line(Indent),
    write(';   '),
    write_branches(B, Indent, Module).
write_branches(Goal, Indent, Module) :- write_branch(Goal, Indent, Module).

write_branch(Goal, Indent, Module) :-
    Inner is Indent + 4,
    (   ( Goal = (If -> Then), Arrow = '->  ' ; Goal = (If *-> Then), Arrow = '*-> ' )
    ->  write_body(If, Inner, Module),
        new_line(Indent),
        write(Arrow),
        write_body(Then, Inner, Module)
    ;   write_body(Goal, Inner, Module)
    ).

% A call with a control construct for a goal gets a line for each argument.
meta_specifiers(Goal, Module, Specifiers) :-
    '$meta_head'(Goal, Module, Head),
    arg(N, Head, 0),
    arg(N, Goal, Argument),
    ( Argument = (_, _) ; is_branching(Argument) ),
    !,
    Head =.. [_|Specifiers].

write_arguments(Term, Specifiers, Indent, Module) :-
    compound_name_arguments(Term, Name, Arguments),
    format(string(Start), "~q(", [Name]),
    write(Start),
    string_length(Start, Length),
    Inner is Indent + Length,
    write_column(Arguments, Specifiers, Inner, Module),
    write(')').

write_column([Term|Terms], [Specifier|Specifiers], Indent, Module) :-
    (   Specifier == 0 -> write_goal(Term, Indent, Module) ; write_wrapped(Term, Indent, Module) ),
    (   Terms == []
    ->  true
    ;   write(','), new_line(Indent), write_column(Terms, Specifiers, Indent, Module)
    ).

% A list or a plain compound that would pass the margin gets a line for each of its parts.
write_wrapped(Term, Indent, Module) :-
    with_output_to(string(Text), write_part(Term, 999, Module)),
    string_length(Text, Length),
    (   ( Indent + Length =< 78 ; Indent > 60 )
    ->  write(Text)
    ;   Term = [_|_], is_list(Term)
    ->  Inner is Indent + 2,
        write('[ '), write_column(Term, _, Inner, Module), new_line(Indent), write(']')
    ;   compound(Term), compound_name_arity(Term, Name, Arity), Arity > 0,
        \+ current_op(_, _, Module:Name), Term \= [_|_], Term \= {_}, Term \= '$VAR'(_)
    ->  write_arguments(Term, _, Indent, Module)
    ;   write(Text)
    ).

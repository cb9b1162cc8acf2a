:- module(parser, [program//1]).

program([S|Ss]) --> statement(S), !, program(Ss).
program([]) --> [].

statement(set(X, E)) --> [name(X), :=], expression(E), [;].
statement(print(E)) --> [print], expression(E), [;].
statement(while(C, B)) --> [while], expression(C), [do], braces(B).
statement(if(C, T, E)) --> [if], expression(C), [then], braces(T), [else], braces(E).

braces(B) --> ['{'], program(B), ['}'].

expression(E) --> chain([>], chain([+, -], chain([*, /, '%'], primary)), E).

chain(Operators, Operand, E) --> call(Operand, Left), more(Operators, Operand, Left, E).

more(Operators, Operand, Left, E) -->
    [Op], { memberchk(Op, Operators) }, !,
    call(Operand, Right),
    more(Operators, Operand, apply(Op, Left, Right), E).
more(_, _, E, E) --> [].

primary(N) --> [number(N)].
primary(var(X)) --> [name(X)].
primary(E) --> ['('], expression(E), [')'].

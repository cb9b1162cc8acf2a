% Equations whose terms pass 64 bits.
:- use_module(library(clpfd)).

show(Goal, Answer) :- findall(Answer, Goal, Answers), print(Answers), nl.

main :-
    show(X #= 7^77 mod 10^20, X),
    show(X + 1 #= 2^64, X),
    show(3 * X #= 3^100, X),
    show(3 * X #= 2^100, X),
    show(( X^2 #= 10^40, X #> 0 ), X),
    show(2^X #= 1267650600228229401496703205376, X),
    show(( X in 1..100, Y #= X^20, Y mod 1000 #= 376, X #< 9, label([X]) ), X-Y),
    show(( X in 60..66, Y #= 2^X - 1, Y mod 7 #= 0, label([X]) ), Y),
    show(( X #> 10^30 #<==> B, X #= 10^31 ), B),
    show(( [X, Y] ins 0..3, X * 10^25 + Y #= 2 * 10^25 + 1, label([X, Y]) ), X-Y),
    show(( X #= max(2^70, 3^44) - min(-(2^65), 0) + abs(-(5^30)) ), X),
    show(( X #= -(10^20) div 7, Y #= -(10^20) // 7, Z #= -(10^20) rem 7 ), [X, Y, Z]),
    show(( sum([X, Y], #=, 2^80), X #= 2^79 ), Y),
    show(zcompare(X, 100000000000000000000, 99999999999999999999), X).

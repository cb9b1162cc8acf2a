% Equations whose variables get their bounds from propagation alone.
:- use_module(library(clpfd)).

show(Vars, Goal) :- findall(Vars, ( Goal, label(Vars) ), Answers), print(Answers), nl.

main :-
    show([H, R], ( H + R #= 30, 2 * H + 4 * R #= 74, [H, R] ins 0..sup )),
    show([A, B, C], ( [A, B, C] ins 1..sup, A + B + C #= 100, 15 * A + 9 * B + C #= 300 )),
    show([A, B, C], ( A #> 0, chain([A, B, C], #<), A + B + C #= 120, A*A + B*B #= C*C )),
    show([X, Y], ( X * Y #= 36, X #=< Y )),
    show([X, Y], ( X^2 + Y^2 #= 325, X #>= 0, Y #>= X )),
    show([X], X * X * X #= -343),
    show([X], abs(X - 3) #=< 2),
    show([X], ( X // 7 #= 3 )),
    show([X], ( X mod 3 #= 2, X mod 5 #= 3, X mod 7 #= 2, X #>= 0, X #< 300 )),
    show([X, Y], ( max(X, Y) #= 2, min(X, Y) #>= 1 )),
    show([X, Y], ( abs(X) + abs(Y) #= 2 )),
    show([X, Y], ( X^Y #= 64, X #> 1, Y #> 1, X #< 100, Y #< 100 )),
    show([X], ( X * (X + 1) #= 182, X #> 0 )),
    show([X, Y], ( [X, Y] ins 1..sup, X * Y + X + Y #= 34 )).

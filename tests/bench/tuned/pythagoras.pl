% All Pythagorean triples up to 3000: squares over wide domains.
:- use_module(library(clpfd)).

main :- findall(x, triple(3000), All), length(All, N), write(N), nl.

triple(Top) :- [A,B,C] ins 1..Top, A #< B, A*A + B*B #= C*C, label([A,B,C]).

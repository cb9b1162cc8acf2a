% Common divisors, primes, and Fibonacci numbers both upwards and with a memo.
:- use_module(library(chr)).
:- chr_constraint gcd/1, upto/1, prime/1, fib/2, until/1, memo/2.

gcd(0) <=> true.
gcd(N) \ gcd(M) <=> N =< M | R is M - N, gcd(R).

upto(1) <=> true.
upto(N) <=> prime(N), M is N - 1, upto(M).
prime(P) \ prime(N) <=> 0 is N mod P | true.

until(_) ==> fib(0, 1), fib(1, 1).
until(Max), fib(N2, F2) \ fib(N1, F1) <=>
    N2 =:= N1 + 1, N2 < Max | N is N2 + 1, F is F1 + F2, fib(N, F).

memo(N, F) \ memo(N, G) <=> G = F.
memo(N, F) ==> N < 2 | F = 1.
memo(N, F) ==> N >= 2 | A is N - 1, B is N - 2, memo(A, FA), memo(B, FB), F is FA + FB.

show(Goal) :- \+ \+ ( Goal, findall(C, find_chr_constraint(C), Cs), writeln(Cs) ).

main :-
    show(( gcd(1071), gcd(462), gcd(147) )),
    show(upto(40)),
    \+ \+ ( until(100), forall(find_chr_constraint(fib(N, F)), writeln(N-F)) ),
    memo(90, Big), writeln(Big).

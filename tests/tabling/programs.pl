% Tabling, with modes and stratified negation. The order of a table's answers is free.
:- use_module(library(clpfd)).

% All answers in standard order. Repeats stay, so that they show.
sorted(Template, Goal, Sorted) :- findall(Template, Goal, All), msort(All, Sorted).
:- dynamic ran/1, link/2, armed/0.
afresh :- abolish_all_tables, retractall(ran(_)), retractall(link(_, _)), retractall(armed).
note(What) :- assertz(ran(What)).
runs(What, N) :- aggregate_all(count, ran(What), N).

arc(a, b). arc(b, c). arc(c, a). arc(c, d). arc(e, d). arc(f, f).
road(a, b, 7). road(a, c, 2). road(c, b, 3). road(b, d, 1). road(c, d, 8). road(d, a, 4). road(d, e, 6).

:- table left/2, right/2, double/2.
left(X, Y) :- left(X, Z), arc(Z, Y).
left(X, Y) :- arc(X, Y).
right(X, Y) :- arc(X, Z), right(Z, Y).
right(X, Y) :- arc(X, Y).
double(X, Y) :- double(X, Z), double(Z, Y).
double(X, Y) :- arc(X, Y).

:- table linked/2.
linked(X, Y) :- link(X, Y).
linked(X, Y) :- linked(X, Z), link(Z, Y).

:- table cheapest(_,_,min).
cheapest(X, Y, C) :- road(X, Y, C).
cheapest(X, Y, C) :- cheapest(X, Z, A), road(Z, Y, B), C is A+B.

:- table fib/2.
fib(0, 0).
fib(1, 1).
fib(N, F) :- N > 1, note(fib), A is N-1, B is N-2, fib(A, Fa), fib(B, Fb), F is Fa+Fb.

:- table even/1, odd/1.
even(0).
even(N) :- odd(M), M < 9, N is M+1.
odd(N) :- even(M), N is M+1.

:- table ping/1, pong/1, pang/1, nothing/0, twice/1, shape/1, down/1.
ping(X) :- pong(X).
ping(1).
pong(X) :- pang(X) ; through(X).
pang(X) :- ping(Y), abs(Y) < 4, X is Y*2.
through(X) :- pang(Y), X is -Y.
nothing :- nothing.
twice(X) :- member(X, [1,2,1,1.0,"s","s",f(a),f(a),100000000000000000000,100000000000000000000]).
shape(f(_,_)). shape(f(X,X)). shape(f(_,_)). shape(f(a,_)).
down(0).
down(N) :- N > 0, M is N-1, down(M).

:- table difference//1, product//1, tree//1.
difference(V) --> difference(A), "-", product(B), { V is A-B }.
difference(V) --> product(V).
product(V) --> product(A), "*", factor(B), { V is A*B }.
product(V) --> factor(V).
factor(V) --> [C], { C >= 0'0, C =< 0'9, V is C-0'0 }.
factor(V) --> "(", difference(V), ")".
tree(x) --> [x].
tree(A+B) --> tree(A), tree(B).

:- table widest(_,_,max), witness(_,first), route(_,_,lattice(shorter/3)), seen(_,lattice(ord_union/3)), lowest(min).
widest(X, Y, W) :- road(X, Y, W).
widest(X, Y, W) :- widest(X, Z, A), road(Z, Y, B), W is min(A, B).
witness(K, V) :- member(K-V, [p-3,q-9,p-1,q-2,p-5]).
route(X, Y, [X,Y]) :- arc(X, Y).
route(X, Y, P) :- route(X, Z, Q), arc(Z, Y), append(Q, [Y], P).
shorter(P, Q, R) :- length(P, M), length(Q, N), ( M =< N -> R = P ; R = Q ).
seen(X, [X]) :- member(X, [a,b,c,d,e]).
seen(X, S) :- arc(X, Y), seen(Y, S).
lowest(X) :- member(X, [pear,apple,quince]).

:- table sign/2, some/1, picked/1, fragile/1, guarded/1, grouped/2.
sign(X, S) :- X < 0, !, S = minus.
sign(_, plus).
some(X) :- member(X, [3,4,5]), !.
some(6).
picked(X) :- once(left(e, X)).
picked(X) :- ( left(d, _) -> X = wrong ; X = none ).
fragile(0).
fragile(N) :- fragile(M), M < 4, N is M+1, ( N == 3, armed -> throw(broken(N)) ; true ).
guarded(X) :- catch(fragile(X), broken(N), X = caught(N)).
grouped(X, N) :- member(X, [a,d,e]), findall(Y, left(X, Y), Ys), length(Ys, N).

:- table node/1, stranded/1, wins/1.
node(X) :- arc(X, _) ; arc(_, X).
stranded(X) :- node(X), tnot(left(a, X)).
wins(N) :- member(Take, [1,3,4]), M is N-Take, M >= 0, tnot(wins(M)).

:- table amount/1, pairs/2.
amount(0).
amount(N) :- amount(M), member(Coin, [5,7]), N is M+Coin, N =< 24.
pairs(Sum, X-Y) :- [X,Y] ins 1..6, X #< Y, X+Y #= Sum, label([X,Y]).

case(rec01) :- afresh, sorted(Y, left(a, Y), L), L == [a,b,c,d], sorted(X, left(X, d), M), M == [a,b,c,e], \+ left(d, _), left(f, f).
case(rec02) :- afresh, sorted(X-Y, left(X, Y), L), length(L, 14), sorted(X-Y, right(X, Y), R), sorted(X-Y, double(X, Y), D), L == R, L == D.
case(rec03) :- afresh, sorted(X, right(X, X), L), L == [a,b,c,f], forall(member(S, [b,c,a]), sorted(Y, right(S, Y), [a,b,c,d])), \+ double(a, e), \+ nothing.
case(rec04) :- afresh, sorted(X-Y, (left(e, X), left(c, Y) ; left(a, X), X @> b, left(a, Y), Y @> X), L), L == [c-d,d-a,d-b,d-c,d-d].
case(mut01) :- afresh, sorted(N, odd(N), O), O == [1,3,5,7,9], sorted(N, even(N), E), E == [0,2,4,6,8].
case(mut02) :- afresh, sorted(X, ping(X), L), L == [-4,-2,1,2,4], sorted(X, pang(X), M), M == [-4,2,4].
case(var01) :- afresh, sorted(X, twice(X), L), L == [1.0,1,2,100000000000000000000,"s",f(a)].
case(var02) :- afresh, findall(S, (shape(S), numbervars(S, 0, _)), L), msort(L, M), M == [f(a,'$VAR'(0)),f('$VAR'(0),'$VAR'(0)),f('$VAR'(0),'$VAR'(1))], findall(x, shape(f(b,b)), [x]).
case(mem01) :- afresh, fib(200, F), F == 280571172992510140037611932413038677189525, runs(fib, 199), fib(150, _), runs(fib, 199).
case(big01) :- afresh, down(50000).
case(big02) :- afresh, forall(between(1, 300, I), (J is I mod 300+1, assertz(link(I, J)))), aggregate_all(count, linked(_, _), N), N == 90000.
case(dcg01) :- afresh, atom_codes('9-2*3-(4-1)*2', Cs), findall(V, phrase(difference(V), Cs), L), L == [-3], atom_codes('9-*2', Bad), \+ phrase(difference(_), Bad).
case(dcg02) :- afresh, findall(T, phrase(tree(T), [x,x,x,x,x,x,x]), L), length(L, 132), sorted(T-R, phrase(tree(T), [x,x,y], R), M), M == [x-[x,y],x+x-[y]].
case(min01) :- afresh, sorted(Y-C, cheapest(a, Y, C), L), L == [a-10,b-5,c-2,d-6,e-12].
case(min02) :- afresh, findall(C, cheapest(d, b, C), L), L == [9], \+ cheapest(e, _, _), aggregate_all(count, cheapest(_, _, _), 20), findall(X, lowest(X), [apple]).
case(max01) :- afresh, sorted(Y-W, widest(c, Y, W), L), L == [a-4,b-4,c-2,d-8,e-6].
case(fir01) :- afresh, sorted(K-V, witness(K, V), L), L == [p-3,q-9].
case(lat01) :- afresh, sorted(Y-P, route(a, Y, P), L), L == [a-[a,b,c,a],b-[a,b],c-[a,b,c],d-[a,b,c,d]].
case(lat02) :- afresh, sorted(X-S, (member(X, [b,d,e]), seen(X, S)), L), L == [b-[a,b,c,d],d-[d],e-[d,e]].
case(cut01) :- afresh, findall(S, sign(-2, S), [minus]), findall(S, sign(2, S), [plus]), findall(X, some(X), [3]), some(5).
case(cut02) :- afresh, once(left(a, _)), \+ \+ right(b, _), sorted(Y, left(a, Y), [a,b,c,d]), sorted(Y, right(b, Y), [a,b,c,d]), sorted(Y, right(c, Y), [a,b,c,d]).
case(cut03) :- afresh, sorted(X, picked(X), L), L == [d,none], sorted(X-N, grouped(X, N), M), M == [a-4,d-0,e-1].
case(exc01) :- afresh, assertz(armed), catch(fragile(_), broken(A), true), A == 3, catch(fragile(_), broken(B), true), B == 3, retract(armed), sorted(N, fragile(N), L), L == [0,1,2,3,4].
case(exc02) :- afresh, assertz(armed), sorted(X, guarded(X), L), L == [caught(3)], throws(fib(a, _), type_error(evaluable,a/0)), fib(10, 55).
case(exc03) :- afresh, catch((left(a, X), X == c, throw(found(X))), found(Y), true), Y == c, sorted(Z, left(a, Z), [a,b,c,d]).
case(abo01) :- afresh, assertz(link(1, 2)), sorted(Y, linked(1, Y), [2]), assertz(link(2, 3)), sorted(Y, linked(1, Y), [2]), abolish_all_tables, sorted(Y, linked(1, Y), [2,3]).
case(abo02) :- afresh, fib(10, _), runs(fib, 9), sorted(Y, (left(a, Y), abolish_all_tables), L), L == [a,b,c,d], fib(10, _), runs(fib, 18).
case(neg01) :- afresh, sorted(X, stranded(X), L), L == [e,f], tnot(left(d, a)), \+ tnot(left(a, d)).
case(neg02) :- afresh, sorted(N, (between(0, 16, N), tnot(wins(N))), L), L == [0,2,7,9,14,16].
case(clp01) :- afresh, findall([N], amount(N), Table), [A,B] ins 11..30, tuples_in([[A],[B]], Table), B #= A+3, sorted(A-B, label([A,B]), L), L == [12-15,14-17,17-20,19-22,21-24].
case(clp02) :- afresh, sorted(P, pairs(7, P), L), L == [1-6,2-5,3-4], sorted(Y, (Limit in 0..6, cheapest(a, Y, C), C #< Limit), M), M == [b,c].

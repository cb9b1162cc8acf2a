% library(clpq) on small systems, and on the examples of Jaffar and Maher's survey.
% A projection is judged by its meaning and its size.
:- use_module(library(clpq)).

raises(Goal, Error) :- catch((Goal, Got = succeeded), error(Got,_), true), !, subsumes_term(Error, Got).
post([]).
post([C|Cs]) :- {C}, post(Cs).
follows([]).
follows([C|Cs]) :- entailed(C), follows(Cs).
alike(As, Bs) :- \+ \+ (post(As), follows(Bs)), \+ \+ (post(Bs), follows(As)).

% dump/3 on Vs means what Expected means, and with shadow/2 it has as many constraints.
shadow(Vs, Expected) :- shadow(Vs, Expected, N), length(Expected, N).
shadow(Vs, Expected, N) :- copy_term_nat(Vs-Expected, Ws-Wanted), dump(Vs, Ws, Got), alike(Got, Wanted), length(Got, N).

% The goals of copy_term/3, as a list of constraints.
residue(Vs, Ws, Cs) :- copy_term(Vs, Ws, Goals), phrase(conjuncts(Goals), Cs).
conjuncts([]) --> !.
conjuncts([G|Gs]) --> !, conjuncts(G), conjuncts(Gs).
conjuncts(_:G) --> !, conjuncts(G).
conjuncts({G}) --> !, conjuncts(G).
conjuncts((A,B)) --> !, conjuncts(A), conjuncts(B).
conjuncts(C) --> [C].

range(X, Low, High) :- inf(X, L), sup(X, H), L == Low, H == High.
at_least(Low, X) :- {X >= Low}.
dot([], [], 0).
dot([A|As], [X|Xs], A*X+S) :- dot(As, Xs, S).

loan(Debt, 0, _, _, Left) :- {Left = Debt}.
loan(Debt, Months, Rate, Pay, Left) :- Months > 0, M is Months-1, {Next = Debt+Debt*Rate-Pay}, loan(Next, M, Rate, Pay, Left).
% The same, with the term as an unknown.
term_loan(Debt, T, _, _, Left) :- {T = 0, Left = Debt}.
term_loan(Debt, T, Rate, Pay, Left) :- {T >= 1, Debt > 0, U = T-1, Next = Debt*(1+Rate)-Pay}, term_loan(Next, U, Rate, Pay, Left).
triangle(N, S) :- {N = 0, S = 0}.
triangle(N, S) :- {N >= 1, S >= N, M = N-1, Rest = S-N}, triangle(M, Rest).

% A two-terminal network with its voltage and current.
dc(r(Ohms), V, I) :- {V = Ohms*I}.
dc(A+B, V, I) :- {V = Va+Vb}, dc(A, Va, I), dc(B, Vb, I).
dc(A//B, V, I) :- {I = Ia+Ib}, dc(A, V, Ia), dc(B, V, Ib).
dc(diode, V, I) :- ( {V < -100, I = 10*V+1000} ; {V >= -100, V =< 3r5, I = V/1000} ; {V > 3r5, I = 100*V-60} ).
% The same in the steady state at angular frequency W, with phasors Re-Im.
ac(r(R), _, V, I) :- ohm(R-0, V, I).
ac(l(L), W, V, I) :- {X = W*L}, ohm(0-X, V, I).
ac(c(C), W, V, I) :- {X*W*C = -1}, ohm(0-X, V, I).
ac(A+B, W, V, I) :- phasors(Va, Vb, V), ac(A, W, Va, I), ac(B, W, Vb, I).
ac(A//B, W, V, I) :- phasors(Ia, Ib, I), ac(A, W, V, Ia), ac(B, W, V, Ib).
ohm(R-X, Vr-Vi, Ir-Ii) :- {Vr = R*Ir-X*Ii, Vi = R*Ii+X*Ir}.
phasors(A-B, C-D, E-F) :- {E = A+C, F = B+D}.

% What a list of option trades pays at share price S, when money grows by the factor R.
pays([], _, _, 0).
pays([Trade|Trades], R, S, Total) :- trade(Trade, R, S, P), {Total = P+Rest}, pays(Trades, R, S, Rest).
trade(sell(Option, Price), R, S, P) :- worth(Option, S, W), {P = Price*R-W}.
trade(buy(Option, Price), R, S, P) :- worth(Option, S, W), {P = W-Price*R}.
worth(call(K), S, W) :- ( {S < K, W = 0} ; {S >= K, W = S-K} ).
worth(put(K), S, W) :- ( {S < K, W = K-S} ; {S >= K, W = 0} ).

% Intervals Start-End, and tasks Start/Length on one machine.
allen(before, _-B, C-_) :- {B < C}.
allen(meets, _-B, C-_) :- {B = C}.
allen(overlaps, A-B, C-D) :- {A < C, C < B, B < D}.
allen(starts, A-B, C-D) :- {A = C, B < D}.
allen(during, A-B, C-D) :- {C < A, B < D}.
allen(finishes, A-B, C-D) :- {C < A, B = D}.
allen(equals, A-B, C-D) :- {A = C, B = D}.
relation(R, I, J) :- allen(R, I, J).
relation(inverse(R), I, J) :- allen(R, J, I), R \== equals.
proper(A-B) :- {A < B}.
one_machine([]).
one_machine([T|Ts]) :- maplist(apart(T), Ts), one_machine(Ts).
apart(S/D, T/E) :- ( {S+D =< T} ; {T+E =< S} ).

% Orders of the fragments of two single digests that give the double digest, each length within Error.
digest(As, Bs, Ds, Error, MapA, MapB) :- permutation(As, MapA), sites(MapA, Error, 0, Sa, End), permutation(Bs, MapB), sites(MapB, Error, 0, Sb, End), both(Sa, Sb, 0, End, Ds, Error).
sites([L], Error, From, [], End) :- near(End-From, L, Error).
sites([L,M|Ls], Error, From, [To|Sites], End) :- near(To-From, L, Error), sites([M|Ls], Error, To, Sites, End).
both([], [], From, End, [D], Error) :- near(End-From, D, Error).
both(Sa, Sb, From, End, Ds, Error) :- ( Sa = [To|Ra], Rb = Sb ; Sb = [To|Rb], Ra = Sa ), select(D, Ds, Rest), near(To-From, D, Error), both(Ra, Rb, To, End, Rest, Error).
near(X, L, Error) :- {X >= L-Error, X =< L+Error}.

case(equ01) :- {2*X+3*Y = 7, X-Y = 1r6}, X == 3r2, Y == 4r3.
case(equ02) :- {X+Y+Z = 6, X-Y = 1}, var(X), {2*X+Z = 7}, var(X), \+ {2*X+Z = 8}, {Z = 3*Y}, [X,Y,Z] == [2,1,3].
case(equ03) :- {X =:= -(Y-1)/3+(+2)*(1/4), Y = 0.25}, X == 3r4, Y == 1r4, {Z = 0.1}, Z == 1r10, {Z-Z = 0}, \+ {0*_ = 1}.
case(equ04) :- length(Xs, 8), numlist(1, 8, Is), maplist({Xs,Is}/[I]>>(findall(C, (member(J, Is), C is 1 rdiv (I+J-1)), Row), dot(Row, Xs, S), {S = 1}), Is), Xs == [-8,504,-7560,46200,-138600,216216,-168168,51480].
case(ine01) :- {X >= 2, X < 5}, \+ X = 5, \+ X = 1r2, \+ \+ X = 2, \+ \+ X = 49999r10000, \+ {X >= 5}, \+ {X < 2}, var(X).
case(ine02) :- \+ {X < Y, Y =< Z, Z =< X}, \+ {X+Y > 2, X =< 1, Y =< 1}, \+ {X < X}, {X > 0, X < 1r1000000000000000000000000000000}, var(X).
case(dis01) :- {X =\= 3, X >= 3}, \+ {X =< 3}, \+ X = 3, X = 4, \+ {Y =\= Y}, \+ {Y+1 =\= 1+Y}.
case(dis02) :- {X+Y =\= Z}, \+ {X = 1, Z-Y = 1}, \+ {X+Y >= Z, Z >= X+Y}, {X = 1, Y = 2}, \+ Z = 3, Z = 7r2.
case(imp01) :- {X >= 2r3, 3*X =< 2}, X == 2r3, {A >= 0, B >= 0, C >= 0, A+B+C =< 0}, [A,B,C] == [0,0,0].
case(imp02) :- {X =< Y, Y =< Z, Z =< X}, entailed(X = Z), \+ {X =\= Y}, Y = 1r7, X == 1r7, Z == 1r7.
case(imp03) :- freeze(X, Seen = X), {X+Y >= 4, X-Y >= 2}, var(Seen), {X =< 3}, Seen == 3, Y == 1.
case(non01) :- {X*Y = 6}, var(Y), \+ X = 0, X = 4, Y == 3r2.
case(non02) :- {Z = X*Y, Z+X = 10}, {Y+W = 5, Y-W = 3}, X == 2, Z == 8.
case(non03) :- {X/Y = 3}, \+ \+ (Y = 2r3, X == 2), {A*B >= 10, B =< 4}, \+ A = 0, \+ (A = 2), A = 5r2, B == 4.
case(non04) :- {A = abs(X), B = min(X,Y), C = max(X,Y), D = X^3}, X = -2r3, Y = 1, [A,B,C,D] == [2r3,-2r3,1,-8r27].
case(non05) :- {(X+1)*(Y+1)-X*Y = 5, X = Y+2}, X == 3, Y == 1, {P*P = Q}, \+ (Q = 2, P = 1), P = -3r2, Q == 9r4.
case(ent01) :- {X > 2, Y >= X+1}, entailed(Y > 3), entailed(Y >= 3), entailed(X =\= Y), entailed(2*Y > X+4), \+ entailed(Y > 4), \+ entailed(Y =< 4), \+ entailed(Y = X+1), \+ \+ Y = 7r2.
case(opt01) :- {X >= 0, Y >= 0, X+2*Y =< 14, 3*X-Y >= 0, X-Y =< 2}, sup(3*X+4*Y, S), S == 34, inf(X-Y, I), I == -4, var(X), var(Y), \+ \+ {X = 1, Y = 1}.
case(opt02) :- {X > 1, X < 7r2}, range(X, 1, 7r2), \+ minimize(X), \+ maximize(X), {Y >= 0}, \+ sup(Y, _), \+ maximize(Y), \+ inf(_, _), inf(3+1r2, K), K == 7r2.
case(opt03) :- {2*X+Y >= 4, X+3*Y >= 5, X >= 0, Y >= 0}, inf(X+Y, I, [X,Y], V), I == 13r5, V == [7r5,6r5], var(X), minimize(X+Y), [X,Y] == V.
case(opt04) :- {X >= 0, Y >= 0, X+Y =< 4, X =< 3}, maximize(X+Y), var(X), entailed(X+Y = 4), range(Y, 1, 4), maximize(X), X-Y == 3-1.
case(bbi01) :- {X >= 0, Y >= 0, 6*X+4*Y =< 24, X+2*Y =< 6}, inf(-5*X-4*Y, R), R == -21, bb_inf([X,Y], -5*X-4*Y, I, V), I == -20, V == [4,0], var(X).
case(bbi02) :- {X >= 1r2, Y >= 0, Y >= 10r3-X}, bb_inf([X], X+2*Y, I), I == 11r3, {Z >= 1r4, Z =< 3r4}, \+ bb_inf([Z], Z, _).
case(bbi03) :- {X > 2, X =< 9}, bb_inf([X], X, I), I == 3, {Y >= -7r2}, bb_inf([Y], Y, J), J == -3.
case(pro01) :- {X = Z+1, Y = Z+2}, shadow([X,Y], [X = Y-1]).
case(pro02) :- {X >= 1, X >= 0, X < 9, 2*X =< 30, _ >= X}, shadow([X], [X >= 1, X < 9]), {F+_ = 3}, shadow([F], []).
case(pro03) :- {A >= 0, B >= 0, C >= 0, A+B+C = 1, X = 4*B, Y = 3*C}, shadow([X,Y], [X >= 0, Y >= 0, 3*X+4*Y =< 12]).
case(pro04) :- {X < U, U =< V, V+1 =< Y, Y =< W, W =< 10}, shadow([X,Y], [X+1 < Y, Y =< 10]).
case(pro05) :- {A >= 0, A =< 1, B >= 0, B =< 1, C >= 0, C =< 1, X = A+C, Y = B+C}, shadow([X,Y], [X >= 0, X =< 2, Y >= 0, Y =< 2, X-Y =< 1, Y-X =< 1]), range(A, 0, 1).
case(pro06) :- {X > 1, X =< 5, Y = 2*X+1}, residue([X,Y], [A,B], Cs), length(Cs, 3), \+ attvar(A), alike(Cs, [A > 1, A =< 5, B = 2*A+1]), {P+Q =< 5, P > 1, Q >= 0}, residue([P,Q], [U,V], Ds), post(Ds), shadow([U,V], [U+V =< 5, U > 1, V >= 0]).
case(pro07) :- {X = 2*H, Y = H+1, H >= 0, H =\= 3}, copy_term([X,Y], [A,B], Gs), maplist(call, Gs), follows([A = 2*B-2, B >= 1]), \+ A = 6, A = 1, B == 3r2, var(X).
case(bac01) :- {X+Y = 10, X >= 0, Y >= 0}, findall(L-H, (member(C, [X >= 7, X =< Y, X > 10, Y >= 4*X]), {C}, inf(X, L), sup(X, H)), Rs), Rs == [7-10,0-5,0-2], range(X, 0, 10).
case(bac02) :- {X >= 0, Y = 2*X}, catch(({X >= 5}, throw(out)), out, true), ( {Y < 0} -> R = negative ; {Y =< 2} -> R = small ), R == small, range(X, 0, 1).
case(bac03) :- findall(X, ({X >= 0, X =< 1} ; {X > 5}), [A,B]), range(A, 0, 1), \+ B = 5, {P = Q+1}, copy_term(P-Q, R-S), S = 1, R == 2, var(P).
case(uni01) :- {X >= 1, X =< 5, Y >= 3, Y =< 8}, X = Y, range(X, 3, 5), {A >= 2, B =< 2}, A = B, A == 2.
case(uni02) :- {X < Y}, X \= Y, {A = B+1}, A \= B, {P =\= Q}, P \= Q, {U+V = 3}, U = V, U == 3r2.
case(uni03) :- {X+Y = 10}, f(X,Y) \= f(3,8), {A-B = Y}, A = 5, B = 1, X == 6, {P >= 1, Q < 1}, f(P,Q) \= f(R,R), f(P,Q) = f(1,0).
case(uni04) :- dif(X, 2), {X+Y = 3}, \+ {Y = 1}, when(ground(X-Y), Z is X*Y), {X = 2*Y+1}, Z == 14r9.
% Beale's example, on which the textbook pivoting rule goes round for ever, and a cube of Klee and Minty.
case(deg01) :- Xs = [A,B,C,D], maplist(at_least(0), Xs), {A/4-8*B-C+9*D =< 0, A/2-12*B-C/2+3*D =< 0, C =< 1}, maximize(3*A/4-20*B+C/2-6*D), Xs == [1,0,1,0].
case(deg02) :- Xs = [A,B,C,D,E], maplist(at_least(0), Xs), {A =< 5, 4*A+B =< 25, 8*A+4*B+C =< 125, 16*A+8*B+4*C+D =< 625, 32*A+16*B+8*C+4*D+E =< 3125}, sup(16*A+8*B+4*C+2*D+E, S), S == 3125.
case(err01) :- \+ catch({_}, _, fail), raises(entailed(_), instantiation_error), raises({foo}, type_error(_,foo)), raises({_ = a}, type_error(_,a)), raises({_ >= f(1)}, type_error(_,_)).
case(err02) :- {X >= 0}, raises(X = a, type_error(_,a)), raises(X = 1.5, type_error(rational,1.5)), \+ catch({_ = 1/0}, error(_,_), fail), X = 2.
% The survey: sections 1, 10.3, 10.4 and 11.2.1.
case(sur01) :- findall(N-S, ({S =< 3}, triangle(N, S)), L), L == [0-0,1-1,2-3], once(triangle(7, T)), T == 28.
case(sur02) :- {A = U-V, B = V-W, C = W-U, Y = A+B+C}, Y == 0, var(A).
case(sur03) :- {_X = Z+3, Y = Z+2}, \+ entailed(Y+Z = 4), \+ \+ (Z = 1, entailed(Y+Z = 4)), {P+Q =< 3, P+Q >= 3}, entailed(P+Q = 3), shadow([P,Q], [P+Q = 3]).
% Mortgages are not in the survey. These figures come from the closed formula.
case(mor01) :- once(loan(1000, 3, 1r10, Pay, 0)), Pay == 133100r331, once(loan(100000, 360, 1r100, P, 0)), P =:= 1000/(1-100r101^360), format(atom(A), "~2f", [P]), A == '1028.61'.
case(mor02) :- once(loan(Debt, 2, 1r10, Pay, Left)), shadow([Debt,Pay,Left], [100*Left = 121*Debt-210*Pay]), once(({B =< 0}, term_loan(1000, T, 1r100, 100, B))), T == 11.
case(mor03) :- once(loan(100, 2, Rate, 60, Left)), var(Left), Rate = 1r20, Left == -51r4.
% Section 12.1. The survey's answer is R = 0.0666667*V. Its diode has the slope 0.001 in the formula and 0.0001 in the program.
case(cir01) :- dc(r(R)+r(R)+r(R), V, 5), shadow([R,V], [R = V/15]), V = 1, format(atom(A), "~7f", [R]), A == '0.0666667'.
case(cir02) :- findall(V-I, (member(V, [10,1r2,-200]), dc(r(100)+diode, V, I)), L), L == [10-940r10001,1r2-1r2200,-200-(-1000r1001)].
case(cir03) :- ac(r(3)+l(2)+c(1r8), 4, 15-0, I), I == 1-(-2), ac(r(3)+l(2)+c(1r8), W, 15-0, J), W = 2, J == 5-0.
% Section 12.2. The survey prints S =< 50.25 where the bound is strict.
case(opn01) :- findall(P, pays([sell(call(50),5)], 21r20, 60, P), L), L == [-19r4].
case(opn02) :- findall(K, ({P > 5}, pays([sell(call(50),5)], 21r20, S, P), ( P == 21r4 -> shadow([S], [S < 50]), K = flat ; shadow([P,S], [P = 221r4-S, S >= 50, S < 201r4]), K = falling )), L), L == [flat,falling].
% The survey's five pieces. Its query is misprinted: they need R = 1.1, calls that cost 15 and 10, and a last strike of 80.
case(opn03) :- findall(N, (pays([sell(put(20),10),buy(put(40),18),buy(call(60),15),sell(call(80),10)], 11r10, S, P), nth1(N, [[P = 57r10, S < 20], [P = 257r10-S, S >= 20, S < 40], [P = -143r10, S >= 40, S < 60], [P = S-743r10, S >= 60, S < 80], [P = 57r10, S >= 80]], [Line|Piece]), entailed(Line), shadow([S], Piece)), L), L == [1,2,3,4,5].
% Sections 12.3 and 13.1 to 13.3, for which the survey has no data.
case(tim01) :- I = _-_, J = _-_, K = _-_, maplist(proper, [I,J,K]), aggregate_all(count, relation(_, I, J), 13), allen(overlaps, I, J), allen(overlaps, J, K), findall(R, relation(R, I, K), L), L == [before,meets,overlaps].
case(tim02) :- {A = 0, B-A >= 10, B-A =< 20, C-B >= 30, C-B =< 40, C-D >= 10, C-D =< 20, E-D >= 40, E-D =< 50, E-A >= 60, E-A =< 70}, range(B, 10, 20), range(C, 40, 50), range(D, 20, 30), range(D-B, 10, 20), \+ {D =< B}.
case(cut01) :- Xs = [_,_,_,_,_], maplist(at_least(0), Xs), dot([1,1,1,1,1], Xs, Boards), dot([3,2,1,0,0], Xs, Short), dot([0,1,0,2,0], Xs, Middle), dot([0,0,1,0,1], Xs, Long), dot([1,0,2,2,5], Xs, Waste), {Boards = 4, Short >= 5, Middle >= 3, Long >= 1}, inf(Waste, R), R == 2, {Middle >= 7r2}, inf(Waste, F), F == 3, bb_inf(Xs, Waste, W, V), W == 4, V == [0,2,1,1,0].
case(dna01) :- setof(A-B, digest([2,5,9], [6,10], [1,2,4,9], 1r10, A, B), L), L == [[2,5,9]-[6,10],[9,5,2]-[10,6]].
case(job01) :- maplist(at_least(0), [A,C,E]), {B >= A+3, D >= C+2, F >= E+5r2, End >= B+2, End >= D+4, End >= F+1}, findall(M, (one_machine([A/3,D/4,E/5r2]), one_machine([B/2,C/2,F/1]), inf(End, M)), Ms), min_list(Ms, Best), Best == 19r2.
% One unification that binds several variables of one constraint.
case(many01) :- {X+Y = 10}, f(X,Y) = f(3,7).
case(many02) :- {X =< Y}, [X,Y] = [1,2].
case(many03) :- {A+B =< 4, C-D >= 2, D >= 1}, p(A,B) = p(C,D), A == 3, B == 1.
% A quotient has no value at 0/0.
case(zero01) :- \+ catch(({X/Y = _}, X = 0, Y = 0), error(_,_), fail).
% A projection names no other variables: some Z in 0..1 differs from any X.
case(hide01) :- {X >= 0, X =< 1, Z >= 0, Z =< 1, X =\= Z}, dump([X], [x], Cs), ground(Cs).
% An error is a term error(_,_), as it is in library(clpr).
case(err03) :- catch({_}, Ball, true), subsumes_term(error(instantiation_error,_), Ball).

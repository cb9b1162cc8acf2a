% Control constructs, negation and exceptions (ISO 7.8, 8.15).
:- include(support/rows).

digit(1).
digit(2).
digit(3).
twice(!).
twice(true).
run(Goal) :- Goal.
after_choice(Goal, X) :- digit(X), Goal.
first(X) :- digit(X), !.
first(none).
same_ends(a, _, b).
sum(A, B, C, D, E, F, Sum) :- Sum is A + B + C + D + E + F.

true gives true.
fail gives false.
false gives false.

call(!) gives true.
call((!, fail ; true)) gives false.
call((call(!), fail ; true)) gives true.
call(_) gives error(instantiation_error).
call(1) gives error(type_error(callable, 1)).
call("text") gives error(type_error(callable, "text")).
call((fail, 1)) gives error(type_error(callable, (fail, 1))).
call((fail ; 1)) gives error(type_error(callable, (fail ; 1))).
call((fail -> 1)) gives error(type_error(callable, (fail -> 1))).
call((throw(early), 1)) gives error(type_error(callable, (throw(early), 1))).
call((fail, _)) gives false.
call((true, _)) gives error(instantiation_error).
call((fail, call(1))) gives false.
Z = !, call((Z = !, digit(X), Z)) gives all(X, [1]).
call((Z = !, digit(X), Z)) gives all(X, [1, 2, 3]).
run((digit(X), !)) gives all(X, [1]).
after_choice(!, X) gives all(X, [1, 2, 3]).
twice(Cut), call(Cut) gives all(Cut, [!, true]).
undefined_procedure(1) gives error(existence_error(procedure, undefined_procedure/1)).

call(digit, X) gives all(X, [1, 2, 3]).
call(sum(1), 2, 3, 4, 5, 6, X) gives X = 21.
call(sum, 1, 2, 3, 4, 5, 6, X) gives X = 21.
call(call, call, call, digit, 2) gives true.
call(',', digit(X), !) gives all(X, [1]).
call(;, X = 1, X = 2) gives all(X, [1, 2]).
call(;((true -> X = 1)), X = 2) gives all(X, [1]).
call(',', fail, 1) gives error(type_error(callable, (fail, 1))).
call(_, a) gives error(instantiation_error).
call(1, a) gives error(type_error(callable, 1)).

! gives true.
(!, fail ; true) gives false.
digit(X), ! gives all(X, [1]).
digit(X), !, digit(Y) gives all(X-Y, [1-1, 1-2, 1-3]).
digit(X), (true ; !) gives all(X, [1, 1]).
digit(X), (X > 1 -> ! ; true) gives all(X, [1, 2]).
digit(X), (X < 2 -> true ; !) gives all(X, [1, 2]).
digit(X), \+ \+ ! gives all(X, [1, 2, 3]).
digit(X), once(!) gives all(X, [1, 2, 3]).
digit(X), catch(!, _, true) gives all(X, [1, 2, 3]).
digit(X), catch(throw(a), _, !) gives all(X, [1, 2, 3]).
digit(X), findall(_, !, _) gives all(X, [1, 2, 3]).
digit(X), (! -> true) gives all(X, [1, 2, 3]).
digit(X), (! *-> true ; fail) gives all(X, [1, 2, 3]).
first(X) gives all(X, [1]).
first(none) gives true.

X = 1, var(X) gives false.
var(X), X = 1 gives X = 1.
X = true, X gives true.
(X = 1 ; X = 2) gives all(X, [1, 2]).
(X = 1, ! ; X = 2) gives all(X, [1]).
(X = 1 ; X = 2), (true ; !) gives all(X, [1, 1]).
(! ; call(3)) gives true.

(true -> true) gives true.
(true -> fail) gives false.
(fail -> true) gives false.
(digit(X) -> true) gives all(X, [1]).
(true -> digit(X)) gives all(X, [1, 2, 3]).
(fail -> true ; digit(X)) gives all(X, [1, 2, 3]).
(true -> fail ; true) gives false.
(X = 1, fail -> true ; var(X)) gives true.
((!, fail) -> X = then ; X = else) gives X = else.
((digit(X), !, X > 1) -> Y = then ; Y = else) gives Y = else.
(((true -> fail), true) ; X = 2) gives X = 2.
If = (true -> X = 1), call((If ; X = 2)) gives all(X, [1]).
call((If = (true -> X = 1), (If ; X = 2))) gives all(X, [1, 2]).
(number(X) -> Y = 1 ; !), same_ends(X, Y, X) gives false.
(digit(X) *-> true ; X = none) gives all(X, [1, 2, 3]).
(fail *-> true ; X = none) gives X = none.
(digit(X) *-> X > 5 ; true) gives false.
(digit(X) *-> ! ; true) gives all(X, [1]).
(digit(X) *-> true) gives all(X, [1, 2, 3]).

\+ true gives false.
\+ fail gives true.
\+ ! gives false.
\+ (!, fail) gives true.
\+ \+ X = 1, var(X) gives true.
digit(X), \+ X = 2 gives all(X, [1, 3]).
\+ _ gives error(instantiation_error).
G = 3, \+ G gives error(type_error(callable, 3)).
once(digit(X)) gives all(X, [1]).
once(repeat) gives true.
once(fail) gives false.
once(_) gives error(instantiation_error).
G = 3, once(G) gives error(type_error(callable, 3)).
repeat, !, fail gives false.
ignore(fail) gives true.
forall(digit(X), X < 4) gives true.
forall(digit(X), X < 3) gives false.

catch(digit(X), _, fail) gives all(X, [1, 2, 3]).
catch(throw(f(1)), f(X), true) gives X = 1.
catch(throw(a), b, true) gives ball(a).
catch(catch(throw(a), b, X = inner), a, X = outer) gives X = outer.
catch(catch(throw(a), a, throw(b)), b, X = outer) gives X = outer.
catch(throw(a), a, throw(a)) gives ball(a).
catch((X = 1, throw(a)), a, true), var(X) gives true.
catch((X = 1, throw(X)), Y, true) gives X-Y = _-1.
catch((X = 1, throw(t(2))), t(X), true) gives X = 2.
catch(throw(f(X, X)), f(Y, Z), true), Y == Z, X \== Y gives true.
catch(throw(a), _, digit(X)) gives all(X, [1, 2, 3]).
catch((digit(X), (X = 2 -> throw(two) ; true)), two, X = caught) gives all(X, [1, caught]).
catch(digit(_), _, true), throw(late) gives ball(late).
catch(catch(throw(f(1, b)), f(X, a), true), _, var(X)) gives true.
catch(_, error(E, _), true) gives E = instantiation_error.
G = 1, catch(G, error(E, _), true) gives E = type_error(callable, 1).
catch(throw(a), a, _) gives error(instantiation_error).
catch(fail, _, true) gives false.
throw(_) gives error(instantiation_error).
throw(1.5) gives ball(1.5).
halt(_) gives error(instantiation_error).
halt(a) gives error(type_error(integer, a)).

setup_call_cleanup(true, true, X = done) gives X = done.
setup_call_cleanup(fail, throw(goal), throw(cleanup)) gives false.
setup_call_cleanup(digit(X), true, true) gives all(X, [1]).
setup_call_cleanup(true, fail, throw(cleanup)) gives ball(cleanup).
setup_call_cleanup(true, throw(goal), throw(cleanup)) gives ball(goal).
setup_call_cleanup(true, digit(_), throw(cleanup)), ! gives ball(cleanup).
setup_call_cleanup(true, true, fail) gives true.
setup_call_cleanup(true, true, _) gives error(instantiation_error).

% findall/3, bagof/3 and setof/3 (ISO 8.10).
:- include(support/rows).

age(ann, 11).
age(pat, 8).
age(tom, 5).
age(mike, 11).

likes(1, f(_)).
likes(2, g(_)).
likes(3, f(_)).

findall(X, (X = 1 ; X = 2 ; X = 1), L) gives X-L = _-[1, 2, 1].
findall(X + _, X = 1, L) gives L = [1 + _].
findall(X, (true ; true), L) gives X-L = _-[_, _].
findall(_, fail, L) gives L = [].
findall(X, (X = 2 ; X = 1), [1, 2]) gives false.
findall(X, (X = 1 ; X = 2), [X, Y]) gives X-Y = 1-2.
findall(X-L, (between(1, 2, X), findall(Y, between(1, X, Y), L)), R) gives R = [1-[1], 2-[1, 2]].
findall(X, (between(1, 2, X), catch(findall(Y, (Y = a ; throw(b)), _), b, true)), L)
    gives L = [1, 2].
findall(X, between(1, 2, X), L, T) gives L-T = [1, 2|A]-A.
findall(_, _, _) gives error(instantiation_error).
G = 4, findall(_, G, _) gives error(type_error(callable, 4)).
findall(X, X = 1, [_|a]) gives error(type_error(list, [_|a])).

bagof(X, (X = 2 ; X = 1), L) gives L = [2, 1].
bagof(_, fail, _) gives false.
bagof(N, age(N, A), L) gives all(A-L, [5-[tom], 8-[pat], 11-[ann, mike]]).
bagof(N, A^age(N, A), L) gives A-L = _-[ann, pat, tom, mike].
bagof(x, age(_, 11), L) gives all(L, [[x], [x]]).
bagof(N, age(N, A), [ann|L]) gives A-L = 11-[mike].
bagof(X, (X = Y ; X = Z), L) gives [Y, Z|L] = [A, B, A, B].
bagof(X, (X = Y ; X = Z ; Y = 1), L) gives all(Y-Z-L, [A-B-[A, B], 1-_-[_]]).
bagof(f(X, Y), (X = a ; Y = b), L) gives L = [f(a, _), f(_, b)].
bagof(X, likes(X, Y), L) gives all(Y-L, [f(_)-[1, 3], g(_)-[2]]).
bagof(X, Y^Z^member(X-Y-Z, [1-a-b, 2-c-d]), L) gives L = [1, 2].
bagof(X, f(Y, Z)^member(X-Y-Z, [1-a-b, 2-c-d]), L) gives L = [1, 2].
G = A^age(N, A), bagof(N, G, L) gives L = [ann, pat, tom, mike].
bagof(X, member(X-Y, [a-1, b-1.0]), L) gives all(Y-L, [1.0-[b], 1-[a]]).
bagof(_, _, _) gives error(instantiation_error).
bagof(_, _^_, _) gives error(instantiation_error).
G = 1, bagof(_, G, _) gives error(type_error(callable, 1)).
bagof(X, X = 1, a) gives error(type_error(list, a)).

setof(X, (X = 2 ; X = 1 ; X = 2), L) gives L = [1, 2].
setof(_, fail, _) gives false.
setof(A, N^age(N, A), L) gives L = [5, 8, 11].
setof(X, member(X, [2, 1]), [2, 1]) gives false.
setof(A-L, setof(N, age(N, A), L), R) gives R = [5-[tom], 8-[pat], 11-[ann, mike]].
setof(X, member(X, [f(U, b), f(V, c)]), [f(a, b), f(a, c)]) gives U-V = a-a.
setof(X, member(X, [Y, Z, Y]), L), length(L, N) gives N = 2.
setof(_, _, _) gives error(instantiation_error).
setof(X, X = 1, [a|b]) gives error(type_error(list, [a|b])).

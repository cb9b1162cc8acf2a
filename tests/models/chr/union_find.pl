% Disjoint sets with ranks and path compression, with modes, types and options.
:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- op(700, xfx, ~>).

:- chr_type element == int.
:- chr_constraint make(+element), find(+element, ?element), root(+element, +natural),
                  union(+element, +element), link(+element, +element), (+element) ~> (+element).

make     @ make(A) <=> root(A, 0).
union    @ union(A, B) <=> find(A, X), find(B, Y), link(X, Y).
compress @ A ~> B, find(A, X) <=> find(B, X), A ~> X.
found    @ root(A, _) \ find(A, X) <=> X = A.
same     @ link(A, A) <=> true.
left     @ link(A, B), root(A, N), root(B, M) <=> N >= M | B ~> A, K is max(N, M + 1), root(A, K).
right    @ link(B, A), root(A, N), root(B, M) <=> N >= M | B ~> A, K is max(N, M + 1), root(A, K).

join(N) :- M is N * N mod 30 + 1, union(N, M).

main :-
    numlist(1, 30, Ns),
    maplist(make, Ns),
    maplist(join, Ns),
    maplist(find, Ns, Roots),
    writeln(Roots),
    findall(R-K, find_chr_constraint(root(R, K)), Ranks),
    msort(Ranks, Sorted),
    writeln(Sorted).

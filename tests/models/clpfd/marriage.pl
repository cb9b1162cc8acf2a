% Stable marriages, by element/3 and implication.
:- use_module(library(clpfd)).

% How each ranks the other side: lower is better.
men([[1, 2, 3, 4], [2, 1, 4, 3], [3, 4, 1, 2], [4, 3, 2, 1]]).
women([[4, 3, 2, 1], [3, 4, 1, 2], [2, 1, 4, 3], [1, 2, 3, 4]]).

stable(Wives, Husbands, His, Hers, M-W) :-
    nth1(M, Wives, Wife), nth1(W, Husbands, Husband),
    Wife #= W #<==> Husband #= M,
    nth1(M, His, HisRanks), nth1(W, Hers, HerRanks),
    element(Wife, HisRanks, HisLot), element(Husband, HerRanks, HerLot),
    nth1(W, HisRanks, HisWish), nth1(M, HerRanks, HerWish),
    HisWish #< HisLot #==> HerLot #< HerWish.

main :-
    men(His), women(Hers),
    length(Wives, 4), length(Husbands, 4),
    findall(M-W, ( between(1, 4, M), between(1, 4, W) ), Couples),
    maplist(stable(Wives, Husbands, His, Hers), Couples),
    forall(label(Wives), writeln(Wives-Husbands)).

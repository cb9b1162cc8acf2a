% Cutting shelves from boards with the least waste (section 13.1 of Jaffar and Maher's survey of
% constraint logic programming), in the survey's two ways.
%
%   fido cutting.pl -q 'by_counts(4, Waste, Plan)'
%   fido cutting.pl -q 'by_choices(4, Waste, Plan)'
%
% The survey's instance has 6 kinds of shelf and 4 boards, but its figures are not given. These are
% made up, and the boards are cut along their length alone.
:- use_module(library(clpq)).
:- use_module(library(clpfd)).

board(250).
shelves([41-3, 53-4, 62-2, 77-2, 88-2, 109-1]). % Length-Wanted

% A way to cut a board, which leaves too little for another shelf.
pattern(Counts-Waste) :-
    board(Board),
    shelves(Shelves),
    foldl(cut, Shelves, Counts, Board, Waste),
    forall(member(Length-_, Shelves), Waste < Length).

cut(Length-_, Count, Room, Left) :-
    Most is Room // Length,
    between(0, Most, Count),
    Left is Room - Count * Length.

% For each pattern its waste, and for each kind of shelf the number that each pattern yields.
patterns(Patterns, Wastes, Yields, Wanted) :-
    findall(Pattern, pattern(Pattern), Pairs),
    pairs_keys_values(Pairs, Patterns, Wastes),
    transpose(Patterns, Yields),
    shelves(Shelves),
    pairs_values(Shelves, Wanted).

% An integer programme: how many boards are cut to each pattern. A plan lists a pattern a board.
by_counts(Boards, Waste, Plan) :-
    patterns(Patterns, Wastes, Yields, Wanted),
    same_length(Patterns, Uses),
    foldl([Use, Sum, Sum + Use]>>{Use >= 0}, Uses, 0, Total),
    {Total = Boards},
    maplist(enough(Uses), Yields, Wanted),
    weighted(Wastes, Uses, Lost),
    bb_inf(Uses, Lost, Waste, Numbers),
    findall(Pattern,
            ( nth1(N, Numbers, Times), nth1(N, Patterns, Pattern), between(1, Times, _) ),
            Plan).

enough(Uses, Yield, Wanted) :- weighted(Yield, Uses, Made), {Made >= Wanted}.

weighted(Weights, Uses, Sum) :-
    foldl([Weight, Use, S, S + Weight * Use]>>true, Weights, Uses, 0, Sum).

% Finite domains: which pattern each board is cut to.
by_choices(Boards, Waste, Plan) :-
    patterns(Patterns, Wastes, Yields, Wanted),
    length(Choices, Boards),
    chain(Choices, #=<),
    maplist(total(Choices, #>=), Yields, Wanted),
    total(Choices, #=, Wastes, Waste),
    once(labeling([min(Waste)], Choices)),
    findall(Pattern, ( member(N, Choices), nth1(N, Patterns, Pattern) ), Plan).

total(Choices, Relation, Table, Total) :-
    maplist(entry(Table), Choices, Entries),
    sum(Entries, Relation, Total).

entry(Table, Choice, Entry) :- element(Choice, Table, Entry).

% Chemical pathways (section 13.4 of Jaffar and Maher's survey of constraint logic programming):
% which steps, each with at most two molecules on a side, could explain a reaction?
%
%   fido pathways.pl -q 'pathway(3, Steps)'
%
% The reaction is the survey's: C7H9N and CH2O give C17H18N2 and water. Rationals balance the atoms
% and so find the unknown species, and Booleans say what can be formed from what. That a step joins
% two molecules, and may give off water, is an assumption made here to keep the search small.
:- use_module(library(clpq)).
:- use_module(library(clpb)).

% A formula is [Carbon, Hydrogen, Nitrogen, Oxygen].
reagents([7, 9, 1, 0], [1, 2, 0, 1]).
target([17, 18, 2, 0]).
water([0, 2, 0, 1]).

% A step is Reactant + Reactant -> Products, in formulas.
pathway(Length, Steps) :-
    reagents(A, B), target(Target),
    length(Unknown, Length), append(_, [Target], Unknown),
    maplist(species, Unknown, Made),
    First = species(A, 1, 0), Second = species(B, 0, 1),
    last(Made, species(_, FromFirst, FromSecond)),
    sat(~FromFirst * ~FromSecond),
    steps(Made, [First, Second], Steps),
    all_used(Unknown, Steps).

% species(Formula, FromFirst, FromSecond): the Booleans say that one reagent alone could form it.
species(Formula, species(Formula, _, _)) :- length(Formula, 4), maplist([N]>>{N >= 0}, Formula).

steps([], _, []).
steps([Product|Products], Known, [Step|Steps]) :-
    append(_, [One|Later], Known),
    member(Other, [One|Later]),
    step(One, Other, Product, Step),
    append(Known, [Product], More),
    steps(Products, More, Steps).

step(species(R, A1, B1), species(S, A2, B2), species(P, A3, B3), (R + S -> Products)) :-
    sat((A1 * A2 =< A3) * (B1 * B2 =< B3)),
    water(Water),
    member(Molecules-Products, [0-[P], 1-[P, Water]]),
    maplist(balanced(Molecules), R, S, P, Water).

balanced(Molecules, R, S, P, W) :- {R + S = P + Molecules * W}.

% No species is made twice, and each but the target is used.
all_used(Formulas, Steps) :-
    is_set(Formulas),
    append(Between, [_], Formulas),
    forall(member(F, Between), ( member((R + S -> _), Steps), memberchk(F, [R, S]) )).

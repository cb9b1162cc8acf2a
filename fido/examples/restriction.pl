% Mapping restriction sites (section 13.2 of Jaffar and Maher's survey of constraint logic
% programming). Two enzymes cut a strand of DNA, each alone and then together, and only the lengths
% of the pieces are measured, with some error. In what order do the pieces lie?
%
%   fido restriction.pl -q 'map(1r50, First, Second, Both)'
%
% The survey gives no data. These lengths are made up, from a strand of 100 with sites at 12, 47 and
% 71 for one enzyme and at 29, 52 and 92 for the other.
:- use_module(library(clpq)).

measured([12.1, 23.8, 29.3, 34.7], [8.1, 23.2, 28.7, 40.4],
         [5.0, 7.9, 12.1, 16.9, 18.2, 18.8, 21.2]).

% The orders of the three lists, if each length is off by at most the share Error. Of a map and its
% mirror image, the one that begins with the shorter piece is given.
map(Error, [A|First], [B|Second], Both) :-
    measured(As, Bs, Ds),
    piece(Error, 0, SiteA, A, As, RestA),
    piece(Error, 0, SiteB, B, Bs, RestB),
    walk(Error, 0, strand(SiteA, RestA, First), strand(SiteB, RestB, Second), Ds, Both),
    Both = [Start|_], last(Both, End), Start =< End.

% strand(NextSite, PiecesLeft, TheirOrder) is one enzyme's cutting. The next piece of the double
% digest ends at whichever site comes first.
walk(Error, From, strand(End, [], []), strand(End, [], []), [D], [D]) :-
    piece(Error, From, End, D, [D], []).
walk(Error, From, One, Other, Ds, [D|Both]) :-
    (   passed(Error, One, Other, To, Next), NextOther = Other
    ;   passed(Error, Other, One, To, NextOther), Next = One
    ),
    piece(Error, From, To, D, Ds, Rest),
    walk(Error, To, Next, NextOther, Rest, Both).

passed(Error, strand(Site, Pieces, [Piece|Order]), strand(Later, _, _), Site,
       strand(Next, Rest, Order)) :-
    {Site < Later},
    piece(Error, Site, Next, Piece, Pieces, Rest).

piece(Error, From, To, Length, Lengths, Rest) :-
    select(Length, Lengths, Rest),
    {To - From >= Length * (1 - Error), To - From =< Length * (1 + Error)}.

% Reasoning about time (section 12.3 of Jaffar and Maher's survey of constraint logic programming).
% An interval is Start-End, and what holds for a while takes the time as an argument.
%
%   fido temporal.pl -q 'composition(overlaps, overlaps, Relation)'
%   fido temporal.pl -q 'morning(Coffee, Paper, Walk)'
%   fido temporal.pl -q 'possible(paper, walk, Relations)'
%   fido temporal.pl -q 'doing(coffee, Time), {Time > 20}'
%
% The survey gives no data. The morning is made up.
:- use_module(library(clpq)).

% Allen's thirteen relations.
related(Relation, I, J) :- basic(Relation, I, J).
related(inverse(Relation), I, J) :- basic(Relation, J, I), Relation \== equals.

basic(before, _-B, C-_) :- {B < C}.
basic(meets, _-B, C-_) :- {B = C}.
basic(overlaps, A-B, C-D) :- {A < C, C < B, B < D}.
basic(starts, A-B, C-D) :- {A = C, B < D}.
basic(during, A-B, C-D) :- {C < A, B < D}.
basic(finishes, A-B, C-D) :- {C < A, B = D}.
basic(equals, A-B, C-D) :- {A = C, B = D}.

interval(Start-End) :- {Start < End}.

% The table of how relations compose need not be given: it follows.
composition(First, Second, Relation) :-
    maplist(interval, [I, J, K]),
    related(First, I, J),
    related(Second, J, K),
    related(Relation, I, K).

% Minutes after seven. The paper is begun over coffee, and put down at least five minutes before the
% walk, which must be over by eight.
morning(Coffee, Paper, Walk) :-
    lasts(Coffee, 10, 15), lasts(Paper, 20, 30), lasts(Walk, 25, 40),
    related(overlaps, Coffee, Paper),
    Coffee = Begun-_, Paper = _-Read, Walk = Out-Back,
    {Begun >= 0, Out >= Read + 5, Back =< 60}.

lasts(Start-End, Least, Most) :- {End - Start >= Least, End - Start =< Most}.

% The relations that two activities may have.
possible(One, Other, Relations) :-
    activities(All),
    memberchk(One-I, All),
    memberchk(Other-J, All),
    findall(Relation, related(Relation, I, J), Relations).

doing(Activity, Time) :-
    activities(All),
    member(Activity-(Start-End), All),
    {Start =< Time, Time < End}.

activities([coffee-Coffee, paper-Paper, walk-Walk]) :- morning(Coffee, Paper, Walk).

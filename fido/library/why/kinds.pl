% The kinds of goal that following.pl tells apart, by what they need of a shadow (shadows.pl).
%
%   clauses(Home)  the program's own           constraint   is recorded, and posted on the twins
%   meta(Home)     calls goals                 search       ends the modelling
%   structural     moves variables about       question     asks about the twins
%   unification    of whole terms              plain        needs the values that are known

kind(Goal, Home, Kind) :-
    functor(Goal, Name, Arity),
    (   '$is_library'(Home)
    ->  library_kind(Home, Name, Goal, Kind)
    ;   (   \+ '$procedure'(Home:Name/Arity, declaration, none)
        ;   chr:compiled(Home, Name/Arity, _, _)
        )
    ->  Kind = constraint
    ;   '$has_clauses'(Home:Name/Arity), \+ '$table_modes'(Home:Name/Arity, _)
    ->  Kind = clauses(Home)
    ;   Kind = plain
    ).

library_kind(_, Name, _, search) :-
    memberchk(Name, [label, labeling, indomain, instantiate, minof, maxof, minof_r, maxof_r,
                     minimize, maximize, bb_inf, why]).
library_kind(Home, Name, Goal, Kind) :-
    memberchk(Home, [clpfd, ccfd, clpq, clpr, clpb]),
    (   ( memberchk(Name, [transpose, broken, empty_interval]) ; sub_atom(Name, _, _, _, fdset) )
    ->  Kind = structural
    ;   (   sub_atom(Name, 0, _, _, fd_)
        ;   memberchk(Home, [clpq, clpr, clpb]), \+ memberchk(Name, [{}, sat])
        )
    ->  Kind = question
    ;   is_computation(Goal)
    ->  Kind = plain
    ;   Kind = constraint
    ).
library_kind(_, Name, _, constraint) :-
    memberchk(Name, ['$domain', all_different, (forward), (lookahead), dif, freeze, when, delay]).
library_kind(_, =, X = Y, Kind) :-
    (   ( is_shadow(X), ( atomic(Y) ; is_shadow(Y) ) ; atomic(X), is_shadow(Y) )
    ->  Kind = constraint
    ;   Kind = unification
    ).
library_kind(Home, Name, Goal, meta(Home)) :-
    ( memberchk(Name, [call, \+, >>]) ; '$meta_head'(Goal, Home, _) ).
library_kind(Home, Name, _, structural) :-
    (   memberchk(Home, [lists, pairs, assoc, rbtrees]), \+ sub_atom(Name, _, _, 0, '_list')
    ;   memberchk(Name, [arg, functor, =.., length, setarg, nb_setarg, keysort, term_variables])
    ).
library_kind(Home, Name, _, question) :-
    Home == system, ( sub_atom(Name, _, _, _, domain) ; Name == copy_term ).
library_kind(_, _, _, plain).

% Such as Next #= Day + 1, or Day #< 7, with Day known.
is_computation(Goal) :-
    (   ground(Goal), clpfd:plain_relation(Goal, _, _, _)
    ;   ( Goal = #=(X, Value) ; Goal = #=(Value, X) ),
        var(X), \+ attvar(X), compound(Value), ground(Value)
    ).

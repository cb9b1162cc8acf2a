% From a set that is contradictory to a minimal part of it.
%
% It tries to do without each half of the set, then each quarter of what is left, and so on. So what
% it has is contradictory at all times, and can be given if the time ends. Trials are cheap at
% first: the effort that they may take, in fails, grows only when the set has stopped shrinking.

% The set is 1 to Count. call(Goal, Numbers) looks for a solution of a part. Outcome is `done`, or
% what stopped it before Core was minimal.
minimal(Goal, Count, Core, Outcome) :-
    findall(Number, between(1, Count, Number), All),
    '$new_best'(Best),
    '$anytime'(why:shrink(Goal, Best, All, Least), none, Best, Ending),
    (   Ending = stopped(Outcome, some(Core)) -> true ; Outcome = done, Core = Least ).

shrink(Goal, Best, All, Core) :-
    '$keep_best'(Best, All),
    foldl(shrink_with(Goal, Best), [1, 300, 10000, none], All-[], Doubtful-Needed),
    ord_union(Doubtful, Needed, Core).

shrink_with(Goal, Best, Effort, Doubtful0-Needed0, Doubtful-Needed) :-
    ord_union(Doubtful0, Needed0, Set),
    (   Doubtful0 \== [],
        ( Effort == none -> true ; verdict(call(Goal, Set), Effort, refuted) )
    ->  rounds([Doubtful0], trial(Goal, Effort, Best), Set-Needed0, Left-Needed),
        ord_subtract(Left, Needed, Doubtful)
    ;   Doubtful = Doubtful0, Needed = Needed0
    ).

rounds([], _, State, State) :- !.
rounds(Chunks, Trial, State0, State) :-
    foldl(do_without(Trial), Chunks, Lists, State0, State1),
    append(Lists, Smaller),
    rounds(Smaller, Trial, State1, State).

% Smaller holds the parts of the chunk that the next round is to try.
do_without(trial(Goal, Effort, Best), Chunk, Smaller, Set0-Needed0, Set-Needed) :-
    ord_subtract(Set0, Chunk, Rest),
    verdict(call(Goal, Rest), Effort, Verdict),
    (   Verdict == refuted -> Set = Rest, '$keep_best'(Best, Set) ; Set = Set0 ),
    (   Verdict == solved, Chunk = [_] -> ord_union(Needed0, Chunk, Needed) ; Needed = Needed0 ),
    (   Verdict \== refuted, Chunk = [_, _|_] -> halves(Chunk, Smaller) ; Smaller = [] ).

halves(List, [Front, Back]) :-
    length(List, Length),
    Half is Length // 2,
    length(Front, Half),
    append(Front, Back, List).

% Verdict is refuted, solved or unknown. An error is no refutation: it comes from doing without what
% the rest relies on, such as a domain.
verdict(Goal, Effort, Verdict) :-
    Control = control(_, none, none, Effort),
    catch(( \+ ( b_setval('$search', Control), Goal ) -> Found = refuted ; Found = solved ), Ball,
          ball_verdict(Ball, Found)),
    (   Found == refuted, arg(4, Control, 0) -> Verdict = unknown ; Verdict = Found ).

ball_verdict(Ball, Verdict) :-
    (   Ball == '$restart' -> Verdict = unknown
    ;   Ball = error(_, _) -> Verdict = solved
    ;   throw(Ball)
    ).

% Labels, in the quickest way, those of the variables that are finite or become so.
solve_finite(Terms, Selection, Choice) :-
    partition(is_finite, Terms, Finite, Others),
    (   Finite == []
    ->  true
    ;   '$search'([phase(Finite, Selection, Choice)], [free]),
        solve_finite(Others, Selection, Choice)
    ).

is_finite(Term) :- '$fd_var'(Term), '$fd_size'(fd_size(Term, Size), Size), integer(Size).

:- multifile prolog:message//1.

prolog:message('$not_minimal'(Cause)) -->
    { '$stop_text'(Cause, Text) },
    ['~w: this is the smallest set so far, but it is not proved minimal'-[Text]].

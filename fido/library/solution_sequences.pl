% Limiting, ordering and thinning out the solutions of a goal.
:- module(solution_sequences,
          [ distinct/1, distinct/2, limit/2, offset/2, call_nth/2, order_by/2, group_by/4,
            findnsols/4
          ]).

:- meta_predicate
    distinct(0), distinct(?, 0), limit(+, 0), offset(+, 0), call_nth(0, ?), order_by(+, 0),
    group_by(?, ?, 0, -), findnsols(+, ?, 0, -).

% kept(Key, Run, Term): what one call of distinct/2 or findnsols/4 remembers over backtracking.
:- dynamic kept/3.

%!  distinct(:Goal)
%   Gives the solutions of Goal that are no variants of earlier ones.
distinct(Goal) :- distinct(Goal, Goal).

%!  distinct(?Witness, :Goal)
%   Gives the solutions of Goal in which Witness is no variant of an earlier one.
distinct(Witness, Goal) :-
    keeping(Run, Goal),
    copy_term_nat(Witness, Plain),
    variant_hash(Plain, Hash),
    \+ ( kept(Hash, Run, Earlier), Earlier =@= Plain ),
    assertz(kept(Hash, Run, Plain)).

% Goal leaves a choice point, so that the store lives until the caller is done with the last answer.
keeping(Run, Goal) :-
    flag('$solution_sequences', Run, Run + 1),
    call_cleanup(( call(Goal) ; fail ), retractall(kept(_, Run, _))).

%!  call_nth(:Goal, ?N)
%   This is the Nth solution of Goal.
call_nth(Goal, N) :-
    (   var(N) -> numbered(Goal, N) ; must_be(nonneg, N), N > 0, numbered(Goal, N), ! ).

numbered(Goal, N) :-
    Count = count(0),
    call(Goal),
    arg(1, Count, Before),
    After is Before + 1,
    nb_setarg(1, Count, After),
    N = After.

%!  limit(+Count, :Goal)
%   Gives the first Count solutions of Goal.
limit(Count, Goal) :-
    (   Count == infinite
    ->  call(Goal)
    ;   Count > 0,
        numbered(Goal, N),
        (   N >= Count -> ! ; true )
    ).

%!  offset(+Count, :Goal)
%   Gives the solutions of Goal after the first Count.
offset(Count, Goal) :- must_be(nonneg, Count), numbered(Goal, N), N > Count.

%!  order_by(+Orders, :Goal)
%   Gives the solutions of Goal sorted by a list of asc(Term) and desc(Term).
order_by(Orders, Goal) :-
    must_be(list, Orders),
    maplist(direction, Orders, Directions, Keys),
    term_variables(Goal, Variables),
    Row =.. [row, Variables|Keys],
    findall(Row, Goal, Rows),
    sort_rows(Directions, 2, Rows, Sorted),
    member(Row, Sorted).

direction(Order, Direction, Key) :-
    must_be(nonvar, Order),
    (   Order = asc(Key) -> Direction = (@=<)
    ;   Order = desc(Key) -> Direction = (@>=)
    ;   domain_error(order_specifier, Order)
    ).

sort_rows([], _, Rows, Rows).
sort_rows([Direction|Directions], Column, Rows, Sorted) :-
    Next is Column + 1,
    sort_rows(Directions, Next, Rows, ByLater),
    sort(Column, Direction, ByLater, Sorted).

%!  group_by(?By, ?Template, :Goal, -Bag)
%   As bagof/3, but groups by the variables of By alone.
group_by(By, Template, Goal, Bag) :-
    '$free_variables'(Goal, By-Template, _, Others),
    bagof(Template, Others^Goal, Bag).

%!  findnsols(+Count, ?Template, :Goal, -List)
%   As findall/3, but gives the solutions Count at a time, with more on backtracking.
findnsols(Size, Template, Goal, List) :-
    (   nonvar(Size), Size = count(Count) -> true ; Count = Size ),
    must_be(nonneg, Count),
    (   Count =:= 0
    ->  List = []
    ;   copy_term(Template-Goal, Item-Copy),
        keeping(Run, fill_chunk(Run, Count, Item, Copy)),
        findall(Kept, retract(kept(Run, Run, Kept)), List)
    ).

% Succeeds when Count items are kept, and once more at the end unless the last answer was full.
fill_chunk(Run, Count, Item, Goal) :-
    (   numbered(call_det(Goal, Last), N),
        assertz(kept(Run, Run, Item)),
        (   Last == true -> ! ; N mod Count =:= 0 )
    ;   true
    ).

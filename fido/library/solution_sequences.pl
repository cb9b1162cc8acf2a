% Limiting, ordering and thinning out the solutions of a goal.
:- module(solution_sequences,
          [ distinct/1, distinct/2, limit/2, offset/2, call_nth/2, order_by/2, group_by/4,
            findnsols/4
          ]).

:- meta_predicate
    distinct(0), distinct(?, 0), limit(+, 0), offset(+, 0), call_nth(0, ?), order_by(+, 0),
    group_by(?, ?, 0, -), findnsols(+, ?, 0, -).

%!  distinct(:Goal)
%   Gives the solutions of Goal that are no variants of earlier ones.
distinct(Goal) :- distinct(Goal, Goal).

%!  distinct(?Witness, :Goal)
%   Gives the solutions of Goal in which Witness is no variant of an earlier one.
distinct(Witness, Goal) :-
    empty_nb_set(Seen),
    call(Goal),
    copy_term_nat(Witness, Plain),
    add_nb_set(Plain, Seen, true).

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
        Chunk = chunk([]),
        nb_setarg(1, Chunk, slots([])),
        fill_chunk(Chunk, Count, Item, Copy, Filled),
        arg(1, Chunk, Full),
        findall(Kept, ( between(1, Filled, N), arg(N, Full, Kept) ), List)
    ).

% Succeeds each time that Count slots are filled, and with the rest when Goal has no more.
fill_chunk(Chunk, Count, Item, Goal, Filled) :-
    Used = used(0),
    (   call_det(Goal, Last),
        arg(1, Used, Before),
        Filled is Before + 1,
        keep(Chunk, Filled, Item),
        After is Filled mod Count,
        nb_setarg(1, Used, After),
        (   Last == true -> ! ; After =:= 0 )
    ;   arg(1, Used, Filled)
    ).

% The slots double when they are full.
keep(Chunk, N, Item) :-
    arg(1, Chunk, Slots),
    (   nb_setarg(N, Slots, Item)
    ->  true
    ;   Slots =.. [Name|Items],
        append(Items, Items, All),
        Larger =.. [Name|All],
        nb_setarg(1, Chunk, Larger),
        keep(Chunk, N, Item)
    ).

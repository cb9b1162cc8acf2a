% The global constraints: checking their arguments, and laying them out for their propagators.

%!  all_distinct(+Vars)
%   The variables differ, and each value that is left belongs to some way of making them differ.
all_distinct(Vars) :-
    must_be(list, Vars),
    '$all_distinct'(all_distinct(Vars), Vars).

%!  global_cardinality(+Vars, +Pairs)
%   Each variable is a Key of the Key-Count pairs, and each Key occurs Count times.
global_cardinality(Vars, Pairs) :-
    global_cardinality(Vars, Pairs, []).

%!  global_cardinality(+Vars, +Pairs, +Options)
%   As global_cardinality/2. With cost(Cost, Matrix), a row for each variable prices the keys.
global_cardinality(Vars, Pairs, Options) :-
    maplist(must_be(list), [Vars, Pairs, Options]),
    maplist(cardinality_pair, Pairs),
    keysort(Pairs, Sorted),
    pairs_keys_values(Sorted, Keys, Counts),
    (   sort(Keys, Keys)
    ->  true
    ;   domain_error(gcc_unique_key_pairs, Pairs)
    ),
    Vars ins Keys,
    length(Vars, Length),
    Counts ins 0..Length,
    append(Vars, Counts, All),
    Goal = global_cardinality(Vars, Pairs),
    '$global_cardinality'(Goal, All, Keys),
    '$scalar_product'(Goal, 1, Counts, #=, Length),
    (   memberchk(cost(Cost, Matrix), Options)
    ->  must_be(list(list(integer)), Matrix),
        pairs_keys(Pairs, Columns),
        maplist(key_price(Columns), Vars, Matrix, Prices),
        sum(Prices, #=, Cost)
    ;   true
    ).

cardinality_pair(Pair) :-
    (   nonvar(Pair), Pair = Key-_
    ->  must_be(integer, Key)
    ;   var(Pair)
    ->  instantiation_error(Pair)
    ;   domain_error(gcc_pair, Pair)
    ).

key_price(Keys, Var, Row, Price) :-
    maplist(two_columns, Keys, Row, Table),
    tuples_in([[Var, Price]], Table).

two_columns(First, Second, [First, Second]).

%!  circuit(+Vars)
%   The Nth variable is the node after node N, on one tour through all nodes. Nodes count from 1.
circuit(Vars) :-
    must_be(list, Vars),
    '$circuit'(circuit(Vars), Vars),
    '$all_distinct'(circuit(Vars), Vars).

%!  serialized(+Starts, +Durations)
%   Tasks with these starts and these integer durations do not overlap.
serialized(Starts, Durations) :-
    must_be(list(integer), Durations),
    same_length(Starts, Durations),
    '$serialized'(serialized(Starts, Durations), Starts, Durations).

%!  cumulative(+Tasks)
%   As cumulative/2 with limit(1).
cumulative(Tasks) :-
    cumulative(Tasks, [limit(1)]).

%!  cumulative(+Tasks, +Options)
%   The terms task(Start, Duration, End, Use, Name) never use more than limit(Limit) at one time.
cumulative(Tasks, Options) :-
    maplist(must_be(list), [Tasks, Options]),
    (   Options == []
    ->  Limit = 1
    ;   Options = [Option], nonvar(Option), Option = limit(Limit)
    ->  true
    ;   domain_error(cumulative_options_empty_or_limit, Options)
    ),
    foldl(task_variables, Tasks, Vars, [Limit]),
    (   Tasks == []
    ->  true
    ;   '$cumulative'(cumulative(Tasks, [limit(Limit)]), Vars)
    ).

task_variables(Task, [Start, Duration, End, Use|Vars], Vars) :-
    (   nonvar(Task), Task = task(Start, Duration, End, Use, _)
    ->  true
    ;   must_be(nonvar, Task),
        domain_error(task, Task)
    ),
    Duration #> 0,
    Use #>= 0,
    Start + Duration #= End.

%!  disjoint2(+Rectangles)
%   No two of the terms F(X, Width, Y, Height) overlap.
disjoint2(Rectangles) :-
    must_be(list, Rectangles),
    maplist(rectangle_parts, Rectangles, Parts),
    keep_all_apart(Parts, disjoint2(Rectangles)).

rectangle_parts(Rectangle, Parts) :-
    must_be(nonvar, Rectangle),
    (   Rectangle =.. [_|Parts], Parts = [_,_,_,_]
    ->  true
    ;   domain_error(rectangle, Rectangle)
    ).

keep_all_apart([], _).
keep_all_apart([Rectangle|Others], Goal) :-
    maplist(keep_apart(Goal, Rectangle), Others),
    keep_all_apart(Others, Goal).

keep_apart(Goal, [X1,W1,Y1,H1], [X2,W2,Y2,H2]) :-
    '$disjoint'(Goal, [X1,W1,X2,W2,Y1,H1,Y2,H2]).

%!  lex_chain(+Lists)
%   The lists, all of one length, are in lexicographic order. Neighbours may be equal.
lex_chain(Lists) :-
    must_be(list(list), Lists),
    append(Lists, Vars),
    Vars ins inf..sup,
    (   Lists = [First|Rest]
    ->  foldl(lex_follows, Rest, First, _)
    ;   true
    ).

lex_follows(List, Previous, List) :-
    same_length(Previous, List),
    append(Previous, List, Vars),
    '$lex'(lex_chain([Previous, List]), Vars).

%!  chain(+Vars, +Relation)
%   Each variable stands in Relation, which is #=, #=<, #>=, #< or #>, to the next.
chain(Vars, Relation) :-
    must_be(list, Vars),
    must_be(ground, Relation),
    (   memberchk(Relation, [#=, #=<, #>=, #<, #>])
    ->  true
    ;   domain_error(chain_relation, Relation)
    ),
    Vars ins inf..sup,
    (   Vars = [First|Rest]
    ->  foldl(chain_link(Relation), Rest, First, _)
    ;   true
    ).

chain_link(Relation, Var, Previous, Var) :-
    call(Relation, Previous, Var).

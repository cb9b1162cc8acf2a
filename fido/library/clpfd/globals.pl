% The global constraints: checking their arguments, and laying them out for their propagators.

%!  all_distinct(+Vars)
%   The variables differ, and each value that is left belongs to some way of making them differ.
all_distinct(Vars) :-
    must_be(list, Vars),
    '$all_distinct'(all_distinct(Vars), Vars).

%!  all_different(+Vars, +Options)
%   As all_different/1. The option consistency(Level) asks for value, bound or domain consistency.
all_different(Vars, Options) :-
    must_be(list, Vars),
    sole_option(Options, consistency(Level), value, [value, bound, domain]),
    (   Level == value
    ->  all_different(Vars)
    ;   Level == bound
    ->  '$distinct_bounds'(all_different(Vars, Options), Vars)
    ;   all_distinct(Vars)
    ).

% Options is empty or has just Option, whose argument is one of Choices.
sole_option(Options, Option, Default, Choices) :-
    must_be(list, Options),
    must_be(ground, Options),
    arg(1, Option, Choice),
    (   Options == []
    ->  Choice = Default
    ;   Options = [Option], memberchk(Choice, Choices)
    ->  true
    ;   domain_error(constraint_options, Options)
    ).

%!  all_different_except_0(+Vars)
%   The variables that are not 0 differ.
all_different_except_0(Vars) :-
    must_be(list, Vars),
    '$different_except_0'(all_different_except_0(Vars), Vars).

%!  assignment(+Xs, +Ys)
%   The Ith of Xs is J just if the Jth of Ys is I, counting from 1.
assignment(Xs, Ys) :-
    ( is_list(Ys) -> true ; must_be(list, Xs) ),
    same_length(Xs, Ys),
    '$assignment'(assignment(Xs, Ys), Xs, Ys).

%!  maximum(?Maximum, +Vars)
%   Maximum is the greatest of the variables.
maximum(Maximum, Vars) :-
    must_be(list, Vars),
    '$maximum'(maximum(Maximum, Vars), Vars, [Maximum]).

%!  minimum(?Minimum, +Vars)
%   Minimum is the least of the variables.
minimum(Minimum, Vars) :-
    must_be(list, Vars),
    '$minimum'(minimum(Minimum, Vars), Vars, [Minimum]).

%!  count(?Value, +Vars, +Relation, ?Count)
%   The number of variables that equal Value stands in Relation, such as #= or #<, to Count.
count(Value, Vars, Relation, Count) :-
    must_be(list, Vars),
    must_be(ground, Relation),
    Goal = count(Value, Vars, Relation, Count),
    (   Relation == (#=)
    ->  '$count'(Goal, Vars, [Value, Count])
    ;   memberchk(Relation, [#\=, #=<, #>=, #<, #>])
    ->  '$count'(Goal, Vars, [Value, Found]),
        '$scalar_product'(Goal, 1, [Found], Relation, Count)
    ;   domain_error(count_relation, Relation)
    ).

%!  nvalue(?Count, +Vars)
%   The variables have Count different values.
nvalue(Count, Vars) :-
    must_be(list, Vars),
    '$nvalue'(nvalue(Count, Vars), Vars, [Count]).

%!  bin_packing(+Items, +Bins)
%   Each item(Bin, Size) goes into a bin(Bin, Load), whose Load is the sum of its items' sizes.
bin_packing(Items, Bins) :-
    maplist(must_be(list), [Items, Bins]),
    maplist(two_parts(item), Items, Places, Sizes),
    maplist(two_parts(bin), Bins, Keys, Loads),
    must_be(list(nonneg), Sizes),
    '$bin_packing'(bin_packing(Items, Bins), Places, Loads, Keys, Sizes).

two_parts(Name, Term, First, Second) :-
    must_be(nonvar, Term),
    (   Term =.. [Name, First, Second]
    ->  true
    ;   ( var(Name) -> domain_error(line, Term) ; domain_error(Name, Term) )
    ).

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
    '$global_cardinality'(global_cardinality(Vars, Pairs), Vars, Counts, Keys),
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
    '$circuit'(circuit(Vars), Vars).

%!  subcircuit(+Vars)
%   As circuit/1, but the tour leaves out each node that is its own successor. It may be empty.
subcircuit(Vars) :-
    must_be(list, Vars),
    '$subcircuit'(subcircuit(Vars), Vars).

%!  serialized(+Starts, +Durations)
%   Tasks with these starts and these integer durations do not overlap.
serialized(Starts, Durations) :-
    must_be(list(integer), Durations),
    same_length(Starts, Durations),
    must_be(list(nonneg), Durations),
    '$disjunctive'(serialized(Starts, Durations), Starts, Durations, true).

%!  disjoint1(+Lines)
%   No two of the terms F(Start, Length) overlap. One of no length may lie anywhere.
disjoint1(Lines) :-
    must_be(list, Lines),
    maplist(line_parts, Lines, Starts, Lengths),
    '$disjunctive'(disjoint1(Lines), Starts, Lengths, false).

line_parts(Line, Start, Length) :- two_parts(_, Line, Start, Length).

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
    Duration #>= 0,
    Start + Duration #= End.

%!  disjoint2(+Rectangles)
%   No two of the terms F(X, Width, Y, Height) overlap.
disjoint2(Rectangles) :-
    must_be(list, Rectangles),
    maplist(rectangle_parts, Rectangles, Parts),
    append(Parts, Vars),
    '$disjoint2'(disjoint2(Rectangles), Vars).

rectangle_parts(Rectangle, Parts) :-
    must_be(nonvar, Rectangle),
    (   Rectangle =.. [_|Parts], Parts = [_,_,_,_]
    ->  true
    ;   domain_error(rectangle, Rectangle)
    ).

%!  lex_chain(+Lists)
%   The lists, all of one length, are in lexicographic order. Neighbours may be equal.
lex_chain(Lists) :-
    lex_chain(Lists, []).

%!  lex_chain(+Lists, +Options)
%   As lex_chain/1. With the option op(#<), neighbours differ.
lex_chain(Lists, Options) :-
    must_be(list(list), Lists),
    sole_option(Options, op(Relation), #=<, [#=<, #<]),
    append(Lists, Vars),
    Vars ins inf..sup,
    (   Lists = [First|Rest]
    ->  foldl(lex_follows(Relation), Rest, First, _)
    ;   true
    ).

lex_follows(Relation, List, Previous, List) :-
    same_length(Previous, List),
    Pair = [Previous, List],
    ( Relation == (#<) -> Goal = lex_chain(Pair, [op(#<)]) ; Goal = lex_chain(Pair) ),
    '$lex'(Goal, Previous, List, Relation).

%!  value_precede_chain(+Values, +Vars)
%   Each of the integers Values first occurs among Vars after the one before it, or not at all.
value_precede_chain(Values, Vars) :-
    maplist(must_be(list), [Values, Vars]),
    '$value_precede_chain'(value_precede_chain(Values, Vars), Vars, Values).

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
    sweep(Relation, Vars),
    (   Vars = [First|Rest]
    ->  foldl(chain_link(Relation), Rest, First, _)
    ;   true
    ).

sweep(#=, _).
sweep(#=<, Vars) :- '$sweep_chain'(Vars, 0).
sweep(#<, Vars) :- '$sweep_chain'(Vars, 1).
sweep(#>=, Vars) :- reverse(Vars, Rising), '$sweep_chain'(Rising, 0).
sweep(#>, Vars) :- reverse(Vars, Rising), '$sweep_chain'(Rising, 1).

chain_link(Relation, Var, Previous, Var) :-
    call(Relation, Previous, Var).

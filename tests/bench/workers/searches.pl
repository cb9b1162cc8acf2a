% Searches to time with workers, and a recorder of their trees.
:- ensure_loaded('../../workers/lib/models').

all_queens :- count_queens(15, [ff], 2279184).
ruler_proof :- shortest_ruler(11, [], Length), Length == 72.
short :- forall(between(1, 500, _), count_queens(9, [ff], 352)).

% Writes a tree in preorder: `-` for a decision, and below so many values the nodes of a subtree.
record(queens) :- queens(14, Queens), record(ff, 5, Queens).
record(ruler) :- ruler(11, Marks, Length), Length #< 72, record(leftmost, 4, Marks).

record(Rule, Depth, All) :-
    exclude(integer, All, Vars),
    (   Depth > 0, Vars = [_|_]
    ->  chosen(Rule, Vars, Var), fd_inf(Var, Value), Below is Depth - 1,
        writeln(-),
        \+ \+ ( Var = Value -> record(Rule, Below, Vars) ; writeln(1) ),
        \+ \+ ( Var #\= Value -> record(Rule, Depth, Vars) ; writeln(1) )
    ;   statistics(fails, Before),
        forall(labeling([Rule], Vars), true),
        statistics(fails, After),
        Nodes is After - Before + 1,
        writeln(Nodes)
    ).

chosen(leftmost, [Var|_], Var).
chosen(ff, Vars, Var) :- map_list_to_pairs(fd_size, Vars, Pairs), keysort(Pairs, [_-Var|_]).

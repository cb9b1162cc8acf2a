% Searches that last long enough for workers.
:- use_module(library(clpfd)).

queens(N, Queens) :-
    length(Queens, N),
    Queens ins 1..N,
    safe(Queens).

safe([]).
safe([Queen|Queens]) :- foldl(apart(Queen), Queens, 1, _), safe(Queens).

apart(Queen, Other, Distance, Next) :-
    Queen #\= Other, Queen #\= Other + Distance, Queen #\= Other - Distance,
    Next is Distance + 1.

count_queens(N, Options, Count) :-
    queens(N, Queens),
    aggregate_all(count, labeling(Options, Queens), Count).

% A Golomb ruler.
ruler(N, Marks, Length) :-
    length(Marks, N),
    Longest is N * N,
    Marks ins 0..Longest,
    Marks = [0|_],
    last(Marks, Length),
    chain(Marks, #<),
    phrase(distances(Marks), Distances),
    Distances ins 1..Longest,
    all_different(Distances),
    Distances = [First|_],
    last(Distances, Last),
    First #< Last.

distances([]) --> [].
distances([Mark|Marks]) --> distances_from(Marks, Mark), distances(Marks).

distances_from([], _) --> [].
distances_from([Mark|Marks], From) -->
    { Distance #= Mark - From }, [Distance], distances_from(Marks, From).

shortest_ruler(N, Options, Length) :-
    ruler(N, Marks, Length),
    once(labeling([min(Length)|Options], Marks)).

% No answer, and a very long search for one.
pigeons(Pigeons) :- length(Pigeons, 30), Pigeons ins 1..29, all_different(Pigeons).

% The processes that this one has forked and not yet buried.
children(Children) :-
    current_prolog_flag(pid, Pid),
    format(atom(File), "/proc/~d/task/~d/children", [Pid, Pid]),
    read_file_to_string(File, Text, []),
    split_string(Text, " ", " \n", Words),
    convlist([Word, Child]>>number_string(Child, Word), Words, Children).

% One van's tour with time windows, from JSON to JSON.
%
%   fido routing.pl -g main                 the stops of routing/stops.json
%   fido routing.pl -g 'main("my.json")'    other stops
%
% The file holds a list of stops, of which the first is the depot. Each has a name, a place x and y,
% and the times at which it opens and closes. It may say by when it would like the van. A unit of
% distance takes a unit of time, and the van may wait.
:- use_module(library(clpfd)).
:- use_module(library(http/json)).

main :- own_stops(File), main(File).

main(File) :-
    read_stops(File, Stops),
    (   plan(Stops, Result)
    ->  true
    ;   why(( tour(Stops, Next, _, _), label(Next) ), Names),
        findall(Name, member(window(Name), Names), Clashing),
        Result = json([status=impossible, windows=Clashing])
    ),
    json_write(current_output, Result),
    nl.

plan(Stops, json([status=Status|Details])) :-
    tour(Stops, Next, Times, Length),
    maplist(wish, Stops, Times),
    append(Next, Times, Variables),
    labeling([auto, preferred(_), min(Length), time_out(3000, Status),
              on_solution(progress(Length))], Variables),
    (   Status == time_out
    ->  Details = []
    ;   broken(Broken),
        length(Broken, Late),
        Next = [First|_],
        visits(First, Stops, Next, Visits),
        Details = [length=Length, late=Late, visits=Visits]
    ).

progress(Length) :- format(user_error, "% a tour of length ~d~n", [Length]).

visits(1, _, _, []) :- !.
visits(Number, Stops, Next, [Name|Visits]) :-
    nth1(Number, Stops, stop(Name, _, _, _, _)),
    nth1(Number, Next, Later),
    visits(Later, Stops, Next, Visits).

% ---- The data

:- dynamic own_stops/1.
:- prolog_load_context(directory, Here),
   directory_file_path(Here, 'routing/stops.json', File),
   assertz(own_stops(File)).

read_stops(File, Stops) :-
    setup_call_cleanup(open(File, read, In), json_read(In, Objects), close(In)),
    must_be(list, Objects),
    (   Objects = [_, _|_] -> maplist(object_stop, Objects, Stops)
    ;   domain_error(depot_and_stops, Objects)
    ).

object_stop(Object, stop(Name, X-Y, Opens, Closes, Wish)) :-
    maplist(field(Object), [name, x, y, opens, closes], [Name, X, Y, Opens, Closes]),
    Object = json(Pairs),
    (   memberchk(wish=Time, Pairs) -> Wish = by(Time) ; Wish = none ).

field(Object, Name, Value) :-
    (   Object = json(Pairs), memberchk(Name=Value, Pairs) -> true
    ;   throw(error(existence_error(field, Name, Object), _))
    ).

% ---- The model. For each stop, Next has the number of the one after it, and Times has when the van
% is there. For the depot, that is when it is back.

tour(Stops, Next, Times, Length) :-
    same_length(Stops, Next),
    circuit(Next),
    horizon(Stops, Horizon),
    same_length(Stops, Times),
    Times ins 0..Horizon,
    maplist(window, Stops, Times),
    Stops = [stop(_, _, Start, _, _)|_],
    Times = [_|Others],
    maplist(leg(Stops, Times), Stops, Next, [Start|Others], Legs),
    sum(Legs, #=, Length).

% Time enough for a tour, whichever windows are given up.
horizon([Depot|Stops], Horizon) :-
    aggregate_all(max(Closes), member(stop(_, _, _, Closes, _), [Depot|Stops]), Latest),
    maplist(distance(Depot), Stops, Distances),
    sum_list(Distances, Sum),
    Horizon is Latest + 2 * Sum.

window(stop(Name, _, Opens, Closes, _), Time) :- named(window(Name), Time in Opens..Closes).

leg(Stops, Times, From, Next, Leaves, Leg) :-
    maplist(distance(From), Stops, Distances),
    element(Next, Distances, Leg),
    foldl(arrives(Next, Leaves), Distances, Times, 1, _).

arrives(Next, Leaves, Distance, Time, Number, Later) :-
    Next #= Number #==> Leaves + Distance #=< Time,
    Later is Number + 1.

distance(stop(_, X1-Y1, _, _, _), stop(_, X2-Y2, _, _, _), Distance) :-
    Distance is round(sqrt((X1 - X2) ** 2 + (Y1 - Y2) ** 2)).

wish(stop(_, _, _, _, Wish), Time) :- (   Wish = by(Latest) -> soft(Time #=< Latest, 1) ; true ).

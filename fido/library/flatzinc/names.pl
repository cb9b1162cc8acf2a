% The model's names for its variables, such as 'grid[0,2]', for plots and the stepper.

% A plot shows 200 variables at most.
output_names(Outputs, Names) :-
    output_names(Outputs, 200, Names).

output_names([], _, []).
output_names([output(Name, _, Dimensions, Value)|Outputs], Room, Names) :-
    (   Dimensions == none -> Values = [Value] ; Values = Value ),
    element_names(Values, 0, Name, Dimensions, Room, Left, Names, Rest),
    output_names(Outputs, Left, Rest).

element_names(Values, Offset, Array, Dimensions, Room, Left, Names, Rest) :-
    (   Values = [Value|More], Room > 0
    ->  (   var(Value)
        ->  element_name(Array, Dimensions, Offset, Name),
            Names = [Name = Value|Later],
            Less is Room - 1
        ;   Names = Later, Less = Room
        ),
        Next is Offset + 1,
        element_names(More, Next, Array, Dimensions, Less, Left, Later, Rest)
    ;   Left = Room, Names = Rest
    ).

element_name(Name, none, _, Name) :- !.
element_name(Array, Dimensions, Offset, Name) :-
    indexes(Dimensions, Offset, Indexes, _),
    format(atom(Name), "~w~w", [Array, Indexes]).

% The last index runs fastest. Outer is the offset in the dimensions before these.
indexes([], Offset, [], Offset).
indexes(['..'(Low, High)|Dimensions], Offset, [Index|Indexes], Outer) :-
    indexes(Dimensions, Offset, Indexes, Here),
    Index is Low + Here mod (High - Low + 1),
    Outer is Here // (High - Low + 1).

% Noughts and crosses, played by alpha-beta search.
:- use_module(rules, except([show/1])).
:- use_module(alphabeta).
:- initialization(main, main).

main :-
    nb_setval(nodes, 0),
    play(x-[x, -, -, -, o, -, -, -, -]),
    nb_getval(nodes, Nodes),
    format("~D positions~n", [Nodes]).

play(State) :-
    (   best(move, score, State, Next, Value)
    ->  rules:show(Next), format(" (~d)~n", [Value]), play(Next)
    ;   score(State, 0) -> writeln(draw)
    ;   writeln(won)
    ).

% Reading an ISCAS .bench netlist: lines INPUT(Net), OUTPUT(Net) and Net = KIND(Net, ...).
%
% Nets are numbered from 1, the inputs first, and each gate after those that feed it. A net is
%   net(Source, Readers)
% where Source is `input` or gate(and|or|xor|wire, plain|inverted, Nets), and each reader is `output`
% or pin(Gate, Position).
:- module(netlist, [read_netlist/2, circuit_inputs/2, circuit_size/2, circuit_net/3]).

circuit_inputs(circuit(Count, _), Count).
circuit_size(circuit(_, Nets), Size) :- functor(Nets, _, Size).
circuit_net(circuit(_, Nets), Number, Net) :- arg(Number, Nets, Net).

read_netlist(File, circuit(Count, Nets)) :-
    read_file_to_string(File, Text, []),
    split_string(Text, "\n", "", Lines),
    findall(Statement, ( nth1(Row, Lines, Line), statement(Line, File:Row, Statement) ), Statements),
    findall(Name, member(defines(Name, input, _), Statements), Inputs),
    findall(Name, member(defines(Name, _, _), Statements), Names),
    findall(Name-Place, member(output(Name, Place), Statements), Outputs),
    (   Outputs == [] -> malformed(File:1, "there is no OUTPUT", []) ; true ),
    length(Inputs, Count),
    empty_assoc(Empty),
    foldl(define, Statements, Empty, Table),
    append(Inputs, Names, All),
    foldl(number_net(Table, File:1), All, _, 0-Sources, Sofar),
    pairs_keys_values(Outputs, OutputNames, Places),
    foldl(number_net(Table), Places, OutputNames, Observed, Sofar, _-[]),
    connect(Sources, Observed, Nets).

malformed(File:Row, Format, Arguments) :-
    format(atom(Message), Format, Arguments),
    throw(error(syntax_error(Message), file(File, Row, 0, 0))).

% Fails for a line that is blank or a comment.
statement(Line, Place, Statement) :-
    split_string(Line, "#", " \t\r", [Code|_]),
    Code \== "",
    (   split_string(Code, "()", " \t", [Left, Inside, ""]),
        split_string(Left, "=", " \t", Words),
        split_string(Inside, ",", " \t", Names),
        \+ memberchk("", Words), \+ memberchk("", Names),
        append(Named, [Word], Words),
        string_upper(Word, Keyword),
        meaning(Named, Keyword, Names, Place, Statement)
    ->  true
    ;   malformed(Place, "expected INPUT(net), OUTPUT(net) or net = KIND(net, ...), where KIND is ~w",
                  ['AND, NAND, OR, NOR, XOR, XNOR, NOT or BUFF'])
    ).

meaning([], "INPUT", [Name], Place, defines(Name, input, Place)).
meaning([], "OUTPUT", [Name], Place, output(Name, Place)).
meaning([Name], Kind, Names, Place, defines(Name, gate(Operator, Sign, Names), Place)) :-
    memberchk(Kind-Operator-Sign,
              [ "AND"-and-plain, "NAND"-and-inverted, "OR"-or-plain, "NOR"-or-inverted,
                "XOR"-(xor)-plain, "XNOR"-(xor)-inverted, "NOT"-wire-inverted, "BUF"-wire-plain,
                "BUFF"-wire-plain ]),
    (   Operator == wire -> Names = [_] ; true ).

% The table has entry(Source, Place, Visited, Number) for each name, the last two unbound at first.
define(output(_, _), Table, Table).
define(defines(Name, Source, Place), Table0, Table) :-
    (   get_assoc(Name, Table0, _)
    ->  malformed(Place, "net ~w is defined twice", [Name])
    ;   put_assoc(Name, Table0, entry(Source, Place, _, _), Table)
    ).

% The state is the last number given out, and the open end of the list of sources.
number_net(Table, User, Name, Number, State0, State) :-
    (   get_assoc(Name, Table, entry(Named, Place, Visited, Number))
    ->  true
    ;   malformed(User, "net ~w is not defined", [Name])
    ),
    (   nonvar(Number)
    ->  State = State0
    ;   nonvar(Visited)
    ->  malformed(Place, "net ~w feeds itself: the circuit must be combinational", [Name])
    ;   Visited = true,
        (   Named = gate(Operator, Sign, Names)
        ->  foldl(number_net(Table, Place), Names, Pins, State0, Last-[gate(Operator, Sign, Pins)|Rest])
        ;   State0 = Last-[input|Rest]
        ),
        Number is Last + 1,
        State = Number-Rest
    ).

connect(Sources, Observed, Nets) :-
    findall(Net-Reader,
            (   member(Net, Observed), Reader = output
            ;   nth1(Gate, Sources, gate(_, _, Pins)), nth1(Position, Pins, Net),
                Reader = pin(Gate, Position)
            ),
            Pairs),
    sort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    foldl(with_readers, Sources, List, 1-Groups, _),
    Nets =.. [nets|List].

with_readers(Source, net(Source, Readers), Number-Groups0, Next-Groups) :-
    (   Groups0 = [Number-Readers|Groups] -> true ; Readers = [], Groups = Groups0 ),
    Next is Number + 1.

% automaton/3,8. With counters it is a chain of tables, which tell for each symbol the state before
% it, the state after it and the arc that is taken.

%!  automaton(+Signature, +Nodes, +Arcs)
%   The arcs arc(From, Integer, To) spell Signature from a source(Node) of Nodes to a sink(Node).
automaton(Signature, Nodes, Arcs) :-
    automaton(Signature, _, Signature, Nodes, Arcs, [], [], _).

%!  automaton(+Sequence, ?Template, +Signature, +Nodes, +Arcs, +Counters, +Initials, ?Finals)
%   As automaton/3. An arc(From, Integer, To, Expressions) gives the counters their next values.
automaton(Sequence, Template, Signature, Nodes, Arcs0, Counters, Initials, Finals) :-
    maplist(must_be(list), [Signature, Nodes, Arcs0, Counters, Initials]),
    ( var(Sequence) -> Sequence = Signature ; must_be(list, Sequence) ),
    maplist(full_arc(Counters), Arcs0, Arcs),
    number_nodes(Nodes, Arcs, Numbers),
    findall(N, ( member(source(Node), Nodes), get_assoc(Node, Numbers, N) ), Sources),
    findall(N, ( member(sink(Node), Nodes), get_assoc(Node, Numbers, N) ), Sinks),
    First in Sources,
    Last in Sinks,
    maplist(arc_row(Numbers), Arcs, Rows),
    (   Counters == []
    ->  append(Rows, Flat),
        '$regular'(automaton(Signature, Nodes, Arcs0), Signature, [First, Last], Flat),
        Finals = Initials
    ;   foldl(transition, Signature, Steps, First, Last),
        foldl(numbered_row, Rows, NumberedRows, 1, _),
        maplist(with_arc, Steps, Taken, NumberedSteps),
        tuples_in(NumberedSteps, NumberedRows),
        maplist(arg(4), Arcs, Updates),
        foldl(count_step(Template-Counters, Updates), Sequence, Taken, Initials, Finals)
    ).

full_arc(Counters, Arc, arc(From, Symbol, To, Updates)) :-
    must_be(nonvar, Arc),
    (   Arc = arc(From, Symbol, To)
    ->  Updates = Counters
    ;   Arc = arc(From, Symbol, To, Updates), same_length(Updates, Counters)
    ->  true
    ;   domain_error(automaton_arc, Arc)
    ),
    must_be(integer, Symbol).

number_nodes(Nodes, Arcs, Numbers) :-
    findall(Node, named_node(Nodes, Arcs, Node), Named),
    must_be(ground, Named),
    sort(Named, Names),
    findall(Name-Number, nth0(Number, Names, Name), Pairs),
    list_to_assoc(Pairs, Numbers).

named_node(Nodes, _, Node) :- member(Role, Nodes), arg(1, Role, Node).
named_node(_, Arcs, Node) :- member(arc(From, _, To, _), Arcs), member(Node, [From, To]).

transition(Symbol, [From, Symbol, To], From, To).

arc_row(Numbers, arc(FromName, Symbol, ToName, _), [From, Symbol, To]) :-
    get_assoc(FromName, Numbers, From),
    get_assoc(ToName, Numbers, To).

numbered_row(Row, [Number|Row], Number, Next) :- Next is Number + 1.
with_arc(Step, Arc, [Arc|Step]).

% Variables of the expressions that are neither counters nor in the template stay as they are.
count_step(Parameters, Updates0, Element, Arc, Values0, Values) :-
    term_variables(Parameters, Own),
    term_variables(Own-Updates0, All),
    append(Own, Shared, All),
    copy_term_nat(Parameters-Updates0-Shared, (Element-Values0)-Updates-Shared),
    transpose(Updates, ByCounter),
    maplist(next_count(Arc), ByCounter, Values).

next_count(Arc, Expressions, Value) :-
    maplist(#=, Values, Expressions),
    element(Arc, Values, Value).

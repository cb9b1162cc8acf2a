% Directed graphs, as sorted lists of Vertex-Neighbours, where Neighbours is an ordered set.
:- module(ugraphs,
          [ vertices_edges_to_ugraph/3, vertices/2, edges/2, add_vertices/3, del_vertices/3,
            add_edges/3, del_edges/3, neighbours/3, neighbors/3, transpose_ugraph/2, complement/2,
            compose/3, ugraph_union/3, reachable/3, transitive_closure/2, top_sort/2, top_sort/3,
            ugraph_layers/2, connect_ugraph/3
          ]).

%!  vertices_edges_to_ugraph(+Vertices, +Edges, -Graph)
%   Graph has these vertices, the edges From-To, and the vertices at their ends.
vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    sort(Edges, Sorted),
    pairs_keys_values(Sorted, Starts, Ends),
    ord_union([Vertices, Starts, Ends], All),
    foldl(vertex_entry, All, Graph, Sorted, []).

vertex_entry(Vertex, Vertex-Neighbours, Edges, Rest) :-
    '$same_key'(Edges, Vertex, Neighbours, Rest).

%!  vertices(+Graph, -Vertices)
%   Vertices is the ordered set of the vertices.
vertices(Graph, Vertices) :- pairs_keys(Graph, Vertices).

%!  edges(+Graph, -Edges)
%   Edges is the ordered set of the edges From-To.
edges(Graph, Edges) :- foldl(edges_from, Graph, Edges, []).

edges_from(From-Neighbours) --> foldl(edge(From), Neighbours).
edge(From, To) --> [From-To].

%!  add_vertices(+Graph, +Vertices, -Larger)
%   Larger is Graph with these vertices.
add_vertices(Graph, Vertices, Larger) :-
    vertices_edges_to_ugraph(Vertices, [], New),
    ugraph_union(Graph, New, Larger).

%!  add_edges(+Graph, +Edges, -Larger)
%   Larger is Graph with these edges.
add_edges(Graph, Edges, Larger) :-
    vertices_edges_to_ugraph([], Edges, New),
    ugraph_union(Graph, New, Larger).

%!  del_vertices(+Graph, +Vertices, -Smaller)
%   Smaller is Graph without these vertices and their edges.
del_vertices(Graph, Vertices, Smaller) :-
    sort(Vertices, Unwanted),
    convlist(without_vertices(Unwanted), Graph, Smaller).

without_vertices(Unwanted, Vertex-Neighbours, Vertex-Rest) :-
    \+ ord_memberchk(Vertex, Unwanted),
    ord_subtract(Neighbours, Unwanted, Rest).

%!  del_edges(+Graph, +Edges, -Smaller)
%   Smaller is Graph without these edges.
del_edges(Graph, Edges, Smaller) :-
    sort(Edges, Unwanted),
    edges(Graph, All),
    ord_subtract(All, Unwanted, Rest),
    with_edges(Graph, Rest, Smaller).

with_edges(Graph, Edges, New) :-
    vertices(Graph, Vertices),
    vertices_edges_to_ugraph(Vertices, Edges, New).

%!  neighbours(+Vertex, +Graph, -Neighbours)
%   Neighbours are the ends of the edges from Vertex.
neighbours(Vertex, [Other-Ends|Graph], Neighbours) :-
    (   Vertex == Other -> Neighbours = Ends ; neighbours(Vertex, Graph, Neighbours) ).

%!  neighbors(+Vertex, +Graph, -Neighbours)
%   The same as neighbours/3.
neighbors(Vertex, Graph, Neighbours) :- neighbours(Vertex, Graph, Neighbours).

%!  transpose_ugraph(+Graph, -Transposed)
%   Transposed is Graph with each edge turned round.
transpose_ugraph(Graph, Transposed) :-
    edges(Graph, Edges),
    transpose_pairs(Edges, Turned),
    with_edges(Graph, Turned, Transposed).

%!  complement(+Graph, -Complement)
%   Complement has the edges between different vertices that Graph lacks.
complement(Graph, Complement) :- vertices(Graph, All), maplist(strangers(All), Graph, Complement).

strangers(All, Vertex-Neighbours, Vertex-Strangers) :-
    ord_add_element(Neighbours, Vertex, Known),
    ord_subtract(All, Known, Strangers).

%!  ugraph_union(+Graph1, +Graph2, -Union)
%   Union has the vertices and the edges of both.
ugraph_union(Graph1, Graph2, Union) :-
    append(Graph1, Graph2, Entries),
    keysort(Entries, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(united, Groups, Union).

united(Vertex-Sets, Vertex-Neighbours) :- ord_union(Sets, Neighbours).

%!  compose(+First, +Second, -Composed)
%   Composed has an edge for each edge of First that one of Second continues.
compose(First, Second, Composed) :-
    vertices(Second, Vertices),
    add_vertices(First, Vertices, All),
    ord_list_to_assoc(Second, Table),
    maplist(second_step(Table), All, Composed).

second_step(Table, Vertex-Middles, Vertex-Ends) :-
    convlist(ends(Table), Middles, Sets),
    ord_union(Sets, Ends).

ends(Table, Vertex, Ends) :- get_assoc(Vertex, Table, Ends).

%!  reachable(+Vertex, +Graph, -Vertices)
%   Vertices is the ordered set of Vertex and all that paths from it lead to.
reachable(Vertex, Graph, Vertices) :-
    ord_list_to_assoc(Graph, Table),
    reached(Table, _-[Vertex], _-Vertices).

%!  transitive_closure(+Graph, -Closure)
%   Closure has an edge for each path of Graph.
transitive_closure(Graph, Closure) :-
    ord_list_to_assoc(Graph, Table),
    maplist(reached(Table), Graph, Closure).

reached(Table, Vertex-Starts, Vertex-Reached) :-
    foldl(visit(Table), Starts, t, Seen),
    assoc_to_keys(Seen, Reached).

visit(Table, Vertex, Seen0, Seen) :-
    (   get_assoc(Vertex, Seen0, _)
    ->  Seen = Seen0
    ;   put_assoc(Vertex, Seen0, true, Seen1),
        ends(Table, Vertex, Ends),
        foldl(visit(Table), Ends, Seen1, Seen)
    ).

%!  top_sort(+Graph, -Vertices)
%   Every edge leads forward in Vertices. Fails if Graph has a cycle.
top_sort(Graph, Vertices) :- top_sort(Graph, Vertices, []).

%!  top_sort(+Graph, -Vertices, ?Tail)
%   As top_sort/2, for a list that ends in Tail.
top_sort(Graph, Vertices, Tail) :-
    in_degrees(Graph, Table, Sources),
    peel(Sources, Table, Sorted),
    same_length(Graph, Sorted),
    append(Sorted, Tail, Vertices).

% Table maps each vertex to node(Neighbours, edges into it that are left).
in_degrees(Graph, Table, Sources) :-
    transpose_ugraph(Graph, Transposed),
    maplist(counted, Graph, Transposed, Pairs),
    ord_list_to_assoc(Pairs, Table),
    convlist(source, Transposed, Sources).

counted(Vertex-Neighbours, _-Starts, Vertex-node(Neighbours, Count)) :- length(Starts, Count).
source(Vertex-[], Vertex).

peel([], _, []).
peel([Vertex|Stack], Table, [Vertex|Sorted]) :-
    release(Table, Vertex, Stack, Next),
    peel(Next, Table, Sorted).

% Takes away the edges from Vertex, and pushes the vertices that this makes sources.
release(Table, Vertex, Stack0, Stack) :-
    get_assoc(Vertex, Table, node(Neighbours, _)),
    foldl(drop_edge(Table), Neighbours, Stack0, Stack).

drop_edge(Table, Vertex, Stack0, Stack) :-
    get_assoc(Vertex, Table, Node),
    arg(2, Node, Count),
    Left is Count - 1,
    setarg(2, Node, Left),
    (   Left =:= 0 -> Stack = [Vertex|Stack0] ; Stack = Stack0 ).

%!  ugraph_layers(+Graph, -Layers)
%   Each vertex is in the first layer after all that have an edge to it. Fails on a cycle.
ugraph_layers(Graph, Layers) :-
    in_degrees(Graph, Table, Sources),
    layers(Sources, Table, Layers),
    append(Layers, Vertices),
    same_length(Graph, Vertices).

layers([], _, []).
layers([Vertex|Vertices], Table, [[Vertex|Vertices]|Layers]) :-
    foldl(release(Table), [Vertex|Vertices], [], Released),
    sort(Released, Next),
    layers(Next, Table, Layers).

%!  connect_ugraph(+Graph, -Start, -Connected)
%   Connected is Graph with a new first vertex Start, which has an edge to every other.
connect_ugraph([], 0, []).
connect_ugraph([First-Ends|Graph], Start, [Start-Vertices, First-Ends|Graph]) :-
    vertices([First-Ends|Graph], Vertices),
    (   number(First) -> Start is First - 1 ; Start = -1 ).

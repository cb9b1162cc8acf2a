% Lists whose elements are made when something asks for them.
%
% The open end is a variable with the attribute lazy(Next, Made). Binding it calls Next for some more
% elements, and keeps them in Made, where backtracking leaves them.
:- module(lazy_lists,
          [ lazy_list/2, lazy_list/3, lazy_findall/3, lazy_findall/4, lazy_list_materialize/1,
            lazy_list_length/2, lazy_get_codes/4, lazy_read_terms/4, lazy_read_lines/4,
            stream_to_lazy_list/2
          ]).

:- meta_predicate lazy_list(2, -), lazy_list(3, +, -), lazy_findall(?, 0, -), lazy_findall(+, ?, 0, -).

%!  lazy_list(:Next, -List)
%   List grows by call(Next, Elements, Tail). It ends when Next binds Tail to [].
lazy_list(Next, List) :- lazily(next_chunk(Next), List).

next_chunk(Next, List) :- call(Next, List, Tail), ( var(Tail) -> lazy_list(Next, Tail) ; true ).

%!  lazy_list(:Next, +State, -List)
%   List grows by call(Next, State, NewState, Element). It ends when that fails.
lazy_list(Next, State, List) :- lazily(next_element(Next, State), List).

next_element(Next, State0, List) :-
    (   call(Next, State0, State, Element) -> List = [Element|Tail], lazy_list(Next, State, Tail)
    ;   List = []
    ).

%!  lazy_findall(?Template, :Goal, -List)
%!  lazy_findall(+Count, ?Template, :Goal, -List)
%   As findall/3, at first for Count answers. For twice as many, Goal is run again from its start.
lazy_findall(Template, Goal, List) :- lazy_findall(1, Template, Goal, List).
lazy_findall(Count, Template, Goal, List) :-
    must_be(positive_integer, Count),
    copy_term(Template-Goal, Query),
    lazily(next_answers(Query, 0, Count), List).

next_answers(Template-Goal, Done, Count, List) :-
    findall(Template, limit(Count, offset(Done, Goal)), Answers),
    append(Answers, Tail, List),
    Total is Done + Count,
    (   length(Answers, Count) -> lazily(next_answers(Template-Goal, Total, Total), Tail) ; Tail = [] ).

lazily(Next, List) :- put_attr(End, lazy_lists, lazy(Next, _)), List = End.

attr_unify_hook(Lazy, Value) :- made(Lazy, List), Value = List.

made(Lazy, List) :-
    Lazy = lazy(Next, Made),
    (   var(Made) -> once(call(Next, New)), nb_setarg(2, Lazy, made(New)) ; true ),
    arg(2, Lazy, made(List)).

attribute_goals(_) --> [].

%!  lazy_list_materialize(?List)
%   Makes all the elements of a lazy list.
lazy_list_materialize(List) :- lazy_list_length(List, _).

%!  lazy_list_length(+List, -Length)
%   Makes all the elements of a lazy list, and counts them.
lazy_list_length(List, Length) :- count(List, 0, Length).

count(List, Before, Length) :-
    (   var(List), \+ get_attr(List, lazy_lists, _) -> instantiation_error(List)
    ;   List = [_|Tail] -> Count is Before + 1, count(Tail, Count, Length)
    ;   List = [] -> Length = Before
    ;   type_error(list, List)
    ).

%!  lazy_get_codes(+Stream, +Count, -Codes, -Tail)
%!  lazy_read_terms(+Stream, +Options, -Terms, -Tail)
%!  lazy_read_lines(+Stream, +Options, -Lines, -Tail)
%   For lazy_list/2: the next codes, term or line. Lines are as(string), atom, codes or chars.
lazy_get_codes(Stream, Count, Codes, Tail) :-
    read_string(Stream, Count, Text),
    string_codes(Text, Read),
    append(Read, Tail, Codes),
    (   Read == [] -> Tail = [] ; true ).

lazy_read_terms(Stream, Options, Terms, Tail) :-
    select_option(chunk(_), Options, Rest, _),
    read_term(Stream, Term, Rest),
    (   Term == end_of_file -> Terms = [], Tail = [] ; Terms = [Term|Tail] ).

lazy_read_lines(Stream, Options, Lines, Tail) :-
    option(as(Shape), Options, string),
    must_be(oneof([string, atom, codes, chars]), Shape),
    read_line_to_string(Stream, Text),
    (   Text == end_of_file -> Lines = [], Tail = []
    ;   Sink =.. [Shape, Line], format(Sink, "~s", [Text]), Lines = [Line|Tail]
    ).

%!  stream_to_lazy_list(+Stream, -Codes)
%   Codes are those that Stream still holds, read as they are needed.
stream_to_lazy_list(Stream, Codes) :- lazy_list(lazy_get_codes(Stream, 4096), Codes).

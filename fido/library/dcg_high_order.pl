% Grammar rules that take other rules: library(dcg/high_order).
:- module(dcg_high_order,
          [sequence//2, sequence//3, sequence//5, optional//2, foreach//2, foreach//3]).

:- meta_predicate
    sequence(3, ?, ?, ?), sequence(3, //, ?, ?, ?), sequence(//, 3, //, //, ?, ?, ?),
    optional(//, //, ?, ?), foreach(0, //, ?, ?), foreach(0, //, //, ?, ?).

%!  sequence(:Element, ?List)//
%   One Element for each item of List, as many as possible at first.
sequence(Element, List) --> items(List, Element).

items([X|Xs], Element) --> call(Element, X), items(Xs, Element).
items([], _) --> [].

%!  sequence(:Element, :Separator, ?List)//
%   As sequence//2, with Separator between the elements. A separator commits to another element.
sequence(Element, Separator, List) --> separated(List, Element, Separator).

separated([X|Xs], Element, Separator) -->
    call(Element, X),
    (   { Xs \== [] }, call_dcg(Separator) -> !, { Xs = [_|_] }, separated(Xs, Element, Separator)
    ;   { Xs = [] }
    ).
separated([], _, _) --> [].

%!  sequence(:Start, :Element, :Separator, :End, ?List)//
%   The first match of sequence//3 between Start and End.
sequence(Start, Element, Separator, End, List) -->
    call_dcg(Start), separated(List, Element, Separator), call_dcg(End), !.

%!  optional(:Match, :Default)//
%   The first match of Match, or else Default.
optional(Match, Default) --> ( call_dcg(Match) -> [] ; call_dcg(Default) ).

%!  foreach(:Generator, :Element)//
%   Element for each solution of Generator.
foreach(Generator, Element) --> foreach(Generator, Element, []).

%!  foreach(:Generator, :Element, :Separator)//
%   As foreach//2, with Separator between the elements.
foreach(Generator, Element, Separator) -->
    { term_variables(Generator, Generated), findall(Generated, Generator, Solutions) },
    separated(Solutions, instance(Generated, Element), Separator),
    !.

instance(Generated, Element, Solution) -->
    { copy_term(Generated, Element, Solution, Instance) },
    call_dcg(Instance).

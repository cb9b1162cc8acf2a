% Random numbers and choices. set_random(seed(N)) makes them repeatable.
:- module(random,
          [ random/1, random/3, random_between/3, random_member/2, random_select/3,
            random_permutation/2, random_subseq/3, random_numlist/4, randseq/3, randset/3, maybe/0,
            maybe/1, maybe/2, random_perm2/4, getrand/1, setrand/1
          ]).

%!  random(-Float)
%   Float lies strictly between 0 and 1.
random(X) :- X is random_float.

%!  random(+Low, +High, -Number)
%   Number is at least Low and less than High. It is an integer if both of them are.
random(Low, High, X) :-
    must_be(number, Low),
    must_be(number, High),
    (   integer(Low), integer(High)
    ->  X is Low + random(High - Low)
    ;   X is Low + (High - Low) * random_float
    ).

%!  random_between(+Low, +High, -Integer)
%   Integer is from Low to High; fails if there is none.
random_between(Low, High, X) :-
    (   integer(Low), integer(High) -> true ; must_be(integer, Low), must_be(integer, High) ),
    Low =< High,
    X is Low + random(High - Low + 1).

%!  random_member(-Element, +List)
%   Element is one of List; fails if List is empty.
random_member(X, List) :- random_index(List, Index), nth0(Index, List, X).

random_index(List, Index) :-
    must_be(list, List),
    length(List, Length),
    Length > 0,
    Index is random(Length).

%!  random_select(?Element, ?List, ?Rest)
%   Takes Element out of List, or puts it into Rest, at a random place.
random_select(X, List, Rest) :-
    (   is_list(List) -> random_index(List, Index) ; random_index([X|Rest], Index) ),
    nth0(Index, List, X, Rest).

%!  random_permutation(?List, ?Permuted)
%   Each list is the other in a random order.
random_permutation(List, Permuted) :-
    (   \+ is_list(List), is_list(Permuted) -> shuffle(Permuted, List) ; shuffle(List, Permuted) ).

shuffle(List, Shuffled) :-
    must_be(list, List),
    map_list_to_pairs(random_key, List, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Shuffled).

random_key(_, Key) :- Key is random(1 << 59).

%!  random_perm2(?A, ?B, ?X, ?Y)
%   X and Y are A and B in a random order.
random_perm2(A, B, X, Y) :- ( maybe -> X-Y = A-B ; X-Y = B-A ).

%!  random_subseq(+List, -Chosen, -Rest)
%   Each element of List goes to Chosen or to Rest, with equal chances.
random_subseq(List, Chosen, Rest) :- partition(by_chance(0.5), List, Chosen, Rest).

by_chance(Probability, _) :- maybe(Probability).

%!  random_numlist(+Probability, +Low, +High, -List)
%   List holds each integer from Low to High with that probability.
random_numlist(Probability, Low, High, List) :-
    findall(X, ( between(Low, High, X), maybe(Probability) ), List).

%!  randset(+Count, +High, -Set)
%   Set is a sorted list of Count different integers from 1 to High.
randset(Count, High, Set) :-
    must_be(nonneg, Count),
    Count =< High,
    First is High - Count + 1,
    sample(First, High, t, Chosen),
    assoc_to_keys(Chosen, Set).

% Floyd's method takes one draw for each element, however large the range is.
sample(Top, High, Chosen0, Chosen) :-
    (   Top > High
    ->  Chosen = Chosen0
    ;   random_between(1, Top, Drawn),
        (   get_assoc(Drawn, Chosen0, _) -> New = Top ; New = Drawn ),
        put_assoc(New, Chosen0, true, Chosen1),
        Next is Top + 1,
        sample(Next, High, Chosen1, Chosen)
    ).

%!  randseq(+Count, +High, -List)
%   As randset/3, in a random order.
randseq(Count, High, List) :- randset(Count, High, Set), shuffle(Set, List).

%!  maybe
%   Succeeds half of the time.
maybe :- random(2) =:= 0.

%!  maybe(+Probability)
%   Succeeds with that probability.
maybe(Probability) :- must_be(between(0.0, 1.0), Probability), random_float < Probability.

%!  maybe(+K, +N)
%   Succeeds K times out of N.
maybe(K, N) :- must_be(positive_integer, N), must_be(between(0, N), K), random(N) < K.

%!  getrand(-State)
%   State is that of the generator.
getrand(State) :- '$random_state'(State).

%!  setrand(+State)
%   Goes back to a state that getrand/1 gave.
setrand(State) :- set_random(state(State)).

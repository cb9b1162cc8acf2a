% Counts the words on standard input.
:- use_module(library(main)).
:- use_module(text).
:- initialization(main, main).

main(Arguments) :-
    argv_options(Arguments, _, Options),
    option(top(Top), Options, 10),
    lines(user_input, Lines),
    maplist(words, Lines, Nested),
    append(Nested, Words),
    msort(Words, Sorted),
    clumped(Sorted, Counts),
    sort(2, @>=, Counts, Ranked),
    forall(( nth1(I, Ranked, Word-N), I =< Top ),
           ( capitalized(Word, Shown), format("~t~d.~4| ~w~t~14|~*c~n", [I, Shown, N, 0'#]) )),
    map_list_to_pairs(string_length, Words, Pairs),
    max_member(_-Longest, Pairs),
    pairs_keys(Pairs, Lengths),
    sum_list(Lengths, Sum), length(Lengths, Count),
    Mean is Sum / Count,
    format("longest ~q, mean ~4f~n", [Longest, Mean]).

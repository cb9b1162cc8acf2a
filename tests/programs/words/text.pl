:- module(text, [lines/2, words/2, capitalized/2]).

lines(Stream, Lines) :-
    read_line_to_string(Stream, Line),
    (   Line == end_of_file -> Lines = [] ; Lines = [Line|Rest], lines(Stream, Rest) ).

words(Line, Words) :-
    string_lower(Line, Lower),
    split_string(Lower, " ", ".,;!-", Parts),
    exclude(==(""), Parts, Words).

capitalized(Word, Shown) :-
    sub_string(Word, 0, 1, _, First), sub_string(Word, 1, _, 0, Rest),
    string_upper(First, Upper), string_concat(Upper, Rest, Shown).

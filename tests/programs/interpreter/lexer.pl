:- module(lexer, [tokens//1]).
:- use_module(library(dcg/basics)).

tokens(Tokens) --> blank, !, tokens(Tokens).
tokens(Tokens) --> "#", !, string_without("\n", _), tokens(Tokens).
tokens([Token|Tokens]) --> token(Token), !, tokens(Tokens).
tokens([]) --> eos.

token(number(N)) --> digit(D), digits(Ds), { number_codes(N, [D|Ds]) }.
token(Token) -->
    letter(C), letters(Cs),
    { atom_codes(Word, [C|Cs]),
      (   memberchk(Word, [while, do, if, then, else, print]) -> Token = Word ; Token = name(Word) )
    }.
token(:=) --> ":=".
token(Symbol) --> [C], { memberchk(C, `+-*/%>(){};`), char_code(Symbol, C) }.

letter(C) --> [C], { code_type(C, alpha) }.
letters([C|Cs]) --> letter(C), !, letters(Cs).
letters([]) --> [].

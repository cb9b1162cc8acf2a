% Atoms and the spelling of numbers (ISO 8.16).
:- include(support/rows).

atom_length('', N) gives N = 0.
atom_length('déjà vu 😀', N) gives N = 9.
atom_length('a\0\b', N) gives N = 3.
atom_length([], N) gives N = 2.
atom_length(abc, 2) gives false.
atom_length(1.25, N) gives N = 4.
iso(atom_length(1.25, _)) gives error(type_error(atom, 1.25)).
atom_length(_, _) gives error(instantiation_error).
atom_length(f(x), _) gives error(type_error(atom, f(x))).
atom_length(a, a) gives error(type_error(integer, a)).
atom_length(a, -1) gives error(domain_error(not_less_than_zero, -1)).

atom_concat(ab, cd, X) gives X = abcd.
atom_concat(X, cd, abcd) gives X = ab.
atom_concat(ab, X, abcd) gives X = cd.
atom_concat(ab, c, abcd) gives false.
atom_concat(abc, _, ab) gives false.
atom_concat(X, Y, 'é€') gives all(X+Y, [''+'é€', 'é'+'€', 'é€'+'']).
atom_concat(X, X, abab) gives X = ab.
atom_concat('[', ']', X) gives X = [].
atom_concat(a, 1, X) gives X = a1.
atom_concat(_, a, _) gives error(instantiation_error).
atom_concat(a, _, _) gives error(instantiation_error).
atom_concat(f(a), b, _) gives error(type_error(atom, f(a))).
atom_concat(_, _, f(a)) gives error(type_error(atom, f(a))).
iso(atom_concat(a, 1, _)) gives error(type_error(atom, 1)).

sub_atom(bananas, 1, 3, A, S) gives A-S = 3-ana.
sub_atom(bananas, B, 2, 0, S) gives B-S = 5-as.
sub_atom(bananas, 2, L, 1, S) gives L-S = 4-nana.
sub_atom(bananas, B, L, A, ana) gives all(B-L-A, [1-3-3, 3-3-1]).
sub_atom(bananas, B, _, 0, nas) gives B = 4.
sub_atom(bananas, 0, _, _, nas) gives false.
sub_atom(ab, B, L, A, S)
    gives all(B-L-A-S, [0-0-2-'', 0-1-1-a, 0-2-0-ab, 1-0-1-'', 1-1-0-b, 2-0-0-'']).
sub_atom('añé€', _, 2, _, S) gives all(S, ['añ', 'ñé', 'é€']).
sub_atom('añé€', 2, _, _, S) gives all(S, ['', 'é', 'é€']).
sub_atom('añé€', _, _, 2, S) gives all(S, ['añ', 'ñ', '']).
sub_atom('éaéa', B, _, A, a) gives all(B-A, [1-2, 3-0]).
sub_atom(ab, B, _, _, '') gives all(B, [0, 1, 2]).
sub_atom(abcdef, N, N, N, S) gives S = cd.
sub_atom(ab, 3, _, _, _) gives false.
sub_atom(ab, _, 3, _, _) gives false.
sub_atom(ab, _, _, 3, _) gives false.
sub_atom(ab, 1, 1, 1, _) gives false.
sub_atom(ab, -1, _, _, _) gives error(domain_error(not_less_than_zero, -1)).
sub_atom(_, _, _, _, a) gives error(instantiation_error).
sub_atom(f(a), _, _, _, _) gives error(type_error(atom, f(a))).
sub_atom(ab, _, _, _, f(a)) gives error(type_error(atom, f(a))).
sub_atom(ab, a, _, _, _) gives error(type_error(integer, a)).
sub_atom(ab, _, a, _, _) gives error(type_error(integer, a)).
sub_atom(ab, _, _, a, _) gives error(type_error(integer, a)).

atom_chars('', L) gives L = [].
atom_chars([], L) gives L = ['[', ']'].
atom_chars('né', L) gives L = [n, 'é'].
atom_chars(X, ['1', '2']) gives X = '12'.
atom_chars(X, []) gives X = ''.
atom_chars(abc, [a|T]) gives T = [b, c].
atom_chars(abc, [a, b]) gives false.
atom_chars(_, _) gives error(instantiation_error).
atom_chars(_, [a|_]) gives error(instantiation_error).
atom_chars(_, [a, _]) gives error(instantiation_error).
atom_chars(f(a), _) gives error(type_error(atom, f(a))).
atom_chars(_, abc) gives error(type_error(list, abc)).
atom_chars(_, [a, f(b)]) gives error(type_error(character, f(b))).
atom_chars(_, [ab]) gives error(type_error(character, ab)).
iso(atom_chars(_, [1])) gives error(type_error(character, 1)).
atom_codes('né', L) gives L = [110, 233].
atom_codes(X, [0x1F600]) gives X = '😀'.
atom_codes(X, "ab") gives X = ab.
atom_codes(_, [97|_]) gives error(instantiation_error).
atom_codes(_, [-1]) gives error(representation_error(character_code)).
atom_codes(_, [0x110000]) gives error(representation_error(character_code)).
atom_codes(_, a) gives error(type_error(list, a)).

char_code(a, X) gives X = 97.
char_code(X, 8364) gives X = '€'.
char_code(a, 98) gives false.
char_code(_, _) gives error(instantiation_error).
char_code(ab, _) gives error(type_error(character, ab)).
char_code(a, x) gives error(type_error(integer, x)).
char_code(_, 0xD800) gives error(representation_error(character_code)).
atom_codes(_, [0xDFFF]) gives error(representation_error(character_code)).
char_code(_, -1) gives error(representation_error(character_code)).

number_chars(-12, L) gives L = [-, '1', '2'].
number_chars(2.5, L) gives L = ['2', '.', '5'].
number_chars(1, ['0', '1']) gives true.
number_chars(12, ['1', X]) gives X = '2'.
member(T, ["\n 3", "-25", "+1", "0xf", "0o7", "0b11", "0'a", "4.2e1", "1.0E-1", "/* c */1",
           "123456789012345678901234567890"]),
    string_chars(T, L), number_chars(X, L)
    gives all(X, [3, -25, 1, 15, 7, 3, 97, 42.0, 0.1, 1, 123456789012345678901234567890]).
member(T, ["", "3 ", "a", "1a", "1.", ".5", "--1", "0x", "1 2", "(1)"]), string_chars(T, L),
    \+ catch((number_chars(_, L), fail), error(syntax_error(_), _), true)
    gives all(T, []).
number_chars(_, _) gives error(instantiation_error).
number_chars(_, ['1'|_]) gives error(instantiation_error).
number_chars(_, ['1', _]) gives error(instantiation_error).
number_chars(a, _) gives error(type_error(number, a)).
number_chars(_, 4) gives error(type_error(list, 4)).
number_chars(_, ['4', 2]) gives error(type_error(character, 2)).
number_chars(1, [f(x)|_]) gives error(type_error(character, f(x))).
number_codes(33, L) gives L = [51, 51].
number_codes(X, "0.5") gives X = 0.5.
number_codes(_, [49, -1]) gives error(representation_error(character_code)).
X is 0.1 + 0.2, number_codes(X, L), number_codes(Y, L), X == Y gives true.

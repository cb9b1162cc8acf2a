% The built-ins on text that the standard lacks. The answers are SWI-Prolog's.
:- include(support/rows).

% 300 characters of one to four bytes.
mixed(Codes) :-
    findall(C, (between(1, 75, N), member(Base, [32, 0x400, 0x4E00, 0x1F600]), C is Base + N),
            Codes).

string_length("déjà", N) gives N = 4.
string_concat(ab, 12, S) gives S = "ab12".
string_concat(X, "é", "aé") gives X = "a".
string_concat(X, Y, ab) gives all(X+Y, [""+"ab", "a"+"b", "ab"+""]).
string_concat(_, a, _) gives error(instantiation_error).
text_concat(a, b, X), text_concat("a", b, Y), text_concat([a], [b], Z) gives X-Y-Z = ab-"ab"-[a, b].
atomic_concat(a, 1, X) gives X = a1.
sub_string("hello world", 6, 5, _, S) gives S = "world".
sub_string(abab, B, _, _, "ab") gives all(B, [0, 2]).
string_code(2, "aé", C) gives C = 233.
string_code(0, "a", _) gives false.
string_code(2, "a", _) gives false.
string_code(-1, "a", _) gives error(domain_error(not_less_than_zero, -1)).
mixed(L), string_codes(S, L), findall(C, (between(1, 301, I), string_code(I, S, C)), L) gives true.
mixed(L), string_codes(S, L), sub_string(S, 64, 192, A, T), string_length(T, N) gives A-N = 44-192.
mixed(L), atom_codes(A, L), forall((between(0, 299, K), I is K * 7 mod 300, nth0(I, L, C)),
                                   (sub_atom(A, I, 1, _, Char), char_code(Char, C))) gives true.

atom_string(X, "12"), atom_string(12, Y) gives X-Y = '12'-"12".
string_to_atom("a", X), string_to_atom(Y, a) gives X-Y = a-"a".
string_chars(S, [a, b]), string_codes(S, L) gives S-L = "ab"-[97, 98].
text_to_string([], X), text_to_string([a], Y), text_to_string(a, Z) gives X-Y-Z = ""-"a"-"a".
number_string(X, " 42"), number_string(1.5, Y) gives X-Y = 42-"1.5".
number_string(_, "4x") gives false.
atom_number('0x1A', X), atom_number('-1.5e1', Y) gives X/Y = 26/(-15.0).
atom_number(abc, _) gives false.
atom_number(_, _) gives error(instantiation_error).
name(X, "12"), name(Y, "a1"), name(1.5, L) gives X-Y-L = 12-a1-[49, 46, 53].

atomic_list_concat([a, 1, "s", 2.5], X) gives X = 'a1s2.5'.
atomic_list_concat([a, b], ', ', X) gives X = 'a, b'.
atomic_list_concat([], x, X) gives X = ''.
atomic_list_concat(L, '→', 'a→→1→') gives L = [a, '', '1', ''].
atomic_list_concat([a, X], -, 'a-b') gives X = b.
atomic_list_concat(L, -, '') gives L = [''].
atomic_list_concat([a, _], _) gives error(instantiation_error).
atomic_list_concat(_, -, _) gives error(instantiation_error).
atomic_list_concat(_, '', ab) gives error(domain_error(non_empty_atom, '')).
atomic_list_concat([f(x)], _) gives error(type_error(_, f(x))).

split_string("/a//b", "/", "", L) gives L = ["", "a", "", "b"].
split_string("a, ,b ", ",", " ", L) gives L = ["a", "", "b"].
split_string(" a  b ", " ", " ", L) gives L = ["a", "b"].
split_string("«a b»", "", "«»", L) gives L = ["a b"].
split_string("a€b;c", ";€", "", L) gives L = ["a", "b", "c"].
split_string("a, b  c", ", ", " ", L) gives L = ["a", "", "b", "c"].
split_string("", ",", "", L) gives L = [""].
normalize_space(atom(X), " a \n\t b ") gives X = 'a b'.
with_output_to(string(S), (current_output(O), normalize_space(O, 'a  b'))) gives S = "a b".

upcase_atom('déjà 1', X), downcase_atom('ΑΒ', Y) gives X-Y = 'DÉJÀ 1'-'αβ'.
string_upper(a, X), string_lower("É", Y) gives X-Y = "A"-"é".
char_type('é', alpha), char_type('_', csymf), char_type(' ', space), char_type(!, punct) gives true.
char_type('1', csymf) gives false.
char_type(X, digit(7)), code_type(Y, digit(7)), code_type(0'7, digit(W)) gives X-Y-W = '7'-55-7.
char_type(X, xdigit(10)) gives all(X, ['A', a]).
char_type('É', upper(L)), code_type(a, lower(U)) gives L-U = 'é'-65.
char_type(X, to_lower('A')) gives all(X, [a]).
char_type(X, upper('é')), code_type(Y, lower(0'A)), char_type(Z, code(98))
    gives X-Y-Z = 'É'-97-b.
char_type(_, digit(-2)) gives false.
char_type(X, white) gives all(X, ['\t', ' ']).
char_type('\n', T), T == newline gives true.
code_type(-1, end_of_file) gives true.
char_type(_, _) gives error(instantiation_error).
char_type(ab, alpha) gives error(type_error(character, ab)).
char_type(a, colour) gives error(type_error(char_type, colour)).

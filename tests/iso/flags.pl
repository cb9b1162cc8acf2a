% Flags and operators (ISO 7.11, 8.14.3, 8.14.4, 8.17).
:- include(support/rows).

:- dynamic(warned/1).
:- multifile(message_hook/3).
message_hook(error(Formal, _), warning, _) :- assertz(warned(Formal)).

read_from(Text, Term) :- term_to_atom(Term, Text).

current_prolog_flag(bounded, X) gives X = false.
current_prolog_flag(integer_rounding_function, X) gives X = toward_zero.
current_prolog_flag(unknown, X) gives X = error.
current_prolog_flag(F, X), F == bounded gives X = false.
current_prolog_flag(5, _) gives error(type_error(atom, 5)).
current_prolog_flag(no_such_flag, _) gives false.
iso(current_prolog_flag(no_such_flag, _)) gives error(domain_error(prolog_flag, no_such_flag)).
set_prolog_flag(_, true) gives error(instantiation_error).
set_prolog_flag(debug, _) gives error(instantiation_error).
set_prolog_flag(5, true) gives error(type_error(atom, 5)).
set_prolog_flag(unknown, maybe) gives error(domain_error(flag_value, unknown + maybe)).
set_prolog_flag(bounded, true) gives error(permission_error(modify, flag, bounded)).
set_prolog_flag(max_arity, 40) gives error(permission_error(modify, flag, max_arity)).
iso(set_prolog_flag(no_such_flag, 1)) gives error(domain_error(prolog_flag, no_such_flag)).
set_prolog_flag(stack_limit, 10) gives error(domain_error(flag_value, stack_limit + 10)).
create_prolog_flag(mine, f(x), []), current_prolog_flag(mine, X) gives X = f(x).
with_flag(unknown, fail, no_such_procedure) gives false.
with_flag(unknown, warning, \+ warned_about), retract(warned(W))
    gives W = existence_error(procedure, warned_about/0).
member(F, [codes, chars, atom, string]), with_flag(double_quotes, F, read_from('"a"', T))
    gives all(T, [[97], [a], a, "a"]).

current_op(P, T, -), T \== fy gives P-T = 500-yfx.
current_op(P, fy, -) gives P = 200.
current_op(P, T, ',') gives P-T = 1000-xfy.
member(O, [:-, ;, ->, \+, =, is, =.., *, mod, div, **, ^]), once((current_op(P, T, O), T \== fx))
    gives all(P-T, [1200-xfx, 1100-xfy, 1050-xfy, 900-fy, 700-xfx, 700-xfx, 700-xfx, 400-yfx,
                    400-yfx, 400-yfx, 200-xfx, 200-xfy]).
current_op(1201, _, _) gives error(domain_error(operator_priority, 1201)).
current_op(_, yfy, _) gives error(domain_error(operator_specifier, yfy)).
current_op(_, _, 5) gives error(type_error(atom, 5)).
op(30, xfy, ++), read_from('a++b++c', T), op(0, xfy, ++) gives T = ++(a, ++(b, c)).
op(30, yfx, ++), read_from('a++b++c', T), op(0, yfx, ++) gives T = ++(++(a, b), c).
op(30, xfy, ++), op(40, xfx, ++), findall(P-T, current_op(P, T, ++), L), op(0, xfx, ++)
    gives L = [40-xfx].
op(30, fy, [aa, bb]), read_from('aa bb c', T), op(0, fy, [aa, bb]) gives T = aa(bb(c)).
op(30, xfy, ++), op(0, yfx, ++), current_op(_, _, ++) gives false.
op(_, xfx, ++) gives error(instantiation_error).
op(30, _, ++) gives error(instantiation_error).
op(30, xfx, _) gives error(instantiation_error).
op(30, xfx, [aa|_]) gives error(instantiation_error).
op(30, xfx, [aa, _]) gives error(instantiation_error).
op(max, xfx, ++) gives error(type_error(integer, max)).
op(30, 1, ++) gives error(type_error(atom, 1)).
op(30, xfx, 0) gives error(type_error(list, 0)).
op(30, xfx, [a+b]) gives error(type_error(atom, a+b)).
op(-1, xfx, ++) gives error(domain_error(operator_priority, -1)).
op(1201, xfx, ++) gives error(domain_error(operator_priority, 1201)).
op(30, yfy, ++) gives error(domain_error(operator_specifier, yfy)).
op(1000, xfy, ',') gives error(permission_error(modify, operator, ',')).
op(30, xfx, '|') gives error(permission_error(create, operator, '|')).
op(30, xfx, {}) gives error(permission_error(create, operator, {})).
iso(op(30, xf, +)) gives error(permission_error(create, operator, +)).

% The flag binds the program, and the goals that it gives the library, but not the library's own code.
iso(findall(X, sub_term(X, f(a)), Xs)) gives Xs = [f(a), a].
iso(atom_json_term(Text, [12], [])) gives Text = '[12]'.
iso(maplist(atom_length, [12], _)) gives error(type_error(atom, 12)).
iso(forall(true, arg(_, f(a), _))) gives error(instantiation_error).

% Types and modes, the attribute that goes with the last constraint, and the tracer.
:- use_module(library(chr)).

:- chr_type shade ---> red ; blue.
:- chr_type list(T) ---> [] ; [T|list(T)].
:- chr_type count == natural.
:- chr_constraint paint(?shade), sizes(?list(count)), given(+), result(-), twin/2, holds/1, drop/0.

twin(X, X) <=> true.
drop \ holds(f(_)) <=> true.
named @ paint(red) ==> true.

traced(Goal, Text) :-
    stream_property(Errors, alias(user_error)),
    with_output_to(string(Text),
                   ( current_output(Capture),
                     setup_call_cleanup(( set_stream(Capture, alias(user_error)), chr_trace ), Goal,
                                        ( chr_notrace, set_stream(Errors, alias(user_error)) )) )).

case(right_types) :- paint(blue), paint(_), sizes([1, _|_]), given(f(_)), result(_).
case(wrong_types) :-
    throws(paint(green), type_error(shade, green)), throws(sizes([1, -1]), type_error(natural, -1)),
    throws(sizes([1|a]), type_error(list(count), a)).
case(bound_later) :- throws(( sizes(L), L = [X], X = a ), type_error(natural, a)).
case(modes) :- throws(given(_), instantiation_error), throws(result(1), uninstantiation_error(1)).
case(attribute_goes) :- twin(P, Q), attvar(P), P = Q, \+ attvar(P).
case(attribute_stays_for_another) :- holds(f(X)), twin(X, Y), drop, attvar(X), X = Y, \+ attvar(X).
case(attribute_of_a_later_variable) :- holds(T), T = f(X), attvar(X), drop, \+ attvar(X).
case(attribute_comes_back) :- holds(f(X)), \+ \+ ( drop, \+ attvar(X) ), attvar(X).
case(tracer) :-
    traced(( paint(X), X = red ), Text),
    forall(member(Part, ["CALL   paint(_", "INSERT paint(_", "WAKE   paint(red)", "rule named to paint(red)"]),
           sub_string(Text, _, _, _, Part)).
case(leash) :- chr_leash([call, exit]), chr_leash(none), throws(chr_leash(door), domain_error(chr_port, door)).

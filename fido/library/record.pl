% Named fields:  :- record point(x:integer=0, y).  defines point_x/2, set_x_of_point/3 and more.
:- module(record, [(record)/1, op(1150, fx, record)]).

:- meta_predicate record(:).

%!  record(:Declarations)
%   Defines the procedures that make, read and change a term Name(Field:Type=Default, ...).
record(Declarations) :- '$each_item'(Declarations, user, record:define).

define(Module, Declaration) :-
    must_be(compound, Declaration),
    Declaration =.. [Name|Specifications],
    maplist(field, Specifications, Fields),
    findall(Module:Clause, record_clause(Name, Fields, Clause), Clauses),
    compile_aux_clauses(Clauses).

field(Specification, field(Name, Type, Default)) :-
    (   Specification = (Typed = Default) -> true ; Typed = Specification ),
    (   Typed = Name:Type -> true ; Name = Typed, Type = any ),
    must_be(atom, Name).

goal(Words, Arguments, Goal) :- atomic_list_concat(Words, '_', Name), Goal =.. [Name|Arguments].

record_clause(Name, Fields, Head) :-
    maplist(arg(3), Fields, Defaults),
    Record =.. [Name|Defaults],
    goal([default, Name], [Record], Head).
record_clause(Name, Fields, (Head :- nonvar(Term), Term = Record, record:fit(Fields, Values))) :-
    same_length(Fields, Values),
    Record =.. [Name|Values],
    goal([is, Name], [Term], Head).
record_clause(Name, _, (Head :- Body)) :-
    ( Arguments = [Settings, New], Set = [Settings, Old, New]
    ; Arguments = [Settings, New, Rest], Set = [Settings, Old, New, Rest]
    ),
    goal([make, Name], Arguments, Head),
    goal([default, Name], [Old], Default),
    goal([set, Name, fields], Set, Change),
    Body = (Default, Change).
record_clause(Name, _, (Head :- Body)) :-
    atomic_list_concat([set, Name, field], '_', Setter),
    (   Arguments = [Settings, Old, New],
        Body = ( record:set_all(Settings, Module:Setter, Old, New, Rest),
                 ( Rest = [Unknown|_] -> domain_error(field_of(Name), Unknown) ; true ) )
    ;   Arguments = [Settings, Old, New, Rest],
        Body = record:set_all(Settings, Module:Setter, Old, New, Rest)
    ),
    '$source_module'(Module),
    goal([set, Name, fields], Arguments, Head).
record_clause(Name, Fields, Clause) :-
    member(Kind, [get, data, set, set_field, assign(set, setarg), assign(nb_set, nb_setarg)]),
    nth1(N, Fields, field(Field, Type, _), OtherFields),
    same_length(OtherFields, Others),
    nth1(N, Values, Value, Others),
    nth1(N, OldValues, _, Others),
    Record =.. [Name|Values],
    Old =.. [Name|OldValues],
    field_clause(Kind, Name, Field-N, Value, error:must_be(Type, Value), Old, Record, Clause).

field_clause(get, Name, Field-_, Value, _, _, Record, Head) :-
    goal([Name, Field], [Record, Value], Head).
field_clause(data, Name, Field-_, Value, _, _, Record, Head) :-
    goal([Name, data], [Field, Record, Value], Head).
field_clause(set, Name, Field-_, Value, Check, Old, New, (Head :- Check)) :-
    goal([set, Field, of, Name], [Value, Old, New], Head).
field_clause(set_field, Name, Field-_, Value, Check, Old, New, (Head :- Check)) :-
    Setting =.. [Field, Value],
    goal([set, Name, field], [Setting, Old, New], Head).
field_clause(assign(Verb, Assign), Name, Field-N, Value, Check, _, _, (Head :- Check, Change)) :-
    goal([Verb, Field, of, Name], [Value, Record], Head),
    Change =.. [Assign, N, Record, Value].

fit([], []).
fit([field(_, Type, _)|Fields], [Value|Values]) :-
    (   var(Value) -> true ; is_of_type(Type, Value) ),
    fit(Fields, Values).

set_all([], _, Record, Record, []).
set_all([Setting|Settings], Setter, Old, New, Unknown) :-
    (   call(Setter, Setting, Old, Next) -> Unknown = Rest ; Next = Old, Unknown = [Setting|Rest] ),
    set_all(Settings, Setter, Next, New, Rest).

% Directives that steer loading: conditions, initialization, style checks, and the load's context.

:- dynamic('$main_goal'/1).
:- meta_predicate((initialization(0), initialization(0, +), thread_local(:))).

% A block is State-Place. It is `taking` terms, `waiting` for a true condition, or `done`.
'$conditional'(if(Goal), Module, Place) :-
    nb_getval('$conditions', Blocks),
    (   '$skipping' -> State = done ; '$condition_state'(Module:Goal, Place, State) ),
    nb_setval('$conditions', [State-Place|Blocks]).
'$conditional'(elif(Goal), Module, Place) :- '$next_branch'(elif, Module:Goal, Place).
'$conditional'(else, _, Place) :- '$next_branch'(else, true, Place).
'$conditional'(endif, _, _) :-
    '$open_blocks'(endif, [_|Blocks]),
    nb_setval('$conditions', Blocks).

'$next_branch'(Directive, Goal, Place) :-
    '$open_blocks'(Directive, [Old-Start|Blocks]),
    (   Old == waiting -> '$condition_state'(Goal, Place, State) ; State = done ),
    nb_setval('$conditions', [State-Start|Blocks]).

'$condition_state'(Goal, Place, State) :-
    (   catch(Goal, Ball, ( '$load_error'(Ball, Place), fail ))
    ->  State = taking
    ;   State = waiting
    ).

'$open_blocks'(Directive, Blocks) :-
    (   nb_getval('$conditions', [])
    ->  throw(error(conditional_compilation_error(no_if, Directive), _))
    ;   nb_getval('$conditions', Blocks)
    ).

'$skipping' :- nb_getval('$conditions', [State-_|_]), State \== taking.

'$close_conditions' :-
    nb_getval('$conditions', Blocks),
    nb_setval('$conditions', []),
    forall('$member'(_-Place, Blocks),
           '$print_message'(error, error(conditional_compilation_error(no_endif, if), _), Place)).

%!  initialization(:Goal)
%   Runs Goal when the file has been loaded without errors.
initialization(Goal) :- initialization(Goal, after_load).

%!  initialization(:Goal, +When)
%   When is now, after_load, or main: Goal is then the program, and the process ends with it.
initialization(Goal, When) :-
    '$must_be'(atom, When),
    nb_getval('$source', Source),
    '$current_place'(Place),
    (   When == main
    ->  retractall('$main_goal'(_)),
        assertz('$main_goal'(Goal-Place))
    ;   \+ memberchk(When, [now, after_load, program])
    ->  throw(error(domain_error(initialization_type, When), _))
    ;   ( When == now ; Source == [] )
    ->  '$run_initialization'(Goal-Place)
    ;   assertz('$after_load'(Source, Goal-Place))
    ).

'$run_initialization'(Goal-Place) :-
    (   catch(Goal, Ball, '$load_error'(Ball, Place))
    ->  true
    ;   '$print_message'(warning, '$goal_failed'((initialization), Goal), Place)
    ).

%!  style_check(+Change)
%   Turns the warning `singleton` or `discontiguous` on (+) or off (-) until the file ends.
style_check(Change) :-
    '$must_be'(nonvar, Change),
    nb_getval('$unchecked_styles', Off),
    (   is_list(Change)
    ->  forall('$member'(One, Change), style_check(One))
    ;   Change = -(Style)
    ->  nb_setval('$unchecked_styles', [Style|Off])
    ;   Change = +(Style)
    ->  findall(Other, ( '$member'(Other, Off), Other \== Style ), Rest),
        nb_setval('$unchecked_styles', Rest)
    ;   Change = ?(Style)
    ->  '$member'(Style, [singleton, (discontiguous)]),
        '$checks_style'(Style)
    ;   throw(error(domain_error(style_name, Change), _))
    ).

'$checks_style'(Style) :- nb_getval('$unchecked_styles', Off), \+ memberchk(Style, Off).

'$current_place'(Place) :-
    (   b_getval('$term', term(_, Current, _, _)) -> Place = Current ; Place = none ).

%!  source_location(-File, -Line)
%   The place of the term that is being loaded.
source_location(File, Line) :-
    '$current_place'(place(Name, Line, _)),
    '$full_name'(Name, File).

%!  prolog_load_context(?Key, ?Value)
%   While loading: module, source, file, directory, stream, term, variable_names, term_position.
prolog_load_context(Key, Value) :-
    (   atom(Key) -> once('$load_context'(Key, Value)) ; '$load_context'(Key, Value) ).

'$load_context'(module, Module) :- '$source_module'(Module).
'$load_context'(source, File) :- nb_getval('$source', Name), Name \== [], '$full_name'(Name, File).
'$load_context'(file, File) :- source_location(File, _).
'$load_context'(directory, Directory) :-
    source_location(File, _),
    file_directory_name(File, Directory).
'$load_context'(stream, Stream) :- b_getval('$term', term(_, _, _, Stream)).
'$load_context'(term, Term) :- b_getval('$term', term(Term, _, _, _)).
'$load_context'(variable_names, Names) :- b_getval('$term', term(_, _, Names, _)).
'$load_context'(term_position, '$stream_position'(0, Line, Offset, 0)) :-
    '$current_place'(place(_, Line, Column)),
    Offset is Column - 1.
'$load_context'(dialect, swi).

%!  thread_local(:Indicators)
%   The same as dynamic/1: a machine has one thread.
thread_local(Indicators) :- dynamic(Indicators).

% Declarations that change nothing in what a correct program computes.
'$ignored_directive'(public(_)).
'$ignored_directive'(volatile(_)).
'$ignored_directive'(det(_)).
'$ignored_directive'(mode(_)).
'$ignored_directive'(set_module(_)).
'$ignored_directive'(non_terminal(_)).
'$ignored_directive'(expects_dialect(swi)).
'$ignored_directive'(license(_)).
'$ignored_directive'(require(_)).
'$ignored_directive'(predicate_options(_, _, _)).

'$unsupported_directive'(module_transparent(_)).
'$unsupported_directive'(thread_initialization(_)).
'$unsupported_directive'(use_foreign_library(_)).
'$unsupported_directive'(coinductive(_)).
'$unsupported_directive'(expects_dialect(_)).
'$unsupported_directive'(arithmetic_function(_)).
'$unsupported_directive'(redefine_system_predicate(_)).

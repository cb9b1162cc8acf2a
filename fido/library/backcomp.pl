% Names that older programs use, and settings that mean nothing to this machine.
:- module(backcomp,
          [ concat_atom/2, concat_atom/3, concat/3, atomic_concat/3, string_to_list/2, checklist/2,
            sublist/3, write_ln/1, display/1, display/2, flush/0, reconsult/1, otherwise/0, abs/2,
            prolog_flag/2, ansi_format/3, print_term/2,
            writef/1, writef/2, swritef/2, swritef/3, sformat/2, sformat/3, displayq/1, proper_list/1,
            merge/3, merge_set/3, free_variables/2, hash_term/2, feature/2, setup_and_call_cleanup/3,
            call_cleanup/3, get_single_char/1, get_string_code/3, sub_atom_icasechk/3, blob/2,
            nth_clause/3, compile_predicates/1, arithmetic_expression_value/2, thread_self/1,
            is_dict/1, tracing/0, set_prolog_stack/2, portray_text/1, trim_stacks/0,
            garbage_collect_clauses/0, debug/0, nodebug/0, notrace/0
          ]).

:- meta_predicate checklist(1, +), sublist(1, +, -), reconsult(:), ansi_format(+, +, :),
                  sformat(-, +, :), setup_and_call_cleanup(0, 0, 0), call_cleanup(0, ?, 0),
                  nth_clause(:, ?, ?), compile_predicates(:).

%!  concat_atom(+List, -Atom)
%!  concat_atom(?List, +Separator, ?Atom)
%   The old name of atomic_list_concat/2,3.
concat_atom(List, Atom) :- atomic_list_concat(List, Atom).
concat_atom(List, Separator, Atom) :- atomic_list_concat(List, Separator, Atom).

%!  concat(?Front, ?Back, ?Atom)
%!  atomic_concat(+Front, +Back, -Atom)
%   The same as atom_concat/3.
concat(Front, Back, Atom) :- atom_concat(Front, Back, Atom).
atomic_concat(Front, Back, Atom) :- atom_concat(Front, Back, Atom).

%!  string_to_list(?String, ?Codes)
%   The old name of string_codes/2.
string_to_list(String, Codes) :- string_codes(String, Codes).

%!  checklist(:Goal, +List)
%   The old name of maplist/2.
checklist(Goal, List) :- maplist(Goal, List).

%!  sublist(:Test, +List, -Included)
%   The old name of include/3.
sublist(Test, List, Included) :- include(Test, List, Included).

%!  write_ln(+Term)
%   The old name of writeln/1.
write_ln(Term) :- writeln(Term).

%!  display(+Term)
%!  display(+Stream, +Term)
%   Writes Term without operators.
display(Term) :- write_term(Term, [quoted(true), ignore_ops(true)]).
display(Stream, Term) :- write_term(Stream, Term, [quoted(true), ignore_ops(true)]).

%!  flush
%   The old name of flush_output/0.
flush :- flush_output.

%!  reconsult(:Files)
%   The same as consult/1.
reconsult(Files) :- consult(Files).

%!  otherwise
%   Succeeds.
otherwise.

%!  abs(+Number, -Absolute)
%   Absolute is abs(Number).
abs(Number, Absolute) :- Absolute is abs(Number).

%!  prolog_flag(?Flag, ?Value)
%   The old name of current_prolog_flag/2.
prolog_flag(Flag, Value) :- current_prolog_flag(Flag, Value).

%!  ansi_format(+Style, +Format, :Arguments)
%   As format/2: Style is ignored.
ansi_format(_, Format, Arguments) :- format(Format, Arguments).

%!  print_term(+Term, +Options)
%   As print/1, on one line, to the stream of the option output(Stream).
print_term(Term, Options) :-
    current_output(Default),
    option(output(Stream), Options, Default),
    print(Stream, Term).

%!  writef(+Template)
%!  writef(+Template, +Arguments)
%   Writes Template, with an argument for each %w, %d, %p or %s, and a line end for \n or \l.
writef(Template) :- writef(Template, []).
writef(Template, Arguments) :- atom_codes(Template, Codes), write_template(Codes, Arguments).

write_template([], _).
write_template([Code|Codes], Arguments) :-
    (   Code == 0'%, Codes = [Letter|Rest], Arguments = [Argument|Others], directive(Letter, Format)
    ->  format(Format, [Argument]), write_template(Rest, Others)
    ;   Code == 0'\\, Codes = [Letter|Rest], memberchk(Letter, `nl`)
    ->  nl, write_template(Rest, Arguments)
    ;   put_code(Code), write_template(Codes, Arguments)
    ).

directive(0'w, "~w").
directive(0'd, "~w").
directive(0'p, "~p").
directive(0's, "~s").

%!  swritef(-String, +Template)
%!  swritef(-String, +Template, +Arguments)
%   String is what writef/2 writes.
swritef(String, Template) :- swritef(String, Template, []).
swritef(String, Template, Arguments) :- with_output_to(string(String), writef(Template, Arguments)).

%!  sformat(-String, +Format)
%!  sformat(-String, +Format, :Arguments)
%   String is what format/2 writes.
sformat(String, Format) :- sformat(String, Format, []).
sformat(String, Format, Arguments) :- format(string(String), Format, Arguments).

%!  displayq(+Term)
%   The same as display/1.
displayq(Term) :- display(Term).

%!  proper_list(@Term)
%   The old name of is_list/1.
proper_list(Term) :- is_list(Term).

%!  merge(+List1, +List2, -List)
%!  merge_set(+Set1, +Set2, -Set)
%   Merges two sorted lists, or two ordered sets.
merge(List1, List2, List) :- append(List1, List2, Both), msort(Both, List).
merge_set(Set1, Set2, Set) :- ord_union(Set1, Set2, Set).

%!  free_variables(+Term, -Variables)
%!  hash_term(+Term, -Hash)
%!  feature(?Flag, ?Value)
%   The old names of term_variables/2, term_hash/2 and current_prolog_flag/2.
free_variables(Term, Variables) :- term_variables(Term, Variables).
hash_term(Term, Hash) :- term_hash(Term, Hash).
feature(Flag, Value) :- current_prolog_flag(Flag, Value).

%!  setup_and_call_cleanup(:Setup, :Goal, :Cleanup)
%!  call_cleanup(:Goal, ?Catcher, :Cleanup)
%   Old forms of setup_call_cleanup/3 and setup_call_catcher_cleanup/4.
setup_and_call_cleanup(Setup, Goal, Cleanup) :- setup_call_cleanup(Setup, Goal, Cleanup).
call_cleanup(Goal, Catcher, Cleanup) :- setup_call_catcher_cleanup(true, Goal, Catcher, Cleanup).

%!  get_single_char(-Code)
%   Reads a line of standard input. Code is its first that is no layout, or a line end, or -1.
get_single_char(Code) :-
    read_line_to_codes(user_input, Line),
    (   Line == end_of_file -> Code = -1
    ;   member(First, Line), \+ code_type(First, space) -> Code = First
    ;   Code = 0'\n
    ).

%!  get_string_code(+Index, +Text, -Code)
%   As string_code/3, but an index outside the text is an error.
get_string_code(Index, Text, Code) :-
    string_length(Text, Length),
    must_be(between(1, Length), Index),
    string_code(Index, Text, Code).

%!  sub_atom_icasechk(+Text, ?Start, +Part)
%   Part first occurs in Text at Start, if case is ignored.
sub_atom_icasechk(Text, Start, Part) :-
    maplist(downcase_atom, [Text, Part], [Whole, Lower]),
    once(sub_atom(Whole, Start, _, _, Lower)).

%!  blob(@Term, ?Type)
%   Term is an atom, of the Type text, or a stream.
blob(Term, Type) :- ( atom(Term) -> Type = text ; is_stream(Term), Type = stream ).

%!  nth_clause(:Head, ?Number, ?Reference)
%   Reference is to that clause, from 1, of Head's procedure.
nth_clause(Module:Head, Number, Reference) :-
    (   var(Head) -> clause(Home:Any, _, Reference) ; Home:Any = Module:Head ),
    functor(Any, Name, Arity),
    functor(General, Name, Arity),
    functor(Head, Name, Arity),
    findall(Each, clause(Home:General, _, Each), References),
    nth1(Number, References, Reference).

%!  compile_predicates(:Indicators)
%   Checks a list of Name/Arity. The procedures stay dynamic.
compile_predicates(Module:Indicators) :-
    must_be(list, Indicators),
    forall(member(Indicator, Indicators), '$indicator'(Indicator, Module, _)).

%!  arithmetic_expression_value(+Expression, -Value)
%   The same as is/2.
arithmetic_expression_value(Expression, Value) :- Value is Expression.

%!  is_dict(@Term)
%!  tracing
%   Fails: there are no dicts, and the stepper takes the tracer's place.
is_dict(_) :- fail.
tracing :- fail.

%!  thread_self(-Thread)
%   Thread is main: a machine has one thread.
thread_self(main).

%!  set_prolog_stack(+Stack, +Setting)
%   Takes limit(Bytes) as the flag stack_limit does, and ignores other settings.
set_prolog_stack(_, Setting) :-
    (   Setting = limit(Size) -> Bytes is Size, set_prolog_flag(stack_limit, Bytes) ; true ).

%!  portray_text(+Boolean)
%!  garbage_collect_clauses
%!  trim_stacks
%!  debug
%!  nodebug
%!  notrace
%   Succeeds, and does nothing.
portray_text(_).
garbage_collect_clauses.
trim_stacks.
debug.
nodebug.
notrace.

% Feeds damaged texts to the parsers. Each must be read, or be refused with an error;
% what is read as JSON or CSV must read back once written.
%   fido mutations.pl -g 'mutate(json, 1, 2000)'
:- use_module(library(csv)).
:- use_module(library(http/json)).

sample(json, "{\"a\": [1, -2.5e3, true, null, {}], \"b\\u00e9\": \"x\\n\\ud83d\\ude00\", \"c\": [[]]}").
sample(csv, "name,n,note\r\n\"a,\"\"b\",1.5,\r\nc,-3,\"two\nlines\"\n").
sample(csv, "sep=;\na;b\n1;2\n").
sample(prolog, "p(X, \"s\\x41\\\", 0'a, 1r3, [a|T]) :- X = {- 1, 'b c'}, \\+ T. /* c */ q(1.0e9, 0xf).").
sample(flatzinc, "var 1..9: x :: output_var; var {1,3}: y; var bool: b;\c
    array [1..2] of var int: V :: output_array([1..2]) = [x,y]; array [1..2] of int: I = [2,-1];\c
    constraint int_lin_le_reif(I,V,3,b); constraint array_var_int_element(y,[x,4,V[1]],x);\c
    constraint set_in(x,2..5); constraint int_times(x,y,x); solve :: \c
    int_search(V,first_fail,indomain_min,complete) minimize x;").
sample(textbook, "p/2: switch_on_term C1, L1, L2, fail\nC1: try_me_else C2\nL1: get_constant [], A1\n\c
    proceed\nC2: trust_me\nL2: allocate\nget_list A1\nunify_void 1\nunify_variable Y1\n\c
    get_variable Y2, A2\nput_structure f/1, A1\nset_local_value Y2\ncall q/1, 2\n\c
    put_value Y1, A1\nput_unsafe_value Y2, A2\ndeallocate\nexecute p/2\nq/1: proceed\n").
sample(textbook, "p/2: allocate 1\nget_structure f/2, A2\nunify_constant 'a b'\nunify_value A1\n\c
    get_level Y1\ncall q/1\ncut Y1\ndeallocate\nq/1: switch_on_constant 2, {a: L1, 15: L2}\n\c
    L1: try L2\nretry L2\ntrust L3 % c\nL2: neck_cut\nproceed\nL3: switch_on_structure 1, {f/1: L2}\n").
sample(listing, "(defprocedure p/2 (switch_on_type L1 L2 L2 L4 fail L2 L2) L1 (try_me_else L3 2)\n\c
    L2 (switch_on_constant 2 ((() L5) (15 L5)) fail) L5 (get_nil 1) (proceed)\n\c
    L3 (trust_me_else_fail 2) L4 (allocate 1) (get_list 1) (unify_constant a) (unify_variable_perm 1)\n\c
    (get_dvalue_temp 2 (1 2 |a b|)) (put_value_temp 2 1) (put_constant 1 2) (call q/2 2 1)\n\c
    (put_value_perm 1 1) (put_structure f/1 2) (unify_constant \"s\") (deallocate) (execute p/2 2))\n\c
    (defprocedure q/2 (forward 2 (d g) $c$q/2)) ; c\n\c
    (defprocedure $c$q/2 (2-consistent (1 2) (lambda (x y) (not (equal x y)))) (proceed))").

parse(json, File) :-
    setup_call_cleanup(open(File, read, In), json_read(In, Term), close(In)),
    atom_json_term(Text, Term, []),
    reads_back(atom_json_term(Text, Again, []), Again, Term).
parse(csv, File) :-
    csv_read_file(File, Rows, [convert(false)]),
    csv_write_file(File, Rows),
    reads_back(csv_read_file(File, Again, [convert(false), separator(0',), blank_rows(keep)]),
               Again, Rows).
parse(prolog, File) :- read_file_to_terms(File, _, []).
parse(flatzinc, File) :-
    setup_call_cleanup(open(File, read, In), ignore('$flatzinc_load'(In, File, _)), close(In)).
parse(listing, File) :- parse(textbook, File).
parse(textbook, File) :-
    '$load_lisp'(File, Errors), % prints them
    (   Errors > 0 -> syntax_error(listing) ; true ),
    catch(call_with_time_limit(0.2, ignore(p([a, b], _))), time_limit_exceeded, true).

reads_back(Goal, Again, Term) :-
    (   catch(Goal, _, fail), Again == Term -> true ; throw(changed(Term)) ).

damage(_, Bytes, Damaged) :-
    length(Bytes, Length),
    random_between(0, Length, Place),
    length(Before, Place),
    append(Before, After, Bytes),
    random_member(Dropped, [0, 0, 1, 1, 2, 9]),
    (   length(Gone, Dropped), append(Gone, Rest, After) -> true ; Rest = [] ),
    random_between(0, 255, Any),
    random_member(Known, [0' |Bytes]),
    random_word(Bytes, Word),
    random_member(Piece, [[], [], Word, Word, Word, [Any], [Known], [Known], [Known], `0`, `-`, `9`, `\\`, `\n`, `e999`,
                          `1152921504606846975`, `99999999999999999999`, After]),
    append([Before, Piece, Rest], Damaged).

random_word(Bytes, Word) :-
    split_string(Bytes, " ,()[]\n", "", Words), random_member(Text, Words), string_codes(Text, Word).

extension(Kind, wam) :- memberchk(Kind, [textbook, listing]), !.
extension(_, txt).

mutate(Kind, First, Last) :-
    findall(Bytes, ( sample(Kind, Text), string_codes(Text, Bytes) ), Samples),
    extension(Kind, Extension),
    tmp_file(damaged, Base),
    file_name_extension(Base, Extension, File),
    forall(member(Bytes, Samples), ( save(File, Bytes), parse(Kind, File) )),
    aggregate_all(count, ( between(First, Last, Seed), is_read(Kind, Samples, File, Seed) ), Count),
    delete_file(File),
    format("~w: ~D texts raised no error~n", [Kind, Count]).

is_read(Kind, Samples, File, Seed) :-
    set_random(seed(Seed)),
    random_member(Bytes, Samples),
    random_member(Rounds, [[1], [1], [1, 2], [1, 2, 3]]),
    foldl(damage, Rounds, Bytes, Damaged),
    save(File, Damaged),
    catch(( parse(Kind, File) -> true ; throw(failed) ), Ball, true),
    (   var(Ball) -> true
    ;   Ball \= error(_, _), throw(fault(Seed, File, Ball))
    ).

save(File, Bytes) :-
    setup_call_cleanup(open(File, write, Out, [type(binary)]), maplist(put_byte(Out), Bytes), close(Out)).

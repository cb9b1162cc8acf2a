% Hand-written code runs, and the verifier rejects code that could harm the machine.

runs(Name/Arity, Code) :- '$assemble'(Name/Arity, Code).

rejected(Code, Position, Words) :-
    throws('$assemble'(bad/1, Code), wam_error(Message, Position, _)),
    sub_string(Message, _, _, _, Words),
    !.

digit(1). digit(2).

case(choices) :-
    runs(two/1, [try_me_else(b, 1), get_constant(a, 1), proceed,
                 label(b), trust_me_else_fail(1), get_constant(1.5, 1), proceed]),
    answers(X, two(X), [a,1.5]).
case(cut_pointer) :-
    runs(one/1, [allocate(0), save_cut_pointer, call(digit/1, 1, 0), cut(0), deallocate, proceed]),
    answers(X, one(X), [1]).
case(switches) :-
    runs(kind/2, [switch_on_type([], c, c, [], s, [], []),
                  label(c), switch_on_constant(2, [1-yes, a-yes], no),
                  label(s), switch_on_structure(1, [f/1-yes], []),
                  label(yes), get_constant(yes, 2), proceed,
                  label(no), get_constant(no, 2), proceed]),
    answers(X-K, ( member(X, [1,2,a,f(x),g(x),[x],"s"]), kind(X, K) ), [1-yes,2-no,a-yes,f(x)-yes]).
case(term_in_write_mode) :-
    runs(boxed/1, [get_structure(f/3, 1), unify_nil, unify_constant("s"), unify_void(1), proceed]),
    boxed(T), T =@= f([], "s", _).
case(meta_call) :-
    runs(apply/1, [allocate(0), mcall(1, 0), deallocate, proceed]),
    answers(X, apply(digit(X)), [1,2]).
case(loop) :-
    runs(down/1, [label(l), put_constant(0, 2), greater(1, 2, done), add_constant(1, -1, 1),
                  jump(l), label(done), proceed]),
    down(1000).
case(listing_is_kept) :- runs(fact/0, [proceed]), '$code'(fact/0, Code), Code == [proceed].
case(wild_cut_is_harmless) :-
    runs(wild/1, [cut_to(1), proceed]), wild(1000000000), throws(wild(a), type_error(_, a)).
case(replaced_while_running) :-
    runs(change/0, [allocate(0), call(replace/0, 0, 0), put_constant(1, 1), deallocate,
                    execute(digit/1, 1)]),
    assertz(( replace :- runs(change/0, [fail]), garbage_collect )),
    change, \+ change.
case(bad_code_changes_nothing) :-
    runs(kept/0, [proceed]), throws(runs(kept/0, [deallocate]), wam_error(_, _, _)), kept.
case(standard_is_locked) :- throws(runs(call/1, [proceed]), permission_error(_, _, _)).

case(empty) :- rejected([], 0, "needs an instruction").
case(unknown_instruction) :- rejected([proceed, hop], 2, "no such instruction").
case(internal_instruction) :- rejected([resume], 1, "no such instruction").
case(operand_count) :- rejected([get_nil, proceed], 1, "takes 1 operand").
case(register_range) :- rejected([get_nil(0), proceed], 1, "a register").
case(empty_structure) :- rejected([put_structure(f/0, 1), proceed], 1, "with arguments").
case(missing_label) :- rejected([jump(l)], 1, "label").
case(label_twice) :- rejected([label(l), label(l), proceed], 2, "twice").
case(runs_off) :- rejected([get_nil(1)], 1, "past its end").
case(unset_register) :- rejected([get_nil(1), get_nil(2), proceed], 2, "register 2").
case(register_after_call) :-
    rejected([allocate(0), call(true/0, 0, 0), get_nil(1), deallocate, proceed], 3, "in a call").
case(unsaved_register) :-
    rejected([try_me_else(l, 0), fail, label(l), trust_me_else_fail(0), get_nil(1), proceed],
             5, "not saved").
case(no_environment) :- rejected([get_variable_perm(1, 1), proceed], 1, "no environment").
case(slot_range) :- rejected([allocate(1), get_variable_perm(2, 1), fail], 2, "no slot 2").
case(unset_slot) :- rejected([allocate(1), get_value_perm(1, 1), fail], 2, "slot 1").
case(slot_overwritten) :-
    rejected([allocate(1), get_variable_perm(1, 1), call(true/0, 0, 0), put_value_perm(1, 1),
              put_variable_perm(1, 1), fail], 5, "old value").
case(cut_without_pointer) :- rejected([allocate(0), cut(0), fail], 2, "save_cut_pointer").
case(call_without_environment) :- rejected([call(true/0, 0, 0), proceed], 1, "environment").
case(environment_left) :- rejected([allocate(0), proceed], 2, "deallocated").
case(wrong_arity) :- rejected([execute(digit/1, 0)], 1, "arity").
case(paths_disagree) :-
    rejected([test_type(var, 1, l), allocate(0), label(l), fail], 4, "different environments").
case(stray_unify) :- rejected([unify_nil, proceed], 1, "no argument").
case(short_structure) :- rejected([get_list(1), unify_nil, proceed], 3, "lacks 1").
case(jump_into_structure) :-
    rejected([get_list(1), unify_nil, label(l), unify_nil, jump(l)], 5, "into a structure").
case(stray_trust) :- rejected([trust_me_else_fail(1), proceed], 1, "no try").
case(falls_into_trust) :-
    rejected([try_me_else(l, 1), label(l), trust_me_else_fail(1), proceed], 1, "only backtracking").
case(plain_alternative) :- rejected([try_me_else(l, 1), label(l), proceed], 1, "retry or a trust").
case(unchecked_loop) :- rejected([label(l), test_type(var, 1, l), proceed], 2, "loop").

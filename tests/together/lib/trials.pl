% Ways to run a random model, each of which must agree with brute force.
%   build/checking/fido tests/together/lib/trials.pl -g 'check_seeds(1, 500)'
:- ensure_loaded(models).

check_seeds(First, Last) :- forall(between(First, Last, Seed), check_seed(Seed, _)).

% Runs the trials whose names unify with Name.
check_seed(Seed, Name) :-
    set_prolog_flag(check_reasons, true),
    set_prolog_flag('$restless_workers', true),
    set_random(seed(Seed)),
    ( Seed mod 4 =:= 0 -> model(tight, Model) ; model(loose, Model) ),
    Model = model(Vars, Rules, _, _),
    solutions(Vars, Rules, Solutions),
    forall(clause(trial(Name, _, _, _), _),
           (   term_hash(Seed-Name, Own), set_random(seed(Own)),
               options(Options),
               catch(( trial(Name, Model, Options, Solutions) -> true ; throw(failed) ), Ball,
                     throw(fault(Seed, Name, Options, Ball, Rules)))
           )),
    abolish_all_tables.

options([workers(Workers)|Options]) :-
    random_member(Workers, [1, 1, 1, 1, 2, 3]),
    random_member(Options, [[ff], [bisect, down], [learn], [learn, ff, enum], [learn, bisect, max],
                            [learn, dom_wdeg, restart(luby(1))], [auto], [auto], [auto, down]]).

agree(Found, Wanted) :- ( Found == Wanted -> true ; throw(differs(Found, Wanted)) ).

gives(Vars, Goal, Solutions) :- findall(Vars, Goal, Found), msort(Found, Sorted), agree(Sorted, Solutions).

solve(Model, Options, Vars) :- Model = model(Vars, _, _, _), post(Model), labeling(Options, Vars).

split(List, Front, Back) :-
    length(List, Length), random_between(0, Length, Place), length(Front, Place), append(Front, Back, List).

% Key-Solution pairs, best first.
ranked(Vars, Solutions, Key, Goal, Ranked) :-
    findall(Key-Vars, ( member(Vars, Solutions), call(Goal) ), Pairs),
    msort(Pairs, Ranked).

% The answers are the first Count of the ranked ones, but for the order among equals.
gives_in_order(Count, Answer, Goal, Ranked) :-
    findall(Answer, limit(Count, Goal), Found),
    findall(Key, limit(Count, member(Key-_, Ranked)), Wanted),
    pairs_keys(Found, Keys),
    agree(Keys, Wanted),
    msort(Found, Sorted),
    ord_intersection(Sorted, Ranked, Right),
    agree(Sorted, Right).

% trial(?Name, +Model, +Options, +Solutions)
trial(all, Model, Options, Solutions) :- gives(Vars, solve(Model, Options, Vars), Solutions).
trial(in_stages, model(Vars, Rules, _, _), Options, Solutions) :-
    split(Rules, Early, Late), split(Vars, Front, Back), options(Inner),
    gives(Vars, ( Vars ins 0..4, post_rules(Early), labeling(Options, Front), garbage_collect,
                  post_rules(Late), labeling(Inner, Back) ), Solutions).
trial(cheapest_first, Model, Options, Solutions) :-
    Model = model(Vars, _, _, Cost),
    ranked(Vars, Solutions, C, C is Cost, Ranked),
    gives_in_order(12, C-Vars, ( solve(Model, [min(Cost)|Options], Vars), C is Cost ), Ranked).
trial(preferred, Model, Options, Solutions) :-
    Model = model(Vars, _, Wishes, Cost),
    ranked(Vars, Solutions, Weights/C, ( broken_weights(Wishes, Weights), C is -Cost ), Ranked),
    gives_in_order(4, Weights/C-Vars,
                   ( post(Model), maplist(post_wish, Wishes),
                     labeling([preferred(Weights), max(Cost), on_solution(garbage_collect)|Options], Vars),
                     C is -Cost ), Ranked).
trial(restless, Model, _, Solutions) :- % a search that changes its mind every few fails
    Model = model(Vars, _, _, Cost),
    Phases = [phase(Vars, first_fail, indomain_split)],
    gives(Vars, ( post(Model), '$search'(Phases, [restless, free]) ), Solutions),
    findall(C, ( post(Model), C #= Cost, '$search'(Phases, [restless, free, min(C)]) ), Better),
    ranked(Vars, Solutions, C, C is Cost, Ranked),
    (   Ranked = [Least-_|_] -> last(Better, Last), agree(Last, Least) ; agree(Better, []) ).
trial(minof, Model, Options, Solutions) :-
    Model = model(Vars, _, _, Cost),
    ranked(Vars, Solutions, C, C is Cost, Ranked),
    random_member(Optimiser, [minof, minof_r]),
    gives_in_order(1, C-Vars, ( post(Model), call(Optimiser, labeling(Options, Vars), Cost, C) ), Ranked).
trial(copied, Model, Options, Solutions) :-
    Model = model(Vars, Rules, _, _),
    (   has_own_store(Rules) -> true
    ;   gives(Copy, ( findall(Vars, post(Model), Copies), garbage_collect_atoms, member(Copy, Copies),
                      labeling(Options, Copy) ), Solutions)
    ).
trial(typed_again, Model, Options, Solutions) :-
    Model = model(Vars, Rules, _, _),
    (   has_own_store(Rules) -> true
    ;   gives(Copy, ( findall(Plain-Goals, ( post(Model), copy_term(Vars, Plain, Goals) ), Answers),
                      member(Copy-Goals, Answers), maplist(call, Goals), labeling(Options, Copy) ), Solutions)
    ).
trial(compiled, model(Vars, Rules, _, _), Options, Solutions) :-
    pairs_keys(Rules, Constraints),
    foldl([Goal, Body, (Body, Goal)]>>true, Constraints, Vars ins 0..4, Posting),
    format(string(Text), "~k.", [(compiled(Own, Result) :- Posting, labeling(Own, Vars), Result = Vars)]),
    setup_call_cleanup(open_string(Text, In), load_files(compiled, [stream(In)]), close(In)),
    gives(Found, compiled(Options, Found), Solutions).
trial(in_a_table, Model, Options, Solutions) :-
    gives(Vars, tabled_solution(Model, Options, Vars), Solutions).
trial(after_a_throw, Model, Options, Solutions) :-
    Model = model(Vars, _, _, Cost),
    random_member(X, Vars), random_between(0, 4, Value), random_member(Aim, [[], [min(Cost)]]),
    append(Aim, Options, Aimed),
    gives(Vars, ( post(Model),
                  catch(( freeze(X, ( X =:= Value -> throw(ball(Vars)) ; true )),
                          labeling(Aimed, Vars), fail ; true ), ball(_), true),
                  catch(( labeling(Aimed, Vars), throw(ball(Vars)) ), ball(_), true),
                  labeling(Options, Vars) ), Solutions).
trial(after_time_limits, Model, Options, Solutions) :-
    Model = model(Vars, _, _, _),
    forall(member(Most, [0.0002, 0.001, 0.004]),
           ( abolish_all_tables, for_a_moment(Most, gives(Vars, solve(Model, Options, Vars), Solutions)) )),
    gives(Vars, ( post(Model), for_a_moment(0.002, forall(labeling(Options, Vars), true)),
                  labeling(Options, Vars) ), Solutions).
trial(after_shortages, Model, Options, Solutions) :-
    Solving = gives(Vars, solve(Model, Options, Vars), Solutions),
    abolish_all_tables,
    random_between(1, 4000, Bytes),
    for_want_of(table_space, Bytes, Solving),
    random_between(47000, 52400, Length),
    for_want_of(stack_limit, 1048576, ( length(Ballast, Length), Solving, is_list(Ballast) )),
    call(Solving).
trial(best_in_time, Model, Options, Solutions) :-
    Model = model(Vars, _, Wishes, _),
    ranked(Vars, Solutions, Weights, broken_weights(Wishes, Weights), Ranked),
    random_between(0, 3, Time),
    (   post(Model), maplist(post_wish, Wishes),
        labeling([preferred(Found), time_out(Time, Status)|Options], Vars)
    ->  (   Status == time_out -> true
        ;   Status == success -> memberchk(Weights-Vars, Ranked), agree(Found, Weights)
        ;   Ranked = [Best-_|_], agree(Found, Best), memberchk(Best-Vars, Ranked)
        )
    ;   agree(Solutions, [])
    ).
trial(why, model(Vars, Rules, _, _), Options, Solutions) :-
    (   why(( Vars ins 0..4, foldl(post_named, Rules, 1, _), labeling(Options, Vars) ), Numbers)
    ->  maplist(numbered(Rules), Numbers, Culprits),
        solutions(Vars, Culprits, []),
        forall(select(_, Culprits, Others), solutions(Vars, Others, [_|_]))
    ;   Solutions = [_|_]
    ).

% No copy takes the store of CHR along.
has_own_store(Rules) :- member((Goal, _)-_, Rules), Goal = unequal(_, _), !.

:- table tabled_solution/3.
tabled_solution(Model, Options, Vars) :- solve(Model, Options, Vars).

for_a_moment(Most, Goal) :-
    Seconds is Most * random_float,
    catch(call_with_time_limit(Seconds, Goal), time_limit_exceeded, true).

for_want_of(Flag, Bytes, Goal) :-
    current_prolog_flag(Flag, Usual),
    catch(setup_call_cleanup(set_prolog_flag(Flag, Bytes), \+ \+ Goal, set_prolog_flag(Flag, Usual)),
          error(resource_error(_), _), true).

post_named(Constraint-_, Number, Next) :- named(Number, Constraint), Next is Number + 1.
numbered(Rules, Number, Rule) :- nth1(Number, Rules, Rule).

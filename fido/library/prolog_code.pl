% Taking goals, heads and bodies apart, and putting them together.
:- module(prolog_code,
          [ comma_list/2, semicolon_list/2, mkconj/3, mkdisj/3, pi_head/2, head_name_arity/3,
            most_general_goal/2, extend_goal/3, is_control_goal/1
          ]).

%!  comma_list(?Conjunction, ?Goals)
%   Goals are the parts of Conjunction.
comma_list(Conjunction, Goals) :- operands(',', Conjunction, Goals).

%!  semicolon_list(?Disjunction, ?Goals)
%   Goals are the parts of Disjunction.
semicolon_list(Disjunction, Goals) :- operands(;, Disjunction, Goals).

operands(Operator, Term, List) :-
    (   var(Term), is_list(List)
    ->  reverse(List, [Last|Others]),
        foldl(join(Operator), Others, Last, Term)
    ;   parts(Operator, Term, Parts, []),
        List = Parts
    ).

join(Operator, Left, Right, Term) :- Term =.. [Operator, Left, Right].

parts(Operator, Term) -->
    (   { compound(Term), Term =.. [Operator, Left, Right] }
    ->  parts(Operator, Left), parts(Operator, Right)
    ;   [Term]
    ).

%!  mkconj(?A, ?B, -Conjunction)
%   Conjunction is (A, B), less a part that is true.
mkconj(A, B, Goal) :- ( A == true -> Goal = B ; B == true -> Goal = A ; Goal = (A, B) ).

%!  mkdisj(?A, ?B, -Disjunction)
%   Disjunction is (A ; B), less a part that is false or fail.
mkdisj(A, B, Goal) :- ( is_false(A) -> Goal = B ; is_false(B) -> Goal = A ; Goal = (A ; B) ).

is_false(Goal) :- ( Goal == false -> true ; Goal == fail ).

%!  pi_head(?Indicator, ?Head)
%   Head is a call of Name/Arity or Name//Arity.
pi_head(Indicator, Head) :-
    (   ( nonvar(Indicator) -> Indicator = _:_ ; nonvar(Head), Head = _:_ )
    ->  Indicator = Module:Plain, Head = Module:Goal, pi_head(Plain, Goal)
    ;   nonvar(Indicator), Indicator = Name//Own
    ->  Arity is Own + 2, functor(Head, Name, Arity)
    ;   Indicator = Name/Arity, functor(Head, Name, Arity)
    ).

%!  head_name_arity(?Head, ?Name, ?Arity)
%   As functor/3, where a module before Head stands before Name.
head_name_arity(Head, Name, Arity) :-
    (   ( nonvar(Head) -> Head = _:_ ; nonvar(Name), Name = _:_ )
    ->  Head = Module:Goal, Name = Module:Plain, head_name_arity(Goal, Plain, Arity)
    ;   functor(Head, Name, Arity)
    ).

%!  most_general_goal(+Goal, -General)
%   General calls the same procedure with new variables.
most_general_goal(Goal, General) :-
    head_name_arity(Goal, Name, Arity),
    head_name_arity(General, Name, Arity).

%!  extend_goal(+Closure, +Arguments, -Goal)
%   Goal is Closure with further arguments.
extend_goal(Closure, Arguments, Goal) :-
    (   var(Closure) -> Goal =.. [call, Closure|Arguments]
    ;   Closure = Module:Plain -> Goal = Module:Inner, extend_goal(Plain, Arguments, Inner)
    ;   '$extend'(Closure, Arguments, Goal)
    ).

%!  is_control_goal(@Goal)
%   Goal is a conjunction, a disjunction, a conditional or a negation.
is_control_goal(Goal) :- nonvar(Goal), '$control_parts'(Goal, _, _, _, _, _).

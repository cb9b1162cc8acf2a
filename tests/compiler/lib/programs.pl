% Random programs that end: a procedure calls only those with lower numbers.
%
% A program is a list of clauses for p(N, ...), in which N stands for the name, so that the same
% program can be defined under several names.
:- module(programs, [random_program/2, random_query/3]).

arity(N, Arity) :- Arity is 1 + N mod 4.

below(N, X) :- X is random(N).
one_of(List, X) :- length(List, N), below(N, I), nth0(I, List, X).

random_program(Count, Clauses) :-
    findall(Clause, ( between(1, Count, N), one_of([1,2,2,3,3,4,6], Size), between(1, Size, _),
                      random_clause(N, Clause) ),
            Clauses).

random_clause(N, (Head :- Body)) :-
    one_of([3,4,6,9], Count), length(Variables, Count),
    arity(N, Arity), length(Arguments, Arity),
    Head = p(N, Arguments),
    foldl(head_argument(Variables), Arguments, Variables, _),
    one_of([0,0,1,1,2,3,3], Opening),
    term_variables(Arguments, Own),
    opening(Opening, Own, Body, Rest),
    below(4, Length),
    goals(Length, 2, N, Variables, Rest).

% Most arguments of a head are distinct variables, as in real programs.
head_argument(Variables, Argument, Unused, Left) :-
    (   below(2, 0), Unused = [Argument|Left] -> true
    ;   one_of([0,1,1,2], Depth), term(Depth, Variables, Argument), Left = Unused
    ).

opening(0, _, Rest, Rest).
opening(1, _, (!, Rest), Rest).
opening(2, Variables, (Test, Rest), Rest) :- early_test(Variables, Test).
opening(3, Variables, (Test, !, Rest), Rest) :- early_test(Variables, Test).

early_test([], true).
early_test([X|Xs], Test) :- one_of([0,0,1,1,2], Kind), test(Kind, [X|Xs], Test).

constant(Term) :- one_of([0,1,2,0,1,2,a,b,[],[],1.5,"s",100000000000000000000], Term).

term(Depth, Variables, Term) :-
    (   Depth = 0 -> below(6, Kind) ; below(10, Kind) ),
    Lower is Depth - 1,
    (   Kind < 4 -> one_of(Variables, Term)
    ;   Kind < 6 -> constant(Term)
    ;   below(40, 0) -> numlist(1, 30, Term)
    ;   one_of([f(_,_), g(_), [_|_], [_|_]], Shape),
        Shape =.. [Name|Blanks], same_length(Blanks, Arguments),
        maplist(term(Lower, Variables), Arguments),
        Term =.. [Name|Arguments]
    ).

expression(Depth, Variables, Expression) :-
    (   Depth = 0 -> below(5, Kind) ; below(7, Kind) ),
    Lower is Depth - 1,
    (   Kind < 3 -> one_of(Variables, Expression)
    ;   Kind < 5 -> below(3, Expression)
    ;   one_of([A+B, A-B, A*B, max(A,B), -A, A mod 2], Expression),
        expression(Lower, Variables, A), expression(Lower, Variables, B)
    ).

test(0, Variables, Test) :-
    one_of([A<B, A=<B, A>B, A>=B, A=:=B, A=\=B], Test),
    one_of([0,0,0,1], Depth), expression(Depth, Variables, A), expression(Depth, Variables, B).
test(1, Variables, Test) :-
    one_of([var,nonvar,atom,integer,number,atomic,compound,callable,float], Name),
    one_of(Variables, X), Test =.. [Name, X].
test(2, Variables, Test) :-
    one_of([A==B, A\==B, A\=B], Test), one_of(Variables, A), term(1, Variables, B).

goals(0, _, _, _, true) :- !.
goals(1, Depth, N, Variables, Goal) :- !, goal(Depth, N, Variables, Goal).
goals(Length, Depth, N, Variables, (Goal, Goals)) :-
    goal(Depth, N, Variables, Goal),
    Fewer is Length - 1, goals(Fewer, Depth, N, Variables, Goals).

goal(Depth, N, Variables, Goal) :-
    Simple = [unify,unify,unify,call,call,call,type,same,sum,compare,cut,inspect,freeze,choice,
              domain],
    (   Depth > 0, below(3, 0) -> Kind = construct ; below(30, 0) -> Kind = fail
    ;   one_of(Simple, Kind)
    ),
    goal(Kind, Depth, N, Variables, Goal).

goal(unify, _, _, Variables, A = B) :-
    one_of([0,0,0,1], Depth), term(Depth, Variables, A), term(2, Variables, B).
goal(call, _, 1, Variables, same(A, B)) :- !, one_of(Variables, A), term(1, Variables, B).
goal(call, _, N, Variables, p(M, Arguments)) :-
    M is 1 + random(N - 1), arity(M, Arity), length(Arguments, Arity),
    maplist(term(1, Variables), Arguments).
goal(type, _, _, Variables, Test) :- test(1, Variables, Test).
goal(same, _, _, Variables, Test) :- test(2, Variables, Test).
goal(compare, _, _, Variables, Goal) :-
    one_of(Variables, X), test(0, [X], Test), one_of([(integer(X), Test), (digit(X), Test)], Goal).
goal(sum, _, _, Variables, (Guard, X is Expression)) :-
    one_of(Variables, X), one_of(Variables, Y), expression(2, [Y], Expression),
    one_of([integer(Y), digit(Y), Y = 1], Guard).
goal(cut, _, _, _, !).
goal(fail, _, _, _, fail).
goal(inspect, _, _, Variables, Goal) :-
    maplist(term(0, Variables), [A,B,C]),
    one_of([(compound(A), arg(1, A, B)), arg(A, f(B, 1), C), (nonvar(A), functor(A, B, C)),
            functor(A, g, 1), compare(A, 1, B), (atomic(A), A @< B),
            (atomic(A) -> (A @>= 1 -> B = 0 ; A @=< 0 -> B = 1 ; a @> A))],
           Goal).
goal(freeze, _, _, Variables, freeze(X, Goal)) :-
    maplist(one_of(Variables), [X,Y]), one_of([fail, Y = 1, digit(Y), var(Y)], Goal).
goal(domain, _, _, Variables, '$domain'(X, Values)) :-
    one_of([0,0,0,1], Depth), term(Depth, Variables, X), one_of([[0,1], [..(1,2),a], [2]], Values).
goal(choice, _, _, Variables, digit(X)) :- one_of(Variables, X).
goal(construct, Depth, N, Variables, Goal) :-
    Lower is Depth - 1,
    one_of([(A;B), (A;B;C), (A->B;C), (A->B;C), (T->B;C), (T->B;C), (T->A;U->B;C), ((T;U)->B;C),
            (K->B;C), (K;C), \+ K, (A->B), (A*->B;C), (A*->B), \+ A, \+ T, \+ \+ A],
           Goal),
    maplist(part(Lower, N, Variables), [A,B,C]),
    one_of(Variables, X), term(1, Variables, Key), K = (X = Key),
    one_of([1,2], Kind), test(Kind, Variables, T),
    one_of([0,1,2], Other), test(Other, Variables, U).

part(Depth, N, Variables, Goal) :- below(3, Length), goals(Length, Depth, N, Variables, Goal).

% A query may first give one of its variables a sleeping goal or a domain.
random_query(N, Before, p(N, Arguments)) :-
    arity(N, Arity), length(Arguments, Arity), length(Variables, 4),
    maplist(query_argument(Variables), Arguments),
    (   below(2, 0) -> one_of([freeze,freeze,domain], Kind), goal(Kind, 0, N, Variables, Before)
    ;   Before = true
    ).

query_argument(Variables, Argument) :-
    below(3, Kind),
    (   Kind = 0 -> below(3, Argument) ; Kind = 1 -> one_of(Variables, Argument)
    ;   term(2, Variables, Argument)
    ).

:- module(queue, [list_queue/2, queue_list/2, push/3, pop/3]).

list_queue(List, q(List, [])) :- must_be(list, List).
queue_list(q(Front, Back), List) :- reverse(Back, Tail), append(Front, Tail, List).
push(q(Front, Back), X, q(Front, [X|Back])).

pop(q([X|Front], Back), X, q(Front, Back)) :- !.
pop(q([], Back), X, q(Front, [])) :- reverse(Back, [X|Front]).

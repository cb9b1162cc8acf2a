% Workers give the answers and the optimum of one process, on random models.
:- ensure_loaded(lib/random).

case(constraints) :- check_workers(pure, 56, 62).
case(constraints_and_goals) :- check_workers(any, 1, 10).

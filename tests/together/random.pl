% Learning, workers, soft constraints, indexicals, rationals, tabling and the collectors in one search.
:- ensure_loaded(lib/trials).

case(optimized_engine) :- check_seeds(1, 7).
case(busy_engine) :- set_prolog_flag(engine, busy), check_seeds(9, 11).

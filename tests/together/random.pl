% Learning, workers, soft constraints, rationals, tabling and the collectors in one search.
:- ensure_loaded(lib/models).

case(optimized_engine) :- check_seeds(1, 10).
case(busy_engine) :- set_prolog_flag(engine, busy), check_seeds(11, 15).

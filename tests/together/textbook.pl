% The models of random.pl, with their own procedures compiled for the textbook engine.
:- set_prolog_flag(engine, textbook).
:- ensure_loaded(lib/models).

case(textbook_engine) :- check_seeds(16, 25).

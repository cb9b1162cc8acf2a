% The models of random.pl, with their own procedures compiled for the textbook engine.
:- set_prolog_flag(engine, textbook).
:- ensure_loaded(lib/trials).

case(textbook_engine) :- check_seeds(13, 15).

% The searches that learn, against plain search on random models. Every reason is checked.
:- include(lib/models).

case(pure_models) :- check_seeds(pure, 1, 120).
case(models_that_wake_goals) :- check_seeds(any, 1, 120).

heading(Title) :- format("~n~`=t ~w ~`=t~40|~n", [Title]).

line([Name, Count, Amount]) :- format("~w~t~18|~t~d~6+ ~`.t ~2f~16+~n", [Name, Count, Amount]).

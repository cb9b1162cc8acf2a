% Who keeps the zebra, and who drinks water?
:- use_module(library(clpfd)).

next_to(A, B) :- abs(A - B) #= 1.

houses(Names, Zebra, Water) :-
    Names = [english-English, spaniard-Spaniard, ukrainian-Ukrainian, norwegian-Norwegian,
             japanese-Japanese],
    pairs_values(Names, People),
    Groups = [People, [Red, Green, Ivory, Yellow, Blue], [Dog, Snails, Fox, Horse, Zebra],
              [Coffee, Tea, Milk, Juice, Water], [Chess, Go, Darts, Golf, Polo]],
    append(Groups, Vars),
    Vars ins 1..5,
    maplist(all_different, Groups),
    English #= Red, Spaniard #= Dog, Coffee #= Green, Ukrainian #= Tea, Green #= Ivory + 1,
    Chess #= Snails, Go #= Yellow, Milk #= 3, Norwegian #= 1, Golf #= Juice, Japanese #= Polo,
    next_to(Darts, Fox), next_to(Go, Horse), next_to(Norwegian, Blue),
    labeling([ffc], Vars).

main :-
    forall(houses(Names, Zebra, Water),
           ( memberchk(Z-Zebra, Names), memberchk(W-Water, Names), writeln(Z-W) )).

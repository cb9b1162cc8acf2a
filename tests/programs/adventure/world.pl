:- dynamic at/2, here/1.

here(hall).

at(lamp, hall).
at('brass key', cellar).

path(hall, down, cellar) :- at(lamp, bag).
path(cellar, up, hall).

% Pictures of a program's own: rectangles, circles, lines and text, as PDF, PostScript, EPS or SVG.
:- module(drawing, [draw/2, draw/3]).

%!  draw(+File, +Shapes)
%!  draw(+File, +Shapes, +Options)
%   Draws a list of shapes so that they fill a page, in the format that File's extension names.
%   A shape is rectangle(X, Y, Width, Height), circle(X, Y, Radius), line(X1, Y1, X2, Y2) or
%   text(X, Y, Text), in any unit, where Y grows downwards. It may have one more argument, a list of
%   fill(Colour), stroke(Colour), weight(Points), dashed, label(Text), size(Points), bold and
%   anchor(start), anchor(middle) or anchor(end). A colour is a name, '#RRGGBB', none, or any
%   integer, which picks one from a palette. The options are title(Text), subtitle(Text), size(Text)
%   and font(Text) as for a plot, and stretch(true) for a scale of its own in each direction.
draw(File, Shapes) :- draw(File, Shapes, []).

draw(File, Shapes, Options) :-
    must_be(text, File),
    must_be(list, Shapes),
    must_be(list, Options),
    maplist(page_option, Options, Settings),
    maplist(shape, Shapes, Plain),
    text_to_string(File, Name),
    append(Settings, Page),
    '$lisp'('fido::draw-shapes', [Name, Plain, Page], _).

page_option(Option, Setting) :-
    must_be(nonvar, Option),
    (   page_setting(Option, Found) -> Setting = Found ; domain_error(drawing_option, Option) ).

page_setting(title(Text), [title, String]) :- written(Text, String).
page_setting(subtitle(Text), [subtitle, String]) :- written(Text, String).
page_setting(size(Text), [size, String]) :- written(Text, String).
page_setting(font(Text), [font, String]) :- written(Text, String).
page_setting(stretch(Flag), Setting) :-
    must_be(boolean, Flag),
    (   Flag == true -> Setting = [stretch, true] ; Setting = [] ).

shape(Shape, [Kind, Numbers|Style]) :-
    must_be(nonvar, Shape),
    (   shape_parts(Shape, Kind, Expressions, Options) -> true ; domain_error(shape, Shape) ),
    maplist(coordinate, Expressions, Numbers),
    must_be(list, Options),
    maplist(style, Options, Parts),
    append(Parts, Style).

shape_parts(rectangle(X, Y, W, H), rectangle, [X, Y, W, H], []).
shape_parts(rectangle(X, Y, W, H, Options), rectangle, [X, Y, W, H], Options).
shape_parts(circle(X, Y, R), circle, [X, Y, R], []).
shape_parts(circle(X, Y, R, Options), circle, [X, Y, R], Options).
shape_parts(line(X1, Y1, X2, Y2), line, [X1, Y1, X2, Y2], []).
shape_parts(line(X1, Y1, X2, Y2, Options), line, [X1, Y1, X2, Y2], Options).
shape_parts(text(X, Y, Text), text, [X, Y], [label(Text)]).
shape_parts(text(X, Y, Text, Options), text, [X, Y], [label(Text)|Options]).

coordinate(Expression, Number) :-
    Number is float(Expression),
    (   abs(Number) < 1.0e30 -> true ; domain_error(coordinate, Number) ).

style(Option, Style) :-
    must_be(ground, Option),
    (   style_setting(Option, Found) -> Style = Found ; domain_error(shape_option, Option) ).

style_setting(fill(Colour), [fill, Value]) :- colour(Colour, Value).
style_setting(stroke(Colour), [stroke, Value]) :- colour(Colour, Value).
style_setting(weight(Points), [weight, Number]) :- points(Points, Number).
style_setting(size(Points), [size, Number]) :- points(Points, Number).
style_setting(label(Text), [label, String]) :- written(Text, String).
style_setting(anchor(Anchor), [anchor, Anchor]) :- memberchk(Anchor, [start, middle, end]).
style_setting(dashed, [dash, [5, 4]]).
style_setting(bold, [bold, true]).

points(Points, Number) :- Number is float(Points), Number > 0, Number =< 500.

written(Term, String) :- format(string(String), "~w", [Term]).

colour(Colour, Value) :-
    (   Colour == none
    ->  Value = []
    ;   integer(Colour)
    ->  Index is Colour mod 12,
        nth0(Index, [0x8DD3C7, 0xFDB462, 0x80B1D3, 0xFB8072, 0xB3DE69, 0xBEBADA, 0xFFED6F, 0xFCCDE5,
                     0xBC80BD, 0xD9D9D9, 0xD8B48C, 0xCCEBC5], Value)
    ;   named_colour(Colour, Value)
    ->  true
    ;   atomic(Colour), atom_concat(#, Digits, Colour), atom_length(Digits, 6),
        atom_concat('0x', Digits, Hexadecimal), atom_number(Hexadecimal, Value)
    ->  true
    ;   domain_error(colour, Colour)
    ).

named_colour(black, 0x000000).
named_colour(white, 0xFFFFFF).
named_colour(grey, 0xAAAAAA).
named_colour(gray, 0xAAAAAA).
named_colour(red, 0xE02424).
named_colour(green, 0x1FA83C).
named_colour(blue, 0x2457E6).
named_colour(yellow, 0xFFDD1F).
named_colour(orange, 0xF58E1F).
named_colour(purple, 0x9467BD).
named_colour(brown, 0x8C564B).
named_colour(pink, 0xF7A8CF).

% library(drawing).

drawn(Shapes, Options, Text) :-
    tmp_file(drawing, Stem),
    atom_concat(Stem, '.svg', File),
    draw(File, Shapes, Options),
    read_file_to_string(File, Text, []),
    delete_file(File).

shows(Shapes, Options, Parts) :-
    drawn(Shapes, Options, Text),
    forall(member(Part, Parts), sub_string(Text, _, _, _, Part)).

refuses(Shapes, Options, Formal) :-
    catch(( drawn(Shapes, Options, _), fail ), error(Found, _), subsumes_term(Formal, Found)).

case(fills_the_width) :-
    shows([rectangle(0, 0, 10, 1)], [], ["x=\"36\" y=\"259\" width=\"770\" height=\"77\""]).
case(any_unit) :-
    drawn([rectangle(0, 0, 10, 1)], [], Text),
    drawn([rectangle(-5.0e9, 7, 10^10, 10^9)], [], Text).
case(stretches) :-
    shows([rectangle(0, 0, 10, 1)], [stretch(true)], ["width=\"770\" height=\"523\""]).
case(y_grows_downwards) :- shows([line(0, 0, 0, 1)], [], ["points=\"421,36 421,559 \""]).
case(colours) :-
    shows([rectangle(0, 0, 1, 1, [fill(red), stroke('#0A0b0C')]), circle(2, 0, 1, [fill(13)])], [],
          ["fill=\"#E02424\" stroke=\"#0A0B0C\"", "<circle", "fill=\"#FDB462\""]).
case(text_stays_text) :-
    shows([text(0, 0, '<b>&'), rectangle(0, 0, 1, 1, [label(job(1))])], [title("é")],
          [">&#60;b&#62;&#38;</text>", ">job(1)</text>", ">&#233;</text>"]).
case(nothing) :- shows([], [], ["</svg>"]).
case(a_point) :- shows([rectangle(1, 1, 0, 0, [label(a)])], [stretch(true)], ["<rect x=\"421\""]).
case(unknown_shape) :- refuses([star(1)], [], domain_error(shape, star(1))).
case(unknown_colour) :-
    refuses([line(0, 0, 1, 1, [stroke(mauve)])], [], domain_error(colour, mauve)).
case(unknown_style) :- refuses([line(0, 0, 1, 1, [wavy])], [], domain_error(shape_option, wavy)).
case(unknown_option) :- refuses([], [paper(a3)], domain_error(drawing_option, _)).
case(unbound) :- refuses([rectangle(_, 0, 1, 1)], [], instantiation_error).
case(unknown_format) :-
    catch(( draw('x.png', []), fail ), error(lisp_error(_, Text), _),
          sub_string(Text, _, _, _, ".svg")).

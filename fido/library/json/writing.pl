% Writing. A term is first laid out, so nothing is written of one that is no JSON. A layout is
% Width-Text, Width-member(Name, Layout) or Width-group(Open, Layouts, Close), on one line.

%!  json_write(+Stream, +Term)
%!  json_write(+Stream, +Term, +Options)
%   Writes Term as JSON. What is wider than width(72) is broken into lines, indented by step(2);
%   width(0) keeps to one line. true(Term), false(Term) and null(Term) name the constants.
json_write(Out, Term) :- json_write(Out, Term, []).

json_write(Out, Term, Options) :-
    option(width(Width), Options, 72),
    option(step(Step), Options, 2),
    maplist(must_be(nonneg), [Width, Step]),
    whole_layout(Term, Options, Layout),
    put_layout(Layout, page(Out, Width, Step), 0, 0).

whole_layout(Term, Options, Layout) :-
    must_be(acyclic, Term),
    constants(Options, Constants),
    layout(Constants, Term, Layout).

layout(Constants, Term, Layout) :-
    (   var(Term)
    ->  instantiation_error(Term)
    ;   arg(Place, Constants, Constant), Constant == Term
    ->  arg(Place, words(true, false, null), Word), leaf(Word, Layout)
    ;   is_list(Term)
    ->  maplist(layout(Constants), Term, Parts), group('[', Parts, ']', Layout)
    ;   Term = json(Pairs), is_list(Pairs)
    ->  maplist(member_layout(Constants), Pairs, Parts), group('{', Parts, '}', Layout)
    ;   integer(Term)
    ->  leaf(Term, Layout)
    ;   number(Term), Float is float(Term), abs(Float) < inf
    ->  leaf(Float, Layout)
    ;   ( atom(Term) ; string(Term) )
    ->  quoted(Term, Text), leaf(Text, Layout)
    ;   type_error(json_term, Term)
    ).

leaf(Text, Width-Text) :- atom_length(Text, Width).

group(Open, Parts, Close, Width-group(Open, Parts, Close)) :- foldl(add_width, Parts, 0, Width).

add_width(Own-_, Before, After) :- After is Before + Own + 2.

member_layout(Constants, Pair, Width-member(Key, Layout)) :-
    (   nonvar(Pair), ( Pair = (Name=Value) ; Pair = Name-Value ; Pair =.. [Name, Value] ),
        atomic(Name)
    ->  quoted(Name, Key),
        layout(Constants, Value, Layout),
        Layout = Own-_,
        string_length(Key, Length),
        Width is Length + 2 + Own
    ;   must_be(nonvar, Pair), type_error(pair, Pair)
    ).

quoted(Text, Quoted) :-
    atom_codes(Text, Codes),
    foldl(spell, Codes, Spelt, `"`),
    string_codes(Quoted, [0'"|Spelt]).

spell(Code, Codes, Rest) :-
    (   escape(Letter, Code) -> Codes = [0'\\, Letter|Rest]
    ;   Code < 32 -> format(codes(Codes, Rest), "\\u~|~`0t~16r~4+", [Code])
    ;   Codes = [Code|Rest]
    ).

% Used is how much of the line is taken, beyond the Indent.
put_layout(Width-Shape, Page, Indent, Used) :-
    Page = page(Out, Limit, Step),
    (   Shape = member(Key, Layout)
    ->  format(Out, "~w: ", [Key]),
        string_length(Key, Length),
        Taken is Length + 2,
        put_layout(Layout, Page, Indent, Taken)
    ;   Shape = group(Open, Parts, Close)
    ->  write(Out, Open),
        (   ( Limit == 0 ; Parts == [] ; Indent + Used + Width =< Limit )
        ->  foldl(put_beside(page(Out, 0, 0)), Parts, '', _)
        ;   Deeper is min(Indent + Step, Limit),
            foldl(put_below(Page, Deeper), Parts, '', _),
            format(Out, "~n~*c", [Indent, 32])
        ),
        write(Out, Close)
    ;   write(Out, Shape)
    ).

put_beside(Page, Layout, Separator, ', ') :-
    arg(1, Page, Out),
    write(Out, Separator),
    put_layout(Layout, Page, 0, 0).

put_below(Page, Indent, Layout, Separator, ',') :-
    arg(1, Page, Out),
    format(Out, "~w~n~*c", [Separator, Indent, 32]),
    put_layout(Layout, Page, Indent, 0).

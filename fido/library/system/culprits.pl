% From the place of a clause to the place of the word in it that an error is about.
%
% A clause knows only where it starts, so its text is read again. The word counts only if it stands
% there just once, outside quotes and comments. Each search is a pass over the file, so only the
% first errors of a load get one.

'$culprit_place'(error(existence_error(Kind, Culprit), _), place(File, Line, Column), Place) :-
    '$culprit_word'(Kind, Culprit, Word),
    '$few_errors',
    atom_codes(Word, Codes),
    catch(setup_call_cleanup('$open_source'(File, Stream),
                             '$clause_words'(Stream, Line, Column, Words), close(Stream)),
          error(_, _), fail),
    findall(place(File, Row, Start), '$member'(word(Codes, Row, Start), Words), [Place]).

'$culprit_word'(procedure, Procedure, Name) :-
    '$strip_module'(Procedure, user, _, Name/_),
    atom(Name).
'$culprit_word'(library, Name, Name) :- atom(Name).
'$culprit_word'(source_sink, Name, Name) :- atom(Name).

'$clause_words'(Stream, Line, Column, Words) :-
    repeat,
    (   line_count(Stream, Row), Row < Line -> skip(Stream, 0'\n), at_end_of_stream(Stream)
    ;   line_position(Stream, Offset), Offset + 1 < Column -> get_code(Stream, -1)
    ;   true
    ),
    !,
    '$scan_words'(Stream, Words).

'$scan_words'(Stream, Words) :-
    line_count(Stream, Line),
    line_position(Stream, Offset),
    get_code(Stream, Code),
    peek_code(Stream, Next),
    (   ( Next == -1, \+ '$is_word_code'(Code) ; Code == 0'., code_type(Next, space) )
    ->  Words = []
    ;   '$is_word_code'(Code)
    ->  '$rest_of_word'(Stream, Codes),
        Column is Offset + 1,
        Words = [word([Code|Codes], Line, Column)|More],
        (   [Code|Codes] == `0`, Next == 0'\' -> read_string(Stream, 2, _) ; true ),
        '$scan_words'(Stream, More)
    ;   '$skip_after'(Code, Next, Stream),
        '$scan_words'(Stream, Words)
    ).

'$is_word_code'(Code) :- Code >= 0, code_type(Code, csym).

'$rest_of_word'(Stream, Codes) :-
    (   peek_code(Stream, Code), '$is_word_code'(Code)
    ->  get_code(Stream, _), Codes = [Code|Rest], '$rest_of_word'(Stream, Rest)
    ;   Codes = []
    ).

% Skips a comment, a quoted text, or a full stop that belongs to a symbol such as =..
'$skip_after'(Code, Next, Stream) :-
    (   Code == 0'% -> skip(Stream, 0'\n)
    ;   Code == 0'/, Next == 0'* -> get_code(Stream, _), '$skip_comment'(Stream)
    ;   memberchk(Code, `'"\``) -> '$skip_quoted'(Stream, Code)
    ;   memberchk(Code, `=.`), Next == 0'. -> get_code(Stream, _), '$skip_dots'(Stream)
    ;   true
    ).

'$skip_comment'(Stream) :-
    skip(Stream, 0'*),
    (   peek_code(Stream, Next), memberchk(Next, [0'/, -1]) -> get_code(Stream, _)
    ;   '$skip_comment'(Stream)
    ).

'$skip_quoted'(Stream, Quote) :-
    get_code(Stream, Code),
    (   ( Code == Quote ; Code == -1 ) -> true
    ;   ( Code == 0'\\ -> get_code(Stream, _) ; true ), '$skip_quoted'(Stream, Quote)
    ).

'$skip_dots'(Stream) :- ( peek_code(Stream, 0'.) -> get_code(Stream, _) ; true ).

% labeling/2 knows a variable only by its number. If the clause labels just once, it has the name.
'$labeling_culprit'(error(instantiation_error, Context), place(File, First, Column),
                    error(instantiation_error, context(labeling/2, Clearer)), Place) :-
    subsumes_term(context(labeling/2, _), Context),
    arg(2, Context, Remark),
    atom(Remark),
    atomic_list_concat([variable, Digits, of, the, list|Fault], ' ', Remark),
    atom_number(Digits, Number),
    (   '$was_loaded'(File) -> Source = place(File, First, Column)
    ;   '$source_text'(File, Query), Source = text(Query)
    ),
    catch('$source_clause'(Source, Body, Names, Lines), error(_, _), fail),
    findall(List-Names, ( sub_term(Goal, Body), nonvar(Goal), '$labels'(Goal, List) ),
            [Vars-Known]),
    (   var(Vars) -> Variable = Vars, Words = [variable, Number, of, Name|Fault]
    ;   is_list(Vars), nth1(Number, Vars, Variable), Words = [Name|Fault]
    ),
    '$member'(Name = Named, Known), Named == Variable,
    atomic_list_concat(Words, ' ', Clearer),
    (   '$member'(Line-Text, Lines), '$member'(Word, ["labeling(", "label("]),
        sub_string(Text, Before, _, _, Word)
    ->  Start is Before + 1, Place = place(File, Line, Start)
    ;   Place = place(File, First, Column)
    ).

'$labels'(label(Vars), Vars).
'$labels'(labeling(_, Vars), Vars).

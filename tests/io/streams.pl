% Streams on files, and the built-ins on files.

with_file(File, Goal) :- setup_call_cleanup(tmp_file(test, File), once(Goal), delete_file(File)).

save(File, Options, Text) :-
    setup_call_cleanup(open(File, write, Out, Options), format(Out, "~s", [Text]), close(Out)).

reading(File, Options, In, Goal) :-
    setup_call_cleanup(open(File, read, In, Options), once(Goal), close(In)).

contents(File, Options, Text) :- reading(File, Options, In, read_string(In, _, Text)).

saved_as(Options, Text, Bytes) :-
    with_file(F, ( save(F, Options, Text), contents(F, [type(binary)], Raw),
                   contents(F, [], Back) )),
    string_codes(Raw, Bytes),
    Back == Text.

case(utf8) :- saved_as([], "é", [0xC3, 0xA9]).
case(utf8_with_mark) :- saved_as([bom(true)], "a", [0xEF, 0xBB, 0xBF, 0'a]).
case(latin_1) :- saved_as([encoding(iso_latin_1)], "éa", [0xE9, 0'a]).
case(utf16) :- saved_as([encoding(utf16le), bom(true)], "😀", [0xFF, 0xFE, 0x3D, 0xD8, 0, 0xDE]).
case(dos_lines) :- saved_as([newline(dos)], "a\n", `a\r\n`).
case(posix_lines_are_kept) :-
    with_file(F, ( save(F, [], "a\r\n"), contents(F, [newline(posix)], "a\r\n") )).
case(character_outside_encoding) :-
    with_file(F, throws(save(F, [encoding(ascii)], "é"), representation_error(encoding))).
case(character_across_buffers) :-
    format(string(Text), "a~40000c", [0'é]),
    with_file(F, ( save(F, [], Text), contents(F, [], Text) )).
case(bytes) :-
    with_file(F, ( open(F, write, Out, [type(binary)]),
                   put_byte(Out, 255), put_byte(Out, 13), close(Out),
                   reading(F, [type(binary)], In,
                           ( peek_byte(In, 255), get_byte(In, 255),
                             get_byte(In, 13), get_byte(In, -1) )) )).
case(no_bytes_from_text) :-
    throws(get_byte(user_input, _), permission_error(input, text_stream, _)).
case(append_and_update) :-
    with_file(F, ( save(F, [], "abc"),
                   forall(member(Mode, [append, update]),
                          ( open(F, Mode, S), write(S, x), close(S) )),
                   contents(F, [], "xbcx") )).
case(bad_option_keeps_the_file) :-
    with_file(F, ( save(F, [], "kept"),
                   throws(open(F, write, _, [encoding(none)]), domain_error(encoding, none)),
                   throws(open(F, write, _, [alias(user_error)]), permission_error(open, _, _)),
                   contents(F, [], "kept") )).
case(past_the_end) :-
    with_file(F, ( save(F, [], "a"),
                   reading(F, [eof_action(error)], In,
                           ( stream_property(In, end_of_stream(not)), get_char(In, a),
                             stream_property(In, end_of_stream(at)), get_char(In, end_of_file),
                             stream_property(In, end_of_stream(past)),
                             throws(get_char(In, _),
                                    permission_error(input, past_end_of_stream, _)) )) )).
case(reposition) :-
    with_file(F, ( save(F, [encoding(utf16be), bom(true)], "a.\nb.\n"),
                   reading(F, [], In, ( stream_property(In, position(Start)), read(In, a),
                                        stream_property(In, position(Second)), read(In, b),
                                        set_stream_position(In, Second), line_count(In, 1),
                                        read(In, b),
                                        set_stream_position(In, Start), read(In, a) )) )).
case(seek) :-
    with_file(F, ( save(F, [], "abcd"),
                   reading(F, [], In, ( seek(In, -1, eof, 3), get_char(In, d),
                                        seek(In, -3, current, 1), get_char(In, b) )) )).
case(alias_ends_with_its_stream) :-
    with_file(F, ( open(F, write, Out, [alias(log)]), write(log, a), stream_property(S, alias(log)),
                   S == Out, close(log), throws(write(log, a), existence_error(stream, log)),
                   throws(close(Out), existence_error(stream, _)) )).
case(property_is_deterministic) :- deterministic(stream_property(_, alias(user_error))).
case(edinburgh_style) :-
    with_file(F, ( prints(( tell(F), write('a. '), tell(F), write('b.'), told, write(back) ),
                          "back"),
                   see(F), read(a), see(F), read(b), seen, seeing(user) )).
case(output_is_restored) :-
    prints(( catch(with_output_to(atom(_), throw(ball)), ball, true), write(a) ), "a").
case(copy) :-
    open_string("é\n", In), prints(copy_stream_data(In, current_output), "é\n"), close(In).
case(full_disk) :-
    open('/dev/full', write, Out), write(Out, a), throws(close(Out), io_error(write, _)),
    \+ is_stream(Out).
case(forced_close) :-
    open('/dev/full', write, Out), write(Out, a), close(Out, [force(true)]).
case(directory_is_no_file) :- throws(open('.', read, _), permission_error(open, source_sink, _)).
case(zero_in_name) :- throws(exists_file('a\0\b'), domain_error(file_name, _)).
case(directories) :-
    tmp_file(test, Folder), make_directory(Folder),
    maplist(directory_file_path(Folder), ['a.pl', 'é b.pl', '*.pl'], [Old, New, Pattern]),
    access_file(Old, write), \+ access_file(Old, read),
    save(Old, [], "abc"), rename_file(Old, New), size_file(New, 3),
    expand_file_name(Pattern, [New]),
    directory_files(Folder, Names), msort(Names, ['.', '..', 'é b.pl']),
    working_directory(Before, Folder), same_file('é b.pl', New), working_directory(_, Before),
    throws(delete_directory(Folder), permission_error(delete, directory, Folder)),
    delete_file(New), delete_directory(Folder), \+ exists_directory(Folder).
case(temporary_stream) :-
    tmp_file_stream(text, F, Out), write(Out, a), close(Out), contents(F, [], "a"), delete_file(F).
case(shell) :- shell(true), \+ shell(false), shell('exit 3', 3).
case(prompt) :- prompt(Old, '> '), prompt(New, Old), New == '> '.

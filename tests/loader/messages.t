# What loading says about a program's faults, and the exit status that follows.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use Test::More;

chdir scratch_folder() or die $!;

sub says {
    my ($name, $source, $goal, $messages, $status) = @_;
    scratch_file('a.pl', $source);
    my ($out, $err, $code) = fido(['a.pl', $goal ? ('-g', $goal) : ()]);
    is "$out$err$code", "$messages$status", $name;
}

says 'all errors show, and no goal runs', "a(1 2).\nok.\nb :- c d.\n", 'write(ran)', <<'END', 2;
a.pl:1:5: syntax error: an operator or a comma is missing before this
    a(1 2).
        ^
a.pl:3:8: syntax error: an operator, a comma or a full stop is missing before this
    b :- c d.
           ^
END

says 'an operator needs its library', "a(X) :- X#=1.\n:- chr_constraint b/1.\n", 'true', <<'END', 2;
a.pl:1:10: syntax error: an operator, a comma or a full stop is missing before this
    a(X) :- X#=1.
             ^
note: #= is an operator after :- use_module(library(clpfd)).
a.pl:2:19: syntax error: an operator, a comma or a full stop is missing before this
    :- chr_constraint b/1.
                      ^
note: chr_constraint is an operator after :- use_module(library(chr)).
END

says 'an unknown procedure is found within its clause',
    qq{go :- X =.. [a], % lenght\n\tY = "lenght", /* lenght */ Z = 0'",\n\tlenght([Y, Z], X).\n},
    'go', <<'END', 2;
a.pl:3:9: unknown procedure lenght/2; did you mean length/2?
            lenght([Y, Z], X).
            ^
END

says 'another arity', "p(1).\n", 'p(1, 2)', <<'END', 2;
-g:1:1: unknown procedure p/2; did you mean p/1?
    p(1, 2)
    ^
END

says 'a private procedure', ":- module(m, []).\nr.\n", 'r', <<'END', 2;
-g:1:1: unknown procedure r/0; m:r/0 exists, but is not imported here
    r
    ^
END

says 'missing files', ":- use_module(gone).\n:- use_module(library(nope)).\n", 'true', <<'END', 2;
a.pl:1:15: no such file: gone
    :- use_module(gone).
                  ^
a.pl:2:23: there is no library(nope)
    :- use_module(library(nope)).
                          ^
END

says 'warnings leave the status alone', "a(X, _Y).\nb.\na(1, 2).\n:- fail.\n", 'true', <<'END', 0;
a.pl:1:1: warning: singleton variable X
a.pl:3:1: warning: the clauses of a/2 are not together (the first is at a.pl:1)
a.pl:4:1: warning: the directive failed: fail
END

says 'warnings can be turned off',
    ":- style_check(-singleton).\n:- discontiguous a/1.\na(X).\nb.\na(1).\n", 'true', '', 0;

says 'an unsupported directive is named', ":- coinductive(f/1).\n", 'true', <<'END', 2;
a.pl:1:1: the directive coinductive/1 is not supported
    :- coinductive(f/1).
    ^
END

says 'the standard is not redefined', "write(x).\n", 'true', <<'END', 2;
a.pl:1:1: no permission to modify static procedure write/1
    write(x).
    ^
END

says 'an export without a definition', ":- module(m, [q/0]).\n", 'true', <<'END', 2;
a.pl:1:1: module m exports q/0, but does not define it
    :- module(m, [q/0]).
    ^
END

says 'a file that includes itself', ":- include(a).\n", 'true', <<'END', 2;
a.pl:1:1: a.pl includes itself
    :- include(a).
    ^
END

says 'an open condition', ":- if(true).\n", 'true', <<'END', 2;
a.pl:1:1: if without an endif
    :- if(true).
    ^
END

says 'the order of initialization',
    ":- initialization(write(c)).\n:- write(a).\n:- initialization(write(b), now).\n"
    . ":- at_halt(write(e)).\n", 'write(d)', 'abcde', 0;

says 'a main goal that fails', ":- initialization(fail, main).\n", undef,
    "a.pl:1:1: warning: the program failed: fail\n", 1;

says 'a main goal that halts',
    ":- at_halt(write(end)).\n:- initialization(halt(3), main).\n", undef, 'end', 3;

says 'a broken assertion', "p(1).\ngo :- assertion(p(2)), true.\n", 'go', <<'END', 2;
a.pl:2:1: assertion failed: p(2)
    go :- assertion(p(2)), true.
    ^
END

says 'debugging topics',
    "go :- debug(t, 'a', []), debug(t), debug(t, '~w', [b]).\n", 'go', "% b\n", 0;

says 'unit tests that fail',
    ":- begin_tests(u).\ntest(x, X == 1) :- X = 2.\ntest(y) :- true.\n:- end_tests(u).\n",
    'run_tests', <<'END', 1;
a.pl:2:1: test x gave a wrong answer: 2==1 is false
    test(x, X == 1) :- X = 2.
    ^
% tests: 1 passed, 1 failed, 0 blocked
END

my ($out, $err, $status) = fido(['-g', 'time(between(1, 2, _)), fail']);
like $err, qr/\A(% [\d.]+ CPU in [\d.]+ seconds\n){2}\z/, 'time/1 reports each solution';

($out) = fido(['-g', '[user], a(X), read(Y), print(X-Y)'], "a(1).\nend_of_file.\nb.\n");
is $out, '1-b', 'clauses from standard input';

scratch_file('chr.pl',
    ":- use_module(library(chr)).\n:- chr_constraint a/1, b/0.\na(X), a(X) <=> b.\n");
($out) = fido(['chr.pl', '-q', 'a(1), a(1), a(X), dif(X, 2)']);
is $out, "% conditional on\ndif(X, 2),\nb,\na(X).\n", 'an answer shows the store';

done_testing;

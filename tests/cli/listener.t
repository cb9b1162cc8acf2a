# The listener, from a pipe.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use Test::More;

sub session {
    my ($name, $input, $output, $messages) = @_;
    my ($out, $err, $status) = fido([], $input);
    subtest $name => sub {
        ref $output ? like $out, $output : is $out, $output;
        like $err, $messages // qr/\A\z/;
        is $status, 0;
    };
}

session 'Lisp forms', "(+ 1\n 2) (values :a \"b\")\n; a comment\n(list * +)", qq{3\n:A\n"b"\n(:A (VALUES :A "b"))\n};
session 'one answer at a time', "?- member(X, [1,2,3]).\n;\n?- between(1, inf, Y).\n?- fail.\n",
    "X = 1 ;\nX = 2.\nY = 1.\nfalse.\n";
session 'all answers', "?- member(X, [1,2,3]), X < 3.\n;a\n", "X = 1 ;\nX = 2 ;\nfalse.\n";
session 'where a query ends', qq{?- X = 'a. b', % c. d\n Y = 0'., /* e. */\n Z =.. [f], V = 0''', W = "\\". ". ?- true.\n?- U = 1.5},
    qq{X = 'a. b',\nY = 46,\nZ = f,\nV = 39,\nW = "\\". ".\ntrue.\nU = 1.5.\n};
session 'output before an answer', "?- write(hello).\n", "hello\ntrue.\n";
session 'a query reads on', "?- read(X).\nfoo.\n?- Y = 1.\n", "X = foo.\nY = 1.\n";
session 'domains and constraints', "?- forward(X:{1..3} =\\= Y:{1..3}).\n", qr/1\.\.3.*conditional/s;
session 'help', "help\nhelp atom_length\n?- help(succ/2).\n", qr/a query.*atom_length\(.*succ\(/s;

my $file = scratch_file('colours.fido', "colour(red).\n");
session 'consulting and listing', qq{?- ['$file'].\n(consult "$file")\n(listing "colour/1")\n?- colour(X).\n},
    qr/^true.\nT\n\(defprocedure colour\/1.*X = red.\n\z/s;

my %mishaps = (
    '(car 1)'                     => qr/^error: .*CAR/s,
    '(nonsense)'                  => qr/NONSENSE/,
    ')  #<'                       => qr/syntax error/,
    '(throw :nowhere 1)'          => qr/NOWHERE/,
    '(labels ((f () (1+ (f)))) (f))' => qr/stack is full/,
    '?- atom_lenght(a, _).'       => qr{atom_lenght/2.*atom_length/2}s,
    '?- foo(.'                    => qr/yntax error/,
    q{?- X = 'open.}              => qr/yntax error/,
    '?- throw(ball).'             => qr/ball/,
    '(abort)'                     => qr//,
);
session "after $_", "?- assertz(kept).\n$_\n$_\n?- kept.\n", "true.\ntrue.\n", $mishaps{$_} for sort keys %mishaps;
session 'an unfinished form', '(list 1', '', qr/ends inside/;

is + (fido([], "?- halt(3).\n(princ 1)\n"))[2], 3, 'halt';
is_deeply [(fido([scratch_file('bad.pl', "p(.\n")], "?- true.\n"))[0, 2]], ['', 2], 'no query runs after a bad file';
for my $entry ('?- true.', '1') {
    my (undef, undef, $status) = run_command(['sh', '-c', q{yes "$1" | "$0" > /dev/full}, fido_path(), $entry]);
    is $status, 2, "it ends when the output of $entry is lost";
}

done_testing;

# The listener on a terminal, which script(1) provides.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use IPC::Open2 qw(open2);
use Test::More;

my $history = scratch_folder() . '/history';
local @ENV{qw(TERM FIDO_HISTORY SHELL EDITRC)} = ('xterm', $history, '/bin/sh', '/dev/null');
my ($screen, $keyboard, $pid, $unread);

sub wait_for {
    my ($pattern) = @_;
    local $SIG{ALRM} = sub { kill 'KILL', $pid; BAIL_OUT("waited for $pattern, and saw: $unread") };
    alarm 60;
    until ($unread =~ s/\A.*?$pattern//s) {
        sysread $screen, my $more, 4096 or BAIL_OUT("the listener ended with: $unread");
        $unread .= $more;
    }
    alarm 0;
    return 1;
}

sub start {
    $unread = '';
    $pid    = open2($screen, $keyboard, 'script', '-qec', "exec '" . fido_path() . "'", '/dev/null');
    wait_for(qr/fido> /);
}

# The pause lets the listener set the terminal's mode, which it does just after it has written.
sub types {
    my ($keys, $pattern, $name) = @_;
    select undef, undef, undef, 0.1;
    syswrite $keyboard, $keys;
    ok wait_for($pattern), $name;
}

sub finish {
    select undef, undef, undef, 0.1;
    syswrite $keyboard, "\cD";
    waitpid $pid, 0;
    is $?, 0, 'Ctrl-D leaves';
}

start();
types "(+ 1\r",                       qr/\| /,                     'a form goes on';
types "41)\r",                        qr/42.*fido> /s,             'and is evaluated';
types "?- member(X, [a,b,c]).\r",     qr/X = a/,                   'a first answer';
types ';',                            qr/ ;\s+X = b/,              '; gives the next';
types "\r",                           qr/\..*fido> /s,             'Enter stops';
types "?- atom_len\t(été, N).\r",     qr/N = 3.*fido> /s,          'Tab completes';
types "(defp\t",                      qr/defpackage.*defpredicate.*fido> /s, 'or shows the choices';
types "\cC",                          qr/Interrupted.*fido> /s,    'Ctrl-C at the prompt';
for my $round (1, 2) {
    types "(progn (print (* 6 8)) (terpri) (loop))\r", qr/48/,       'a loop in Lisp';
    types "\cC",                      qr/Interrupted.*fido> /s,    'is interrupted';
    types "?- X is 7 * 7, print(X), nl, catch((repeat, fail), _, true).\r", qr/49/, 'a loop in a query';
    types "\cC",                      qr/Interrupted.*fido> /s,    'is interrupted';
}
types "?- lisp('(lambda () (print (* 5 11)) (terpri) (loop))', []).\r", qr/55/, 'a loop in Lisp in a query';
types "\cC",                          qr/Interrupted.*fido> /s,    'is interrupted';
types "?- X is 9 * 9, print(X), nl, read(_).\r", qr/81/,           'a query that reads';
types "\cC",                          qr/Interrupted.*fido> /s,    'is interrupted';
types "(* 11 11)\r",                  qr/121.*fido> /s,            'the listener lives on';
finish();

start();
types "\e[A\r", qr/121.*fido> /s, 'history lasts';
finish();

start();
types("step repeat, fail.\n", qr/step> /, 'the stepper starts');
for my $time (1 .. 3) {
    types("continue\n", qr/continue/, '... runs a loop');
    types("\cC", qr/Interrupted\..*step> /s, '... and stays when that is interrupted');
}
types("quit\n", qr/fido> /, '... until quit');
finish();

done_testing;

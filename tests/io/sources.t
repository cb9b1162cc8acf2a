# Source files as people save them, input past the limits, and output that cannot be written.
use strict;
use warnings;
use utf8;
use lib 'tests/lib';
use Encode qw(encode);
use Fido;
use Test::More;

my $source = "% café\nname('é',\n\t\"ï\\\n\").\nmain :- name(A, B), atom_codes(A, C), "
  . "string_codes(B, D), print(C-D).\n";
my %forms = (
    'UTF-8'                => encode('UTF-8',    $source),
    'a byte-order mark'    => encode('UTF-8',    "\x{FEFF}$source"),
    'UTF-16, little'       => encode('UTF-16LE', "\x{FEFF}$source" =~ s/\n/\r\n/gr),
    'UTF-16, big'          => encode('UTF-16BE', "\x{FEFF}$source"),
    'UTF-16 with no mark'  => encode('UTF-16LE', $source),
    'Latin-1'              => encode('latin1',   $source),
    'Latin-1 far down'     => encode('latin1',   "% plain\n" x 10_000 . $source),
    'CRLF'                 => encode('UTF-8',    $source =~ s/\n/\r\n/gr),
    'CR'                   => encode('UTF-8',    $source =~ s/\n/\r/gr),
    'no final newline'     => encode('UTF-8',    $source =~ s/\n\z//r),
    'a #! line'            => encode('UTF-8',    "#!/usr/bin/env fido\n$source"),
    'a mark and a #! line' => encode('UTF-8',    "\x{FEFF}#!/usr/bin/env fido\n$source"),
    'a final Ctrl-Z'       => encode('UTF-8',    "$source\x1A"),
);
for my $form (sort keys %forms) {
    my $file = scratch_file(encode('UTF-8', 'my café/a b.pl'), $forms{$form});
    is_deeply [fido([$file, '-g', 'main'])], ['[233]-[239]', '', 0], $form;
}

for (['A.LISP', '(princ 7)', qw(-g true)], ['A.WAM', "p/1: get_constant 7, A1\nproceed\n", '-g', 'p(X), write(X)'],
    ['A.FZN', 'var 7..7: x :: output_var; solve satisfy;'], ['A.FZN', 'var 7..7: x :: output_var; solve satisfy;', '--workers=1'])
{
    my ($name, $text, @options) = @$_;
    like join(' ', fido([scratch_file($name, $text), @options])), qr/^(x = )?7\D* 0$/, "an ending in capitals: $name @options";
}

sub refused {
    my ($name, $bytes, $message) = @_;
    my ($output, $errors, $status) = fido([scratch_file('bad.pl', $bytes), '-g', 'write(ran)']);
    like "$status$output $errors", qr/^2 .*$message/s, $name;
}
refused 'the place of an error', encode('UTF-16', "a.\r\n'é' b.\r\n"),
  qr/bad\.pl:2:5: syntax error/;
like join(' ', fido([scratch_file('bad.wam', "(list 1))\n"), '-g', 'true'])),
  qr/bad\.wam:1:9: syntax error: Unmatched right parenthesis/, "a stray bracket, without ECL's streams";
refused 'errors after a missing quote', "a('x).\nb c.\n", qr/:1:3: .*:2:3: /s;
refused 'nesting past the limit', 't(' . '[' x 2e6 . ']' x 2e6 . ").\n", qr/limit of 1000000/;
refused 'a binary file', join('', map { chr($_ * 7 % 256) } 1 .. 5000), qr/binary file/;

my $list = scratch_file('list.pl', 'long([' . join(',', 1 .. 200_000) . "]).\n");
is_deeply [fido([$list, '-g', 'long(L), length(L, N), print(N)'])], [200_000, '', 0], 'a long list';

is_deeply [fido(['-g', 'read(X), read(Y), print(X-Y)'], "\xEF\xBB\xBFa.\r\n")],
  ['a-end_of_file', '', 0], 'standard input';

sub in_shell { return run_command(['sh', '-c', $_[0], fido_path()]) }
my (undef, $errors, $status) = in_shell('"$0" -g "write(a)" > /dev/full');
like "$status $errors", qr/^2 .*No space left/, 'a full disk';
(undef, $errors) =
  in_shell('{ "$0" -g "repeat, writeln(a), fail"; echo "status $?" >&2; } | head -1');
like $errors, qr/Broken pipe.*status 2/s, 'a closed pipe';

done_testing;

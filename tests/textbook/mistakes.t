# Hand-written code in the textbook's notation, and what is said of its mistakes.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use Test::More;

my $others = "q/1: proceed\nq/2: get_value A1, A2\n proceed\n";

# The instructions of p/0 are parted by semicolons.
sub outcome {
    my ($code, @options) = @_;
    my $file = scratch_file('code.wam', "% By hand.\np/0:\n" . $code =~ s/; /\n/gr . "\n$others");
    my ($out, $err, $status) = fido([qw(--engine textbook), $file, '-g', 'p', @options], "c\nback 2\n");
    return "$status $err$out";
}

my $start = 'allocate; put_variable Y1, A1';
is outcome("$start; call q/1, 1; put_unsafe_value Y1, A1; deallocate; execute q/1"), '0 ', 'good code';
is outcome('allocate 1; put_variable Y1, A1; call q/1; put_value Y1, A1; call q/1; deallocate'), '0 ',
  "code of the book's early chapters";
is outcome('put_structure a/0, X2; put_structure f/1, A1; set_value X2; call q/1'), '0 ', 'a query';

my %mistakes = (
    "$start; call q/1, 0; put_unsafe_value Y1, A1; deallocate; execute q/1" =>
      qr/instruction 3: this call trims the environment to 0 slots, but Y1 is used after it/,
    "$start; call q/1, 1; put_variable Y2, A1; call q/1, 2; deallocate; proceed" =>
      qr/instruction 3: .* but Y2 is used after it/,
    "$start; call q/1, 99; deallocate; proceed" => qr/instruction 3: .*keeps 99 slots.* only 1/,
    "$start; call q/1, 1; put_value Y1, A1; deallocate; execute q/1" =>
      qr/instruction 5: A1 points to Y1 of the environment that this pops/,
    "$start; call q/1, 1; put_value Y1, A1; call q/1, 0; deallocate; proceed" =>
      qr/instruction 5: A1 points to Y1, which this call trims away/,
    'allocate; put_variable Y2, A1; get_variable Y1, A1; put_constant a, A1; call q/1, 1; '
      . 'put_unsafe_value Y1, A1; deallocate; execute q/1' => qr/instruction 5: Y1 points to Y2/,
    "$start; put_list A1; set_value Y1; set_constant []; deallocate; execute q/1" =>
      qr/instruction 4: Y1 is an unbound variable of the stack.*set_local_value/,
    'allocate; get_variable Y1 A1' => qr/code\.wam:4:17: syntax error: a comma is missing/,
    "put_constant 'a, A1"          => qr/code\.wam:3:14: syntax error: this quotation has no end/,
    'switch_on_constant 1, {a L1}' => qr/code\.wam:3:23: syntax error: a table is written/,
    'put_constant a,'              => qr/code\.wam:3:16: syntax error: an operand is missing/,
    'proceed; put_valu Y1, A1'     => qr/code\.wam:4:1: .*no such instruction/,
    'put_value Y1, A1; proceed'    => qr/code\.wam:3:1: .*no environment for slot 1/,
);
like outcome($_), qr/\A2 .*$mistakes{$_}/s, $_ for sort keys %mistakes;

like outcome("$start; call q/1, 1; put_value Y1, A1; deallocate; execute q/1", '--step'),
  qr/=> +5 +deallocate.*It throws an exception/s, 'the stepper shows a mistake at its step';

my $thesis = scratch_file('thesis.wam', '(defprocedure q/0 (proceed))'
      . '(defprocedure p/0 (allocate 1) (call q/0 0 99) (deallocate) (proceed))');
like((fido([qw(--engine textbook), $thesis, '-g', 'p']))[1], qr/keeps 99/, "in the thesis's notation");
is((fido([$thesis, '-g', 'p']))[2], 0, '... which the usual engine runs as before');

my $saved = scratch_file('saved.wam', "\xEF\xBB\xBFp/1 :\tget_constant caf\xC3\xA9,A1\r\n\tproceed");
is((fido([$saved, '-q', 'p(X)']))[0], "X = caf\xC3\xA9.\n", 'a byte-order mark, CRLF and tabs');

done_testing;

# A plot or a page takes the place of no program, and a misspelt goal leaves the last one alone.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use Test::More;

my $text    = "p(1).\n";
my $program = scratch_file('mine.pl', $text);
my $plain   = scratch_file('rules',   $text);
my $outer   = scratch_file('outer.pl', ":- include(rules).\n");
my $folder  = scratch_folder();
symlink $program, "$folder/link.svg" or die $!;

for my $case (['its name is forgotten', '--page', $program], ['it is loaded', $plain, '--page', $plain],
    ['it is included', $outer, '--page', $plain], ['by a link', $program, '--plot', "$folder/link.svg"])
{
    my ($name, @arguments) = @$case;
    my (undef, $err, $status) = fido([@arguments, '-q', 'member(X, [1])']);
    like "$status $err", qr/^2 .*name of a program/s, "an output is refused: $name";
    is slurp($program) . slurp($plain), $text x 2, 'and the program is kept';
}

my %file = ('--page' => 'old.html', '--plot' => 'old.svg');
for my $option (sort keys %file) {
    for my $goal ('pp(X), p(X)', 'p(X') {
        my $path = scratch_file($file{$option}, 'old');
        my (undef, undef, $status) = fido([$program, $option, $path, '-q', $goal]);
        is $status . slurp($path), '2old', "$option keeps its file after $goal";
    }
    fido([$program, $option, "$folder/$file{$option}", '-q', 'p(X), X > a']);
    like slurp("$folder/$file{$option}"), qr/^</, 'but an error later in the run is shown';
}

done_testing;

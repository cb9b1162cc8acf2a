# Programs as users bring them from SWI-Prolog. Each folder holds main.pl, perhaps `arguments` and
# `input`, and in `output` what SWI-Prolog 9 prints for  swipl main.pl -- ARGUMENTS < input.
use strict;
use warnings;
use Cwd qw(abs_path);
use File::Basename qw(basename);
use lib 'tests/lib';
use Fido;
use Test::More;

for my $folder (map { abs_path($_) } grep {-d} glob 'tests/programs/*') {
    chdir $folder or die "$folder: $!";
    my @arguments = -e 'arguments' ? split ' ', slurp('arguments') : ();
    my $input = -e 'input' ? slurp('input') : '';
    my ($out, $err, $status) = fido(['main.pl', '--', @arguments], $input);
    $err =~ s/^%.*\n//gm;
    is "$out$err$status", slurp('output') . '0', basename($folder);
}
done_testing;

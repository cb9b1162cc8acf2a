# Models as users write them for SWI-Prolog's library(clpfd) and library(chr). Beside each NAME.pl,
# NAME.out holds what SWI-Prolog 9 prints for  swipl -g main -t halt NAME.pl.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use Test::More;

for my $model (glob 'tests/models/*/*.pl') {
    my ($out, $err, $status) = fido([$model, '-g', 'main']);
    is "$out$err$status", slurp($model =~ s/\.pl$/.out/r) . '0', $model;
}
done_testing;

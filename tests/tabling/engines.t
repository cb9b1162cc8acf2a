# The other engines table as the usual one does.
use strict;
use warnings;
use Test::More;

for my $engine (qw(textbook busy)) {
    for my $file (qw(programs control)) {
        my $report = `$ENV{BUILD}/fido --engine $engine tests/tap.pl tests/tabling/$file.pl -g tap:run_cases`;
        my ($planned) = $report =~ /^1\.\.(\d+)/;
        is scalar(() = $report =~ /^ok /mg), $planned // 'a plan', "$file.pl on the $engine engine";
    }
}
done_testing;

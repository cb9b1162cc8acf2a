# The pages that are drawn from the program are current. `make reference` rewrites them.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use Test::More;

sub page { return (fido(['lisp/pages.lisp', '-e', "(fido::write-$_[0])"]))[0] }

ok page($_) eq slurp("docs/$_.md"), "docs/$_.md is current" for qw(reference instructions);

my $manual = page('manual-page') =~ s/\\-/-/gr;
my @options = (fido(['--help']))[0] =~ /^  (-\S+)/mg;
cmp_ok scalar @options, '>', 10, '--help lists the options';
like $manual, qr/^\\fB$_\\fR/m, "the manual page has $_" for @options;

done_testing;

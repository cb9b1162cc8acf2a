# No name that a release offered is gone. names/ has a list for each release, made by lib/names.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use Test::More;

my ($names, $messages, $status) = run_command(['tests/release/lib/names', fido_path(), '.']);
is("$status$messages", 0, 'the names are listed');
my %offered = map { $_ => 1 } split /\n/, $names;

# Every module sees what is built in, so a library's predicate may move there.
sub is_offered {
    my ($name) = @_;
    return $offered{$name} || $offered{ $name =~ s/^library\S+/predicate/r };
}

my @lists = glob 'tests/release/names/*.txt';
ok(scalar @lists, 'there is a list');
for my $list (@lists) {
    my @gone = grep { !is_offered($_) } split /\n/, slurp($list);
    is(join("\n", @gone), '', "all of $list is still there");
}
done_testing();

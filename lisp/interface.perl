# Prints what other files are compiled against: a Lisp file's packages, macros, structures, types,
# constants, special variables and inline functions.
use strict;
use warnings;

my $text = do { local $/; <> };
my %inline = map { $_ => 1 } map { split ' ' } $text =~ /\(inline ([^)]*)\)/g;
for my $form ($text =~ /^(\(.*?)(?=^[(;]|\z)/gms) {
    my ($head, $name) = $form =~ /^\((\S+)\s+(\S+)/ or next;
    if ($head =~ /^def(var|parameter)$/) {
        print "$name\n";
    } elsif ($head =~ /^(def(package|macro|struct|type|constant|ine-\S*macro)|eval-when)$/
        || $inline{$name}) {
        print $form;
    }
}

# The car sequencing example: its sequences, and the files that it reads and refuses.
use strict;
use warnings;
use lib 'tests/lib';
use Encode qw(encode);
use Fido;
use List::Util qw(sum0);
use Test::More;

my $program = 'fido/examples/cars.fido';
my $shift   = slurp('fido/examples/cars/shift.txt');

sub cars {
    my $file = scratch_file('cars.txt', shift);
    return fido([$program, '-g', "cars('$file', Classes), write(Classes)"]);
}

sub is_sequence {
    my ($instance, $name) = @_;
    my (undef, $mosts, $spans, @classes) = grep {@$_} map { [split ' ', s/#.*//r] } split /\n/, $instance;
    my @slots = (cars($instance))[0] =~ /\d+/g;
    my %class = map { $_->[0] => $_ } @classes;
    my @faults = grep { my $c = $_; $c->[1] != grep { $_ == $c->[0] } @slots } @classes;
    for my $option (0 .. $#$mosts) {
        my @work = map { $class{$_}[2 + $option] } @slots;
        push @faults, grep { sum0(@work[$_ .. $_ + $spans->[$option] - 1]) > $mosts->[$option] }
          0 .. @work - $spans->[$option];
    }
    is(scalar @faults, 0, $name);
}

# The cars of a random line that keeps every station busy, so that there is a sequence.
sub busy_instance {
    my ($seed) = @_;
    my @mosts = (1, 2, 1, 2, 1);
    my @spans = (2, 3, 3, 5, 5);
    my (@line, %demand);
    for my $slot (0 .. 199) {
        for my $option (0 .. 4) {
            $seed = $seed * 48271 % 2147483647;
            my $recent = grep { $_ >= 0 && $line[$_][$option] } $slot - $spans[$option] + 1 .. $slot - 1;
            $line[$slot][$option] = $recent < $mosts[$option] && $seed % 10 < 8 ? 1 : 0;
        }
        $demand{"@{$line[$slot]}"}++;
    }
    my $number = 0;
    return join "\n", '200 5 ' . keys %demand, "@mosts", "@spans",
      map { ++$number . " $demand{$_} $_" } sort keys %demand;
}

is_sequence($shift, 'the instance that ships');
is_sequence(busy_instance($_), "200 cars, seed $_") for 1 .. 3;
is_sequence("2 1 2\n1\n5\n7 1 1\n9 1 0\n", 'a span longer than the line');
is((cars("4 1 2\n1\n2\n0 3 1\n1 1 0\n"))[2], 1, 'too much work for a station');
is((cars("5 2 3\n1 1\n2 2\n0 2 1 0\n1 2 0 1\n2 1 1 1\n"))[2], 1, 'no sequence, though each station could cope');
like((fido([$program, '-g', 'main']))[0], qr/^class(\s+\d){24}\n1 in 2 /, 'main/0');

my ($clean) = cars($shift);
my %saved = (
    'CRLF'             => $shift =~ s/\n/\r\n/gr,
    'CR'               => $shift =~ s/\n/\r/gr,
    'tabs'             => $shift =~ s/ +/\t/gr,
    'no final newline' => $shift =~ s/\n\z//r,
    'byte-order mark'  => "\xEF\xBB\xBF$shift",
    'UTF-16'           => encode('UTF-16', $shift),
    'Latin-1 comment'  => "% Citro\xEBn\n$shift",
);
is((cars($saved{$_}))[0], $clean, $_) for sort keys %saved;

for (['24 4 7', '24 4', 2, 'expected 3 whole numbers'],
    ['24 4 7',  '25 4 7', 2,  '24 cars in all'],
    ['24 4 7',  '24 4 6', 16, 'the file goes on'],
    ['24 4 7',  '24 4 8', 17, 'the file ends'],
    ['2 4 3 5', '2 0 3 5', 7, 'from 1 up'],
    ['2 3  0 1', '2 3  0 x', 12, 'expected 6 whole numbers'],
    ['2 3  0 1', '2 3  0 2', 12, 'must be 0 or 1'],
    ['2 3  0 1', '1 3  0 1', 12, 'listed twice'])
{
    my ($old, $new, $line, $message) = @$_;
    my (undef, $errors, $status) = cars($shift =~ s/$old/$new/r);
    like("$status $errors", qr/^2 .*cars\.txt:$line:.*$message/, "$new: $message");
}

done_testing;

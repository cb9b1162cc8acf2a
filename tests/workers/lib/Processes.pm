# Running a command in the background, and finding the processes below it.
package Processes;

use strict;
use warnings;
use Exporter    qw(import);
use Fido        qw(scratch_folder slurp);
use Time::HiRes qw(sleep);

our @EXPORT = qw(start output finish children is_alive eventually);

my $folder = scratch_folder();

sub start {
    my @command = @_;
    unlink "$folder/out";
    my $pid = fork // die "fork: $!";
    return $pid if $pid;
    $SIG{INT} = 'DEFAULT';
    open STDIN,  '<',  '/dev/null'   or die $!;
    open STDOUT, '>',  "$folder/out" or die $!;
    open STDERR, '>&', \*STDOUT      or die $!;
    exec @command or die "@command: $!";
}

sub output { return -e "$folder/out" ? slurp("$folder/out") : '' }

# Returns all that it has written, and its status as a shell gives it.
sub finish {
    my ($pid) = @_;
    waitpid $pid, 0;
    return (output(), $? & 127 ? 128 + ($? & 127) : $? >> 8);
}

sub children {
    my ($pid) = @_;
    return map { split ' ', eval { slurp($_) } // '' } glob "/proc/$pid/task/*/children";
}

sub is_alive {
    my ($pid) = @_;
    return (eval { slurp("/proc/$pid/stat") } // ') Z') !~ /\) Z/;
}

sub eventually {
    my ($holds) = @_;
    for (1 .. 6000) { return 1 if $holds->(); sleep 0.01 }
    return 0;
}

1;

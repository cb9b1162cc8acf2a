# What the tests of the command line share.
package Fido;

use strict;
use warnings;
use Cwd qw(abs_path);
use Exporter qw(import);
use File::Basename qw(dirname);
use File::Path qw(make_path);
use File::Temp qw(tempdir);

our @EXPORT = qw(fido fido_path run_command scratch_file scratch_folder slurp);

my $folder  = tempdir(CLEANUP => 1);
my $program = abs_path(($ENV{BUILD} // 'build') . '/fido');

sub fido_path      { return $program }
sub scratch_folder { return $folder }

sub slurp {
    my ($path) = @_;
    open my $in, '<:raw', $path or die "$path: $!";
    local $/;
    return scalar(<$in>) // '';
}

# Writes the bytes to a file that is removed when the test ends, and returns its path.
sub scratch_file {
    my ($name, $bytes) = @_;
    my $path = "$folder/$name";
    make_path(dirname($path));
    open my $out, '>:raw', $path or die "$path: $!";
    print {$out} $bytes;
    close $out or die "$path: $!";
    return $path;
}

# Returns a command's output, its messages and its exit status, which is 128 + N after signal N.
# A command that hangs is stopped.
sub run_command {
    my ($command, $input) = @_;
    my $in  = scratch_file('.in', $input // '');
    my $pid = fork // die "fork: $!";
    if (!$pid) {
        open STDIN,  '<', $in            or die $!;
        open STDOUT, '>', "$folder/.out" or die $!;
        open STDERR, '>', "$folder/.err" or die $!;
        exec 'timeout', '--signal=KILL', 300, @$command or die "@$command: $!";
    }
    waitpid $pid, 0;
    my $status = $? & 127 ? 128 + ($? & 127) : $? >> 8;
    return (slurp("$folder/.out"), slurp("$folder/.err"), $status);
}

sub fido {
    my ($arguments, $input) = @_;
    return run_command([$program, @$arguments], $input);
}

1;

# Real ranks under mpirun, on this machine alone.
use strict;
use warnings;
use lib qw(tests/lib tests/workers/lib);
use Fido;
use Processes;
use Test::More;

my @mpirun = (qw(mpirun --oversubscribe --bind-to none --host localhost:3 -n 3),
    qw(--mca pml ob1 --mca btl), 'self,tcp', qw(--mca btl_tcp_if_include lo --mca oob_tcp_if_include lo),
    qw(--mca odls_base_sigkill_timeout 3), $> ? () : '--allow-run-as-root');
my @fido = (fido_path(), '--workers', 'mpi', 'tests/workers/lib/models.pl');
my $log  = scratch_folder() . '/log';

# The processes of a rank: the one that MPI knows, its program, and that one's workers.
sub rank {
    my ($launcher, $number) = @_;
    my ($postman) = grep { (eval { slurp("/proc/$_/environ") } // '') =~ /WORLD_RANK=$number\0/ }
        children($launcher);
    my ($program) = $postman ? children($postman) : ();
    return $program ? ($postman, $program, children($program)) : ();
}

# Rank 2 has a worker only once it has followed the program to the last search.
my $pid = start(@mpirun, @fido, '-g', qq{
    count_queens(10, [ff], Count), shortest_ruler(8, [], Length),
    pigeons(Late), labeling([ff, time_out(100, Status)], Late),
    random_between(13, 15, Size),
    open('$log', append, Out), print(Out, Count-Length-Status), close(Out),
    lisp('(lambda (file) (with-open-file (out file :direction :output :if-exists :append)
                           (princ " lisp" out)))', ["$log"]),
    shell('echo " shell" >> $log'),
    ruler(Size, Marks, Last),
    labeling([min(Last), on_solution((writeln(found), flush_output))], Marks), format("best ~d~n", [Last])});
my @processes;
ok eventually(sub { output() =~ /found/ && sleep(1) && (@processes = map { rank($pid, $_) } 0 .. 2) == 9 }),
    'all ranks come to the last search';
is slurp($log), "724-34-time_out lisp shell\n", 'answers are right, and files are written once';
kill 'KILL', (rank($pid, 2))[0];
my ($out, $status) = finish($pid);
isnt $status, 0, 'a lost rank is an error';
is scalar(() = $out =~ /^best \d+$/mg), 1, '... and the best so far is given, once';
like $out, qr/not proved optimal/, '... without a claim of proof';
unlike $out, qr/another way/, 'no rank went astray';
ok eventually(sub { !grep { is_alive($_) } @processes }), 'no process is left';

($out, $status) = finish(start(@mpirun, @fido, '-g', q{
    assertz((message_hook(_, warning, _) :- nb_setval(warned, true), fail)),
    ( getenv('OMPI_COMM_WORLD_RANK', '1') -> Size = 11 ; Size = 12 ),
    count_queens(Size, [ff], Count), writeln(Count),
    repeat, pigeons(Pigeons), labeling([ff, time_out(200, _)], Pigeons), nb_current(warned, true), halt(3)}));
like $out, qr/^14200$/m, 'a rank with another model is left out';
like $out, qr/another way on rank/, '... with a warning';
is $status, 3, "the status is the program's";

{
    local $ENV{LD_LIBRARY_PATH} = scratch_folder();
    scratch_file('libmpi.so.40', 'no library');
    (undef, my $err, $status) = run_command([@fido, '-g', 'true']);
    like "$status $err", qr/^2 fido: --workers mpi needs Open MPI/, 'without MPI';
}

done_testing;

# The applications of the survey, on linear and Boolean constraints.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use Test::More;

my $fido = "$ENV{BUILD}/fido";

sub answers {
    my ($example, $query) = @_;
    my ($out) = run_command([$fido, "fido/examples/$example.pl", '-q', $query]);
    return $out =~ s/% conditional on\n//gr =~ s/\s+/ /gr =~ s/ $//r;
}

is answers(circuits => 'dc(resistor(R) + resistor(R) + resistor(R), V, 5)'), '{V=15*R}.', 'resistors';
is answers(circuits => 'dc(resistor(100) + diode, 10, I)'), 'I = 940r10001.', 'a diode';
is answers(circuits => 'ac(resistor(3) + inductor(2) + capacitor(1r8), 2, 15-0, I)'), 'I = 5-0.', 'resonance';
is answers(circuits => 'findall(_U-_L, divider(12, 4.8, 5.2, _U, _L), Found),
        findall(_U-_L, (stock(_U), stock(_L), _P is 1 / (1 / _L + 1 / 10000), abs(12 * _P / (_U + _P) - 5) =< 0.2), Found)'),
    'Found = [3300-3300, 4700-4700].', 'a divider is designed';
is answers(options => '{P > 5}, payoff([sell(call(50), 5)], 1.05, S, P)'),
    'P = 21r4, {S>=0}, {S<50}. {S=221r4-P}, {P>5}, {P=<21r4}.', 'a call that pays more than 5';
is answers(options => 'member(_S, [10, 30, 50, 70, 90]), position(condor, _S, P)'),
    'P = 57r10. P = -43r10. P = -143r10. P = -43r10. P = 57r10.', 'the five pieces';
is answers(options => 'extremes(butterfly, Gain, Loss)'), 'Gain = 39r5, Loss = 11r5.', 'a butterfly';
is answers(temporal => 'aggregate_all(count, composition(_, _, _), N)'), 'N = 409.', "Allen's table";
is answers(temporal => 'doing(coffee, T), {T > 20}'), '{T>20}, {T<25}.', 'a time is projected';
is answers(temporal => 'possible(paper, walk, Relations)'), 'Relations = [before].', 'a relation follows';
is answers(cutting => 'by_counts(4, A, _), by_choices(4, B, _)'), 'A = B, B = 8.', 'two ways to cut agree';
is answers(cutting => 'by_counts(3, _, _)'), 'false.', 'three boards are too few';
is answers(restriction => 'setof(_A-_B, _D^map(1r50, _A, _B, _D), Maps)'),
    'Maps = [[29.3, 23.8, 34.7, 12.1]-[8.1, 40.4, 23.2, 28.7]].', 'the map is found';
is answers(restriction => 'map(0, _, _, _)'), 'false.', 'but not without room for error';
is answers(scheduling => 'shortest(End, _)'), 'End = 23r2.', 'a schedule';
like answers(pathways => 'pathway(3, _Steps), findall(_P, member((_ -> [_P|_]), _Steps), Made)'),
    qr/\Q[[8, 9, 1, 0], [16, 18, 2, 0], [17, 18, 2, 0]]/, "the survey's species are found";
is answers(pathways => 'pathway(2, _)'), 'false.', 'two steps are too few';

done_testing;

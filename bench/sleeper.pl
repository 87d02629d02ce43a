# The sum of cos(2 pi x), after a sleep of mean MEAN seconds that is log-normal with SIGMA. Hundreds of these are light.
my ($mean, $sigma) = @ARGV;
my $tau = 8 * atan2(1, 1);
$| = 1;
while (my $line = <STDIN>) {
  my $normal = sqrt(-2 * log(1 - rand)) * cos($tau * rand);
  select undef, undef, undef, $mean * exp($sigma * $normal - $sigma * $sigma / 2);
  my $sum = 0;
  $sum += cos($tau * $_) for split ' ', $line;
  print "$sum\n";
}

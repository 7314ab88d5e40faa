// Times the baseline's value and gradient in a tight loop at the start, as JMH times Nadir's. Prints milliseconds.
#define main solve_main
#include "native.c"
#undef main

int main(int count, char **words) {
  if (count < 2 || !set_up(words[1])) return fputs("usage: evaluate MODEL [ROUNDS]\n", stderr), 2;
  double *gradient = zeros(n), best = 1e9, sink = 0;
  EACH(round, count > 2 ? atoi(words[2]) : 5) {
    double start = now();
    long calls = 0;
    for (; now() - start < 0.4; calls++) sink += objective(x0, gradient);
    best = fmin(best, (now() - start) / calls);
  }
  printf("%g\n", 1e3 * best);
  return sink != sink;
}

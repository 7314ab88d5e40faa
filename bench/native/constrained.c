// The baseline for the constrained models in ../models: sparse first and second derivatives derived by hand, and IPOPT.
//   apt-get install coinor-libipopt-dev
//   gcc -O3 -march=native constrained.c -o constrained -lipopt -lm && ./constrained chain
// Two more arguments replace the model's n and the tolerance, which is 1e-8.
#include <coin/IpStdCInterface.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define EACH(i, n) for (long i = 0; i < (n); i++)
#define INF 1e20
static int n, m, unknowns, iterations, row, entries, *rows, *columns;
static double *A, *p, *q, *r, *x0, *lower, *upper, *row_lower, *row_upper, *out, *lambda, sigma;
static void (*model)(const double *);
static enum { VALUE, GRADIENT, LIMITS, ROWS, JACOBIAN, HESSIAN } wanted;

static double *zeros(long count) { return calloc(count, sizeof(double)); }
static double now(void) { struct timespec t; clock_gettime(CLOCK_MONOTONIC, &t); return t.tv_sec + 1e-9 * t.tv_nsec; }
static double sq(double a) { return a * a; }
static void var(double start, double lo, double hi) { x0[unknowns] = start; lower[unknowns] = lo; upper[unknowns++] = hi; }
static void place(int i, int j) { if (rows) rows[entries] = i, columns[entries] = j; }

// A model states its objective (F, with derivatives DF and DDF), then each constraint (ROW, with D and DD).
// Only the wanted part is computed. Second derivatives are given for i >= j, and repeated entries add up.
#define PUT(part, i, j, v) (wanted == part ? (out ? (void)(out[entries] = (v)) : place(i, j)), entries++ : 0)
#define F(v) (wanted == VALUE ? *out += (v) : 0)
#define DF(i, v) (wanted == GRADIENT ? out[i] += (v) : 0)
#define DDF(i, j, v) PUT(HESSIAN, i, j, sigma * (v))
#define CONSTRAINTS if (wanted <= GRADIENT) return
#define ROW(lo, v, hi) (row++, wanted == ROWS ? out[row] = (v) : wanted == LIMITS ? row_lower[row] = (lo), row_upper[row] = (hi) : 0)
#define D(j, v) PUT(JACOBIAN, row, j, v)
#define DD(i, j, v) PUT(HESSIAN, i, j, lambda[row] * (v))
#define SQUARE(i, weight, centre) (F((weight) * sq(x[i] - (centre))), DF(i, 2 * (weight) * (x[i] - (centre))), DDF(i, i, 2 * (weight)))
#define FIX(i, v) (ROW(v, x[i], v), D(i, 1))
#define MODEL(f, standard) if (!strcmp(name, #f) && (model = f, n = size > 0 ? size : standard))

static void chain(const double *x) {
  int Y = n + 1;
  EACH(i, n + 1) { double weight = (i == 0 || i == n ? 0.5 : 1) / n; F(weight * x[Y + i]); DF(Y + i, weight); }
  CONSTRAINTS;
  EACH(i, n) {
    ROW(-INF, sq(x[i + 1] - x[i]) + sq(x[Y + i + 1] - x[Y + i]), 1);
    EACH(axis, 2) {
      int k = axis * Y + i;
      D(k, 2 * (x[k] - x[k + 1])); D(k + 1, 2 * (x[k + 1] - x[k]));
      DD(k, k, 2); DD(k + 1, k, -2); DD(k + 1, k + 1, 2);
    }
  }
  FIX(0, 0); FIX(Y, 0); FIX(n, 0.6 * n); FIX(Y + n, 0.2 * n);
}

static void oscillator(const double *x) {
  int V = n + 1, U = 2 * V;
  const double *v = x + V, *u = x + U, half = 5.0 / n;
  EACH(part, 3) EACH(k, n + 1) SQUARE(part * V + k, k == 0 || k == n ? half : 2 * half, 0);
  CONSTRAINTS;
  EACH(k, n) {
    ROW(0, x[k + 1] - x[k] - half * (v[k] + v[k + 1]), 0);
    EACH(end, 2) D(k + end, end ? 1 : -1), D(V + k + end, -half);
  }
#define ACCEL(k) ((1 - sq(x[k])) * v[k] - x[k] + u[k])
  EACH(k, n) {
    ROW(0, v[k + 1] - v[k] - half * (ACCEL(k) + ACCEL(k + 1)), 0);
    EACH(end, 2) {
      int i = k + end;
      D(i, half * (2 * x[i] * v[i] + 1)); D(V + i, (end ? 1 : -1) - half * (1 - sq(x[i]))); D(U + i, -half);
      DD(i, i, 2 * half * v[i]); DD(V + i, i, 2 * half * x[i]);
    }
  }
  FIX(0, 1); FIX(V, 0);
}

static void plate(const double *x) {
  int U = n * n;  // p is the target
  double heat = 20 / sq(n + 1);
  EACH(k, U) SQUARE(k, 1, p[k]);
  EACH(k, 4 * n) SQUARE(U + k, 0.01 * (n + 1), 0);
  CONSTRAINTS;
  EACH(i, n) EACH(j, n) {
    int k = i * n + j, next[] = {i > 0 ? k - n : U + j, i < n - 1 ? k + n : U + n + j, j > 0 ? k - 1 : U + 2 * n + i, j < n - 1 ? k + 1 : U + 3 * n + i};
    ROW(heat, 4 * x[k] - x[next[0]] - x[next[1]] - x[next[2]] - x[next[3]], heat);
    D(k, 4);
    EACH(d, 4) D(next[d], -1);
  }
}

static double dot(const double *a, const double *b, int k) { double s = 0; EACH(j, k) s += a[j] * b[j]; return s; }

static void portfolio(const double *x) {  // A is a row of ones and then B'; p is ownRisk and q is mu
  EACH(i, n) SQUARE(i, sq(p[i]), 0), F(-q[i] * x[i]), DF(i, -q[i]);
  EACH(k, m) SQUARE(n + k, 225.0 / (k + 1), 0);
  CONSTRAINTS;
  EACH(k, m + 1) {
    ROW(k == 0, dot(A + k * n, x, n) - (k ? x[n + k - 1] : 0), k == 0);
    EACH(i, n) D(i, A[k * n + i]);
    if (k) D(n + k - 1, -1);
  }
}

static void convexfit(const double *x) {  // p holds the points, and q what was observed at them
  EACH(i, n) SQUARE(i, 1, q[i]);
  CONSTRAINTS;
  EACH(i, n) EACH(j, n) if (j != i) {
    int G = n + 2 * i;
    double offset[] = {p[2 * j] - p[2 * i], p[2 * j + 1] - p[2 * i + 1]};
    ROW(0, x[j] - x[i] - dot(x + G, offset, 2), INF);
    D(j, 1); D(i, -1);
    EACH(axis, 2) D(G + axis, -offset[axis]);
  }
}

static void steering(const double *x) {
  int Y = n + 1, V = 2 * Y, U = 4 * Y, T = 5 * Y;  // positions and velocities each have two axes
  const double *u = x + U, half = 0.5 / n, push = 100 * half;
  F(x[T]); DF(T, 1);
  CONSTRAINTS;
  EACH(axis, 2) EACH(k, n) {
    int i = axis * Y + k;
    ROW(0, x[i + 1] - x[i] - half * x[T] * (x[V + i] + x[V + i + 1]), 0);
    D(T, -half * (x[V + i] + x[V + i + 1]));
    EACH(end, 2) D(i + end, end ? 1 : -1), D(V + i + end, -half * x[T]), DD(T, V + i + end, -half);
  }
#define SHARE(k) (axis ? sin(u[k]) : cos(u[k]))
#define SLOPE(k) (axis ? cos(u[k]) : -sin(u[k]))
  EACH(axis, 2) EACH(k, n) {
    int i = V + axis * Y + k;
    ROW(0, x[i + 1] - x[i] - push * x[T] * (SHARE(k) + SHARE(k + 1)), 0);
    D(T, -push * (SHARE(k) + SHARE(k + 1)));
    EACH(end, 2) {
      int j = k + end;
      D(i + end, end ? 1 : -1); D(U + j, -push * x[T] * SLOPE(j));
      DD(U + j, U + j, push * x[T] * SHARE(j)); DD(T, U + j, -push * SLOPE(j));
    }
  }
  EACH(part, 4) FIX(part * Y, 0);
  FIX(Y + n, 5); FIX(V + n, 45); FIX(V + Y + n, 0);
}

static int set_up(const char *name, int size) {
  MODEL(chain, 20000) {
    EACH(i, n + 1) var(0.6 * i, -INF, INF);
    EACH(i, n + 1) var(0.2 * i - 0.5 * i * (n - i) / n, -INF, INF);
  }
  MODEL(oscillator, 10000) {
    EACH(k, 2 * (n + 1)) var(0, -INF, INF);
    EACH(k, n + 1) var(0, -0.75, 0.75);
  }
  MODEL(plate, 150) {
    EACH(i, n) EACH(j, n) {
      double s = (i + 1.0) / (n + 1), t = (j + 1.0) / (n + 1);
      p[i * n + j] = 3 + 5 * s * (1 - s) * t * (1 - t) + 0.5 * s;
      var(3, -INF, 3.6);
    }
    EACH(k, 4 * n) var(1, 0, 2.6);
  }
  MODEL(portfolio, 5000) {
    m = 20; A = zeros((m + 1L) * n);
    EACH(j, n) {
      long i = j + 1;
      EACH(k, m + 1) A[k * n + j] = (k <= 1) + 0.5 * sin(i * (i + 7 * k) * k % 10007);
      p[j] = 30 + 15 * sin(i * i % 9973); q[j] = 2 + 5 * A[n + j] + 3 * sin((3 * i * i + i) % 7919);
      var(1.0 / n, 0, INF);
    }
    EACH(k, m) var(0, -INF, INF);
  }
  MODEL(convexfit, 110) {
    EACH(j, n) {
      long i = j + 1;
      for (int k = 1; k <= 2; k++) p[2 * j + k - 1] = sin(i * (i + 7 * k) * k % 10007);
      q[j] = sq(p[2 * j]) + sq(p[2 * j + 1]) + 0.3 * sin((3 * i * i + i) % 7919);
    }
    EACH(k, 3 * n) var(0, -INF, INF);
  }
  MODEL(steering, 5000) {
    double ends[] = {0, 5, 45, 0};
    EACH(part, 4) EACH(k, n + 1) var(ends[part] * k / n, -INF, INF);
    EACH(k, n + 1) var(0, -M_PI / 2, M_PI / 2);
    var(1, 0, INF);
  }
  return model != NULL;
}

static Bool run(int part, const double *x, double *values, int *i, int *j) {
  wanted = part; out = values; rows = i; columns = j; row = -1; entries = 0;
  model(x ? x : x0);
  return TRUE;
}

static Bool value(int k, double *x, Bool fresh, double *f, void *unused) { *f = 0; return run(VALUE, x, f, 0, 0); }
static Bool gradient(int k, double *x, Bool fresh, double *g, void *unused) { return run(GRADIENT, x, memset(g, 0, k * sizeof *g), 0, 0); }
static Bool constraints(int k, double *x, Bool fresh, int l, double *c, void *unused) { return run(ROWS, x, c, 0, 0); }
static Bool jacobian(int k, double *x, Bool fresh, int l, int count, int *i, int *j, double *v, void *unused) { return run(JACOBIAN, x, v, i, j); }
static Bool hessian(int k, double *x, Bool fresh, double factor, int l, double *multipliers, Bool changed, int count,
                    int *i, int *j, double *v, void *unused) {
  sigma = factor; lambda = multipliers;
  return run(HESSIAN, x, v, i, j);
}
static Bool progress(int mode, int k, double f, double primal, double dual, double mu, double step, double shift,
                     double dual_length, double primal_length, int trials, void *unused) { iterations = k; return TRUE; }

int main(int count, char **words) {
  x0 = zeros(1000000); lower = zeros(1000000); upper = zeros(1000000); p = zeros(1000000); q = zeros(1000000); r = zeros(1000000);
  if (count < 2 || count > 4 || !set_up(words[1], count > 2 ? atoi(words[2]) : 0)) return fputs("usage: constrained MODEL [N [TOL]]\n", stderr), 2;
  int in_jacobian = (run(JACOBIAN, 0, 0, 0, 0), entries), in_hessian = (run(HESSIAN, 0, 0, 0, 0), entries), total = row + 1;
  row_lower = zeros(total); row_upper = zeros(total);
  run(LIMITS, 0, 0, 0, 0);
  IpoptProblem problem = CreateIpoptProblem(unknowns, lower, upper, total, row_lower, row_upper, in_jacobian, in_hessian, 0,
                                            value, constraints, gradient, jacobian, hessian);
  AddIpoptNumOption(problem, "tol", count > 3 ? atof(words[3]) : 1e-8);
  AddIpoptNumOption(problem, "bound_relax_factor", 0);
  AddIpoptIntOption(problem, "print_level", 0);
  AddIpoptStrOption(problem, "sb", "yes");
  SetIntermediateCallback(problem, progress);
  double f, violation = 0, *c = zeros(total), start = now();
  int status = IpoptSolve(problem, x0, NULL, &f, NULL, NULL, NULL, NULL);
  double seconds = now() - start;
  run(ROWS, x0, c, 0, 0);
  EACH(i, total) violation = fmax(violation, fmax(row_lower[i] - c[i], c[i] - row_upper[i]));
  EACH(i, unknowns) violation = fmax(violation, fmax(lower[i] - x0[i], x0[i] - upper[i]));
  printf("{\"f\": %.17g, \"violation\": %g, \"iterations\": %d, \"seconds\": %g}\n", f, violation, iterations, seconds);
  if (status != Solve_Succeeded) fprintf(stderr, "IPOPT ended with status %d\n", status);
  return status != Solve_Succeeded;
}

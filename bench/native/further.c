// Six models of yet other kinds, which the compiler was not tuned on. native.c includes this file after varied.c.
enum { INPUTS = 20, HIDDEN = 12 };
static double network(const double *restrict x, double *restrict g) {
  enum { D = INPUTS, H = HIDDEN };  // A is held by column
  const double *b = x + D * H, *out = b + H;
  double f = 0, a[H][BLOCK], r[BLOCK];
  memset(g, 0, n * sizeof *g);
  for (long first = 0; first < m; first += BLOCK) {
    int count = block(first);
    EACH(i, count) r[i] = -u[first + i];
    EACH(h, H) {
      EACH(i, count) a[h][i] = b[h];
      EACH(j, D) EACH(i, count) a[h][i] += A[j * m + first + i] * x[j * H + h];
      EACH(i, count) r[i] += out[h] * (a[h][i] = tanh(a[h][i]));
    }
    f += dot(r, r, count);
    EACH(h, H) {
      double sum = 0;
      g[D * H + H + h] += dot(r, a[h], count);
      EACH(i, count) sum += a[h][i] = r[i] * out[h] * (1 - a[h][i] * a[h][i]);
      g[D * H + h] += sum;
      EACH(j, D) g[j * H + h] += dot(a[h], A + j * m + first, count);
    }
  }
  EACH(j, n) g[j] = 2 * g[j] / m + 2e-4 * x[j];
  return f / m + 1e-4 * dot(x, x, n);
}

enum { COVARIATES = 6, GROUPS = 2000 };
static double counts(const double *restrict x, double *restrict g) {
  enum { D = COVARIATES };  // A is held by column
  double f = 2 * dot(x + D, x + D, GROUPS), eta[BLOCK];
  EACH(j, n) g[j] = j < D ? 0 : 4 * x[j];
  for (long first = 0; first < m; first += BLOCK) {
    int count = block(first);
    EACH(i, count) eta[i] = x[D + from[first + i]];
    EACH(i, count) EACH(j, D) eta[i] += A[j * m + first + i] * x[j];
    EACH(i, count) { double mean = exp(eta[i]); f += mean - u[first + i] * eta[i]; eta[i] = mean - u[first + i]; }
    EACH(j, D) g[j] += dot(eta, A + j * m + first, count);
    EACH(i, count) g[D + from[first + i]] += eta[i];
  }
  return f;
}

static double spins(const double *restrict x, double *restrict g) {
  enum { L = 400 };
  double f = 0, angle[3 * L], s[3 * L], c[3 * L];
  memset(g, 0, n * sizeof *g);
  EACH(i, L) {
    long here = i * L, below = (i + 1) % L * L;
    EACH(j, L) { angle[j] = x[here + j] - x[below + j]; angle[2 * L + j] = x[here + j] - u[here + j]; }
    EACH(j, L - 1) angle[L + j] = x[here + j] - x[here + j + 1];
    angle[2 * L - 1] = x[here + L - 1] - x[here];
    sines(angle, s, 3 * L); cosines(angle, c, 3 * L);
    EACH(j, L) { f -= c[j] + c[L + j] + 0.2 * c[2 * L + j]; g[here + j] += s[j] + s[L + j] + 0.2 * s[2 * L + j]; }
    EACH(j, L) g[below + j] -= s[j];
    EACH(j, L - 1) g[here + j + 1] -= s[L + j];
    g[here] -= s[2 * L - 1];
  }
  return f;
}

static double springs(const double *restrict x, double *restrict g) {
  double f = 0;
  EACH(j, n) { double d = x[j] - v[j]; f += 0.01 * d * d; g[j] = 0.02 * d; }
  EACH(e, m) {
    long a = 2 * from[e], b = 2 * to[e];
    double dx = x[a] - x[b], dy = x[a + 1] - x[b + 1], length = sqrt(dx * dx + dy * dy), r = length - u[e], k = 2 * r / length;
    f += r * r; g[a] += k * dx; g[a + 1] += k * dy; g[b] -= k * dx; g[b + 1] -= k * dy;
  }
  return f;
}

static double survival(const double *restrict x, double *restrict g) {
  double f = 0, shape = exp(x[0]), gs = 0, g0 = 0, g1 = 0, g2 = 0;
  const double *age = u, *dose = v, *log_t = w, *died = A;
  EACH(i, m) {
    double q = shape * (log_t[i] - x[1] - x[2] * age[i] - x[3] * dose[i]), p = exp(q), r = p - died[i];
    f += p - died[i] * (x[0] + q); gs += r * q - died[i]; g0 += r; g1 += r * age[i]; g2 += r * dose[i];
  }
  g[0] = gs / m; g[1] = -shape * g0 / m; g[2] = -shape * g1 / m; g[3] = -shape * g2 / m;
  return f / m;
}

enum { ROWS = 1000, COLUMNS = 600, FACTORS = 20 };
static double factors(const double *restrict x, double *restrict g) {
  enum { N = COLUMNS, R = FACTORS };
  const double *V = x + ROWS * R;
  double f = 10 * dot(x, x, n), r[N];
  EACH(j, n) g[j] = 20 * x[j];
  EACH(i, ROWS) {
    EACH(j, N) r[j] = -A[i * N + j];
    EACH(k, R) EACH(j, N) r[j] += x[i * R + k] * V[k * N + j];
    f += dot(r, r, N);
    EACH(k, R) {
      double sum = 0, weight = 2 * x[i * R + k];
      EACH(j, N) { sum += r[j] * V[k * N + j]; g[ROWS * R + k * N + j] += weight * r[j]; }
      g[i * R + k] += 2 * sum;
    }
  }
  return f;
}

static int set_up_further(const char *name) {
  MODEL(network, (INPUTS + 2) * HIDDEN, 20000, 1e-5) {
    A = zeros((long)m * INPUTS);
    EACH(i, m) { u[i] = 0.2 * (rnd(i + 1, 30) - 0.5); EACH(j, INPUTS) A[j * m + i] = 2 * rnd(i + 1, j + 1) - 1; }
    for (int h = 1; h <= HIDDEN; h++) {
      EACH(j, INPUTS) x0[j * HIDDEN + h - 1] = (v[j] = 0.5 * sin((j + 1) * h + h * h)) + 0.2 * (rnd(j + 1, h) - 0.5);
      EACH(i, m) { double s = 0; EACH(j, INPUTS) s += A[j * m + i] * v[j]; u[i] += cos(h) * tanh(s); }
      x0[(INPUTS + 1) * HIDDEN + h - 1] = 0.8 * cos(h);
    }
  }
  MODEL(counts, COVARIATES + GROUPS, 300000, 1e-1) {
    A = zeros((long)m * COVARIATES);
    EACH(i, m) {
      from[i] = GROUPS * rnd(i + 1, 10);
      EACH(j, COVARIATES) A[j * m + i] = 2 * rnd(i + 1, j + 1) - 1;
      u[i] = floor(4 * rnd(i + 1, 11) * exp(0.5 * sin(from[i] + 1) + 0.3 * A[i] - 0.2 * A[m + i]));
    }
  }
  MODEL(spins, 400 * 400, 400, 1e-4) EACH(i, m) EACH(j, m) u[i * m + j] = 2 * rnd(i + 1, j + 1) - 1;
  MODEL(springs, 2 * 22500, 6 * 22500, 1e-5) {
    EACH(i, n / 2) EACH(k, 2) x0[2 * i + k] = v[2 * i + k] = (k ? i / 150 : i % 150) + 0.4 * rnd(i + 1, k + 1);
    EACH(e, m) {
      long a = from[e] = e % (n / 2), b = to[e] = (a + 1 + (int)(3 * rnd(e + 1, 3)) + 150 * (int)(3 * rnd(e + 1, 4))) % (n / 2);
      u[e] = hypot(v[2 * a] - v[2 * b], v[2 * a + 1] - v[2 * b + 1]) + 0.1 * (rnd(e + 1, 5) - 0.5);
    }
  }
  MODEL(survival, 4, 400000, 1e-6) {
    A = zeros(m);
    x0[1] = 0.5;
    EACH(i, m) {
      u[i] = 2 * rnd(i + 1, 1) - 1; v[i] = 2 * rnd(i + 1, 2) - 1;
      double life = exp(1 + 0.5 * u[i] - 0.3 * v[i]) * pow(0.001 - log(1 - rnd(i + 1, 3)), 0.6);
      w[i] = log(fmin(life, 5)); A[i] = life < 5;
    }
  }
  MODEL(factors, (ROWS + COLUMNS) * FACTORS, ROWS, 1e-2) {
    A = zeros(ROWS * COLUMNS);
    EACH(i, m) EACH(j, COLUMNS) {
      A[i * COLUMNS + j] = rnd(i + 1, 101 + j) - 0.5;
      EACH(k, FACTORS) A[i * COLUMNS + j] += (2 * rnd(i + 1, k + 1) - 1) * (2 * rnd(j + 1, 31 + k) - 1);
    }
    EACH(i, m) EACH(k, FACTORS) x0[i * FACTORS + k] = rnd(i + 1, 61 + k) - 0.5;
    EACH(k, FACTORS) EACH(j, COLUMNS) x0[ROWS * FACTORS + k * COLUMNS + j] = rnd(j + 1, 81 + k) - 0.5;
  }
  return objective != NULL;
}

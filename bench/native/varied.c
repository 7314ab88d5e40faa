// Models with nested loops, gathers and many functions. native.c includes this file.
#undef MODEL
#define MODEL(f, unknowns, rows, tolerance) if (!strcmp(name, #f) && (objective = f, n = unknowns, m = rows, \
    gtol = tolerance, x0 = zeros(n), u = zeros(1000000), v = zeros(1000000), w = zeros(1000000), \
    from = calloc(1000000, sizeof(int)), to = calloc(1000000, sizeof(int))))
enum { BLOCK = 256 };  // rows that are taken together, so that exp and its kin run in vector loops
static int *from, *to;

static double rnd(long i, long j) { return 618041 * (i * (i + 7 * j) * j % 1000003) % 1000003 / 1000003.0; }
static int block(long first) { return m - first < BLOCK ? m - first : BLOCK; }

// Apart, because gcc joins the sine and cosine of one angle into a call that it cannot vectorise.
static __attribute__((noinline)) void sines(const double *restrict a, double *restrict s, int k) { EACH(j, k) s[j] = sin(a[j]); }
static __attribute__((noinline)) void cosines(const double *restrict a, double *restrict c, int k) { EACH(j, k) c[j] = cos(a[j]); }

enum { FEATURES = 100, CLASSES = 10 };
static double softmax(const double *restrict x, double *restrict g) {
  enum { D = FEATURES, K = CLASSES, B = 32 };  // m is a multiple of B; W and G are held by class
  double f = 0, W[K][D], G[K][D] = {0}, z[K][B], top[B], total[B];
  EACH(j, D) EACH(k, K) W[k][j] = x[j * K + k];
  for (long first = 0; first < m; first += B) {
    const double *rows = A + first * D;
    EACH(i, B) {
      double s[K] = {0};
      EACH(j, D) EACH(k, K) s[k] += rows[i * D + j] * W[k][j];
      EACH(k, K) z[k][i] = s[k];
      f -= s[to[first + i]];
    }
    EACH(i, B) top[i] = z[0][i], total[i] = 0;
    EACH(k, K) EACH(i, B) top[i] = fmax(top[i], z[k][i]);
    EACH(k, K) EACH(i, B) total[i] += z[k][i] = exp(z[k][i] - top[i]);
    EACH(i, B) f += top[i] + log(total[i]), total[i] = 1 / total[i];
    EACH(k, K) EACH(i, B) z[k][i] *= total[i];
    EACH(i, B) z[to[first + i]][i] -= 1;
    for (int i = 0; i < B; i += 4) EACH(k, K) {
      const double *r = rows + i * D, *c = z[k] + i;
      EACH(j, D) G[k][j] += c[0] * r[j] + c[1] * r[D + j] + c[2] * r[2 * D + j] + c[3] * r[3 * D + j];
    }
  }
  EACH(j, D) EACH(k, K) g[j * K + k] = G[k][j] / m + 2e-5 * x[j * K + k];
  return f / m + 1e-5 * dot(x, x, n);
}

enum { USERS = 4000, ITEMS = 2000, RANK = 10 };
static inline double rate(const double *restrict p, const double *restrict q, double *restrict gp, double *restrict gq, double rating) {
  double r = dot(p, q, RANK) - rating;
  EACH(k, RANK) { gp[k] += 2 * r * q[k]; gq[k] += 2 * r * p[k]; }
  return r * r;
}

static double ratings(const double *restrict x, double *restrict g) {
  double f = 2 * dot(x, x, n);
  EACH(j, n) g[j] = 4 * x[j];
  EACH(s, m) { long i = from[s] * RANK, j = (USERS + to[s]) * RANK; f += rate(x + i, x + j, g + i, g + j, u[s]); }
  return f;
}

static double cluster(const double *restrict X, double *restrict g) {
  double f = 0, *x = u, *y = x + m, *z = y + m, *gx = v, *gy = gx + m, *gz = gy + m;
  EACH(i, m) EACH(k, 3) { u[k * m + i] = X[3 * i + k]; v[k * m + i] = 0; }
  EACH(i, m) {
    double sx = 0, sy = 0, sz = 0, xi = x[i], yi = y[i], zi = z[i];
#pragma GCC ivdep
    EACH(j, i) {
      double a = xi - x[j], b = yi - y[j], c = zi - z[j], q = 1 / (a * a + b * b + c * c), s = q * q * q, k = (24 - 48 * s) * s * q;
      f += s * s - s; sx += k * a; sy += k * b; sz += k * c; gx[j] -= k * a; gy[j] -= k * b; gz[j] -= k * c;
    }
    gx[i] += sx; gy[i] += sy; gz[i] += sz;
  }
  EACH(i, m) EACH(k, 3) g[3 * i + k] = v[k * m + i];
  return 4 * f;
}

static double denoise(const double *restrict x, double *restrict g) {
  enum { P = 512 };
  double tv = 0, misfit = 0, above[P] = {0}, down[P] = {0}, right[P + 1] = {0};  // one row's slopes; right is shifted by 1
  EACH(i, P) {
    const double *row = x + i * P, *noisy = u + i * P;
    if (i < P - 1) EACH(j, P - 1) {
      double a = row[j + P] - row[j], b = row[j + 1] - row[j], r = sqrt(a * a + b * b + 1e-4), q = 0.1 / r;
      tv += r; down[j] = a * q; right[j + 1] = b * q;
    } else EACH(j, P) down[j] = right[j + 1] = 0;
    EACH(j, P) {
      double d = row[j] - noisy[j];
      misfit += d * d; g[i * P + j] = d + above[j] - down[j] + right[j] - right[j + 1]; above[j] = down[j];
    }
  }
  return 0.5 * misfit + 0.1 * tv;
}

static double mixture(const double *restrict x, double *restrict g) {
  enum { K = 6 };
  const double *mx = x + K, *my = mx + K, *log_sigma = my + K;
  double f = 0, all = 0, sum_a = 0, weight[K], precision[K], height[K], p[K][BLOCK], total[BLOCK];
  double s0[K] = {0}, sx[K] = {0}, sy[K] = {0}, s2[K] = {0};
  EACH(k, K) { all += weight[k] = exp(x[k]); sum_a += x[k]; precision[k] = exp(-2 * log_sigma[k]); }
  EACH(k, K) { weight[k] /= all; height[k] = weight[k] * precision[k] / (2 * M_PI); }
  for (long first = 0; first < m; first += BLOCK) {
    int count = block(first);
    const double *px = u + first, *py = v + first;
    EACH(i, count) total[i] = 0;
    EACH(k, K) EACH(i, count) {
      double a = px[i] - mx[k], b = py[i] - my[k];
      total[i] += p[k][i] = height[k] * exp(-0.5 * precision[k] * (a * a + b * b));
    }
    EACH(i, count) { f -= log(total[i]); total[i] = 1 / total[i]; }
    EACH(k, K) EACH(i, count) {
      double a = px[i] - mx[k], b = py[i] - my[k], r = p[k][i] * total[i];
      s0[k] += r; sx[k] += r * a; sy[k] += r * b; s2[k] += r * (a * a + b * b);
    }
  }
  EACH(k, K) {
    g[k] = weight[k] - s0[k] / m + 0.02 * sum_a;
    g[K + k] = -precision[k] * sx[k] / m; g[2 * K + k] = -precision[k] * sy[k] / m;
    g[3 * K + k] = (2 * s0[k] - precision[k] * s2[k]) / m;
  }
  return f / m + 0.01 * sum_a * sum_a;
}

static double tones(const double *restrict x, double *restrict g) {
  enum { K = 10 };
  double f = 0, angle[BLOCK], r[BLOCK], s[K][BLOCK], c[K][BLOCK];
  memset(g, 0, n * sizeof *g);
  for (long first = 0; first < m; first += BLOCK) {
    int count = block(first);
    const double *t = u + first;
    EACH(i, count) r[i] = -v[first + i];
    EACH(k, K) {
      EACH(i, count) angle[i] = x[K + k] * t[i] + x[2 * K + k];
      sines(angle, s[k], count); cosines(angle, c[k], count);
      EACH(i, count) r[i] += x[k] * s[k][i];
    }
    f += dot(r, r, count);
    EACH(k, K) {
      double ga = 0, gw = 0, gp = 0;
      EACH(i, count) { ga += r[i] * s[k][i]; gw += r[i] * c[k][i] * t[i]; gp += r[i] * c[k][i]; }
      g[k] += ga; g[K + k] += x[k] * gw; g[2 * K + k] += x[k] * gp;
    }
  }
  EACH(j, n) g[j] *= 2.0 / m;
  return f / m;
}

static double gauss(long i, long j) { return sqrt(-2 * log(1 - rnd(i, j))) * cos(2 * M_PI * rnd(i, j + 1)); }

static int set_up_varied(const char *name) {
  MODEL(softmax, FEATURES * CLASSES, 20000, 1e-7) {
    A = zeros((long)m * FEATURES);
    EACH(k, CLASSES) EACH(j, FEATURES) v[k * FEATURES + j] = 2 * cos((j + 1) * (k + 1) + (k + 1) * (k + 1));
    EACH(i, m) {
      double best = -1e300, *row = A + i * FEATURES;
      EACH(j, FEATURES) row[j] = (2 * rnd(i + 1, j + 1) - 1) / sqrt(j + 1);
      EACH(k, CLASSES) {
        double score = dot(row, v + k * FEATURES, FEATURES) + 3 * rnd(i + 1, FEATURES + k + 1);
        if (score > best) best = score, to[i] = k;
      }
    }
  }
  MODEL(ratings, (USERS + ITEMS) * RANK, 400000, 1e-3) {
    EACH(s, m) {
      from[s] = USERS * rnd(s + 1, 1); to[s] = ITEMS * rnd(s + 1, 2); u[s] = rnd(s + 1, 3) - 0.5;
      EACH(k, RANK) u[s] += (2 * rnd(from[s] + 1, 11 + k) - 1) * (2 * rnd(to[s] + 1, 31 + k) - 1);
    }
    EACH(i, USERS) EACH(k, RANK) x0[i * RANK + k] = 0.2 * (rnd(i + 1, 51 + k) - 0.5);
    EACH(j, ITEMS) EACH(k, RANK) x0[(USERS + j) * RANK + k] = 0.2 * (rnd(j + 1, 71 + k) - 0.5);
  }
  MODEL(cluster, 3 * 2916, 2916, 1e-3) {
    double basis[4][3] = {{0, 0, 0}, {0.5, 0.5, 0}, {0.5, 0, 0.5}, {0, 0.5, 0.5}};
    EACH(i, m) EACH(k, 3) x0[3 * i + k] = 1.56 * (i / (int[]){4, 36, 324}[k] % 9 + basis[i % 4][k]) + 0.1 * (rnd(i + 1, k + 1) - 0.5);
  }
  MODEL(denoise, 512 * 512, 512, 1e-4) for (long i = 1; i <= m; i++) for (long j = 1; j <= m; j++) {
    double clean = ((i - 200) * (i - 200) + (j - 300) * (j - 300) < 120 * 120 ? 0.8 : 0.2) + 0.2 * ((i / 64 + j / 64) % 2);
    x0[(i - 1) * m + j - 1] = u[(i - 1) * m + j - 1] = clean + 0.4 * (rnd(i, j) - 0.5);
  }
  MODEL(mixture, 24, 400000, 1e-6) {
    EACH(i, m) {
      double group = floor(6 * pow(rnd(i + 1, 1), 1.3)) + 1, sigma = 0.6 + 0.1 * group;
      u[i] = 2.5 * cos(group) + sigma * gauss(i + 1, 2); v[i] = 2.5 * sin(group) + sigma * gauss(i + 1, 4);
    }
    EACH(k, 6) { x0[6 + k] = 2.8 * cos(k + 1.1); x0[12 + k] = 2.8 * sin(k + 1.1); }
  }
  MODEL(tones, 30, 200000, 1e-6) {
    EACH(i, m) { u[i] = 10.0 * (i + 1) / m; v[i] = rnd(i + 1, 1) - 0.5; }
    for (int k = 1; k <= 10; k++) {
      double omega = 3 * k + 0.5 * sin(k);
      EACH(i, m) v[i] += 2 / sqrt(k) * sin(omega * u[i] + cos(2 * k));
      x0[k - 1] = 1; x0[9 + k] = omega + 0.05 * cos(5 * k);
    }
  }
  return objective != NULL;
}

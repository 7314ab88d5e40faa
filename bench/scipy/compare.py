"""Sets Nadir's command line beside SciPy: fits with no start, and the time of one small and three larger problems."""

import json
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np
import scipy
from scipy import optimize, special

TABLES = 3
RUNS = 3
FUNCTIONS = {name: getattr(np, name) for name in "exp sqrt sin cos cosh tanh abs where pi".split()}
FUNCTIONS |= {"atan": np.arctan, "erf": special.erf, "max": np.maximum}


def nadir(*words):
    done = subprocess.run(["./nadir", *words, "--json"], capture_output=True, text=True, check=False)
    return json.loads(done.stdout)


def table(line, random):
    """Returns the formula, its function, the true parameters and the rows, made as `bench/run unstarted` makes them."""
    formula, parameters, span = (part.strip() for part in line.split("|"))
    units = {name: 10 ** random.uniform(-5, 5) for name in "XY"}
    units |= {name.lower(): 1 / size for name, size in units.items()}
    truth = {}
    for parameter in parameters.split():
        name, rest = parameter.split("=")
        ends, _, letters = rest.partition(":")
        truth[name] = random.uniform(*map(float, ends.split(".."))) * np.prod([units[unit] for unit in letters])
    spacing = np.geomspace if span.endswith("log") else np.linspace
    x = units["X"] * spacing(*map(float, span.split()[0].split("..")), random.choice([40, 150, 400]))
    python = formula.replace("^", "**").replace("if(", "where(")
    curve = eval(f"lambda x, {', '.join(truth)}: {python}", dict(FUNCTIONS))
    y = curve(x, *truth.values())
    return formula, curve, list(truth.values()), x, y + np.ptp(y) * 0.01 * random.standard_normal(x.size)


def squares(curve, x, y, start, **options):
    try:
        found = optimize.curve_fit(curve, x, y, p0=start, maxfev=20000, **options)[0]
    except (RuntimeError, ValueError):
        return np.inf
    return np.sum((y - curve(x, *found)) ** 2)


def unstarted():
    random = np.random.default_rng(1)
    lines = [line for line in Path("bench/models/curves.txt").read_text().splitlines() if not line.startswith("#")]
    count = ours = theirs = 0
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "rows.csv")
        for line in lines * TABLES:
            formula, curve, truth, x, y = table(line, random)
            reference = squares(curve, x, y, truth) * (1 + 1e-6)
            if not np.isfinite(reference):
                continue
            np.savetxt(path, np.c_[x, y], delimiter=",", header="x,y", comments="")
            result = nadir("fit", f"y ~ {formula}", str(path))
            count += 1
            ours += result["status"] == "converged" and result["f"] <= reference
            theirs += squares(curve, x, y, None) <= reference
    print(f"| fits with no start | Nadir | `curve_fit` |\n|---|---|---|\n| {count} | {ours} | {theirs} |\n")


def until_flat(function, start, tolerance):
    """Runs L-BFGS-B until the gradient's 2-norm is within the tolerance, which is Nadir's test."""
    last = {}

    def watched(x):
        value, last["gradient"] = function(x)
        return value, last["gradient"]

    def stop(_):
        if np.linalg.norm(last["gradient"]) <= tolerance:
            raise StopIteration

    options = {"ftol": 0, "gtol": 0}
    return lambda: optimize.minimize(watched, start, jac=True, method="L-BFGS-B", callback=stop, options=options).fun


def rosenbrock():
    return lambda: optimize.minimize(optimize.rosen, [-1.2, 1], jac=optimize.rosen_der, tol=1e-8).fun


def logistic():
    i, j = np.arange(1, 50001)[:, None], np.arange(1, 201)
    a = np.sin(i * (i + 7 * j) * j % 10007) / np.sqrt(j)
    y = np.sign(a @ np.cos(j) + 2 * np.sin(i[:, 0] ** 2 % 9973))

    def function(w):
        margin = -y * (a @ w)
        value = np.logaddexp(0, margin).mean() + 1e-6 * w @ w
        return value, (-y * special.expit(margin)) @ a / y.size + 2e-6 * w

    return until_flat(function, np.zeros(200), 1e-8)


def peak():
    i = np.arange(1, 1000001)
    t = 10 * i / i.size
    y = 3 * np.exp(-0.4 * t) + 2 * np.exp(-((t - 5) ** 2) / 0.8) + 0.1 * np.sin(i * i % 9973)

    def function(p):
        a, k, b, c, w = p
        u = (t - c) / w
        decay, bump = np.exp(-k * t), np.exp(-u * (t - c))
        r = a * decay + b * bump - y
        r_decay, r_bump = r * decay, r * bump
        slopes = [r_decay.sum(), -a * r_decay @ t, r_bump.sum(), 2 * b * r_bump @ u, b * r_bump @ (u * u)]
        return r @ r / i.size, 2 / i.size * np.array(slopes)

    return until_flat(function, np.array([2, 0.2, 1, 4.5, 1.5]), 1e-7)


def chain(n=200):
    """The chain with its two ends fixed, by SLSQP with an exact Jacobian."""
    k = np.arange(n + 1)
    start = np.r_[0.6 * k, 0.2 * k - 0.5 * k * (n - k) / n]
    weights = np.r_[np.zeros(n + 1), 0.5, np.ones(n - 1), 0.5] / n
    links = np.diff(np.eye(n + 1), axis=0)
    bounds = [(u, u) if j % (n + 1) in (0, n) else (None, None) for j, u in enumerate(start)]
    room = {
        "type": "ineq",
        "fun": lambda v: 1 - np.sum(np.diff(v.reshape(2, -1)) ** 2, axis=0),
        "jac": lambda v: np.hstack([-2 * d[:, None] * links for d in np.diff(v.reshape(2, -1))]),
    }
    settings = {"bounds": bounds, "constraints": room, "method": "SLSQP", "tol": 1e-10, "options": {"maxiter": 5000}}
    return lambda: optimize.minimize(weights.dot, start, jac=lambda _: weights, **settings).fun


def seconds(work):
    began = time.perf_counter()
    value = work()
    return time.perf_counter() - began, value


def times():
    problems = [
        ("Rosenbrock", rosenbrock, ["-e", "100*(y - x^2)^2 + (1 - x)^2", "--from", "x=-1.2,y=1"]),
        ("logistic", logistic, ["bench/models/logistic.nadir"]),
        ("peak", peak, ["bench/models/peak.nadir"]),
        ("chain of 200", chain, ["bench/models/chain.nadir", "--set", "n=200"]),
    ]
    print("| first solve, s | Nadir | SciPy | ratio |\n|---|---|---|---|")
    for name, prepare, words in problems:
        work = prepare()
        theirs = [seconds(work) for _ in range(RUNS)]
        ours = [nadir("solve", *words) for _ in range(RUNS)]
        if abs(ours[0]["f"] - theirs[0][1]) > 1e-6 * max(1, abs(theirs[0][1])):
            sys.exit(f"{name}: Nadir ends at {ours[0]['f']} and SciPy at {theirs[0][1]}")
        own = statistics.median(result["seconds"]["solve"] for result in ours)
        peer = statistics.median(taken for taken, _ in theirs)
        print(f"| {name} | {own:.2g} | {peer:.2g} | {own / peer:.2g} |")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print(f"SciPy {scipy.__version__}, NumPy {np.__version__}\n")
    unstarted()
    times()

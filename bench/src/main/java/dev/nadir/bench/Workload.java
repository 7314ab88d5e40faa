package dev.nadir.bench;

import dev.nadir.Objective;

/** A function for the peers, with its start and the gradient norm at which a run ends. */
@SuppressWarnings("ArrayRecordComponent")
record Workload(Objective objective, double[] start, double gtol) {}

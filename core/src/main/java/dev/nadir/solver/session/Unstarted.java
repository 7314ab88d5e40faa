package dev.nadir.solver.session;

import dev.nadir.solver.loop.Outcome;
import java.time.Duration;

/** A solve that was stopped before its first value. */
public record Unstarted(Plan plan, Outcome outcome, Duration waited) {}

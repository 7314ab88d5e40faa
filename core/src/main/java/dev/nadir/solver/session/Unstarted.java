package dev.nadir.solver.session;

import dev.nadir.solver.loop.Loop;
import java.time.Duration;

/** A solve that was stopped before its first value. */
public record Unstarted(Plan plan, Loop.Outcome outcome, Duration waited) {}

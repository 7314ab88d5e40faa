package dev.nadir.bind;

import dev.nadir.expr.Input;
import dev.nadir.expr.Table;
import dev.nadir.syntax.Span;
import org.jspecify.annotations.Nullable;

/** A declared unknown, with the constant arrays of its start and its bounds. It is {@code started} where that start was written. */
public record Unknown(
        String name,
        Span span,
        Input array,
        Table start,
        boolean started,
        @Nullable Table lower,
        @Nullable Table upper) {}

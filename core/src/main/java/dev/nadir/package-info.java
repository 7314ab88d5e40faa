/**
 * Nadir's Java API. Everything here is immutable and may be shared between threads. Start at {@link dev.nadir.Nadir}.
 *
 * <p>Wherever a value is given by name, it is a {@code Number}, a {@code double[]}, a {@code double[][]}, an EJML
 * {@code DMatrixRMaj}, or a list of numbers or of rows. It is copied.
 */
@NullMarked
package dev.nadir;

import org.jspecify.annotations.NullMarked;

/** Benchmarks. Each prints a Markdown table of figures from one run, with ratios to a peer where there is one. */
@NullMarked
package dev.nadir.bench;

import org.jspecify.annotations.NullMarked;

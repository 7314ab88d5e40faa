/** What a finished run shows: its rate, its conditioning, advice, and the statistics of a fit. */
@NullMarked
package dev.nadir.analysis;

import org.jspecify.annotations.NullMarked;

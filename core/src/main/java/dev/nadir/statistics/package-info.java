/** What a finished run shows: its rate, its conditioning, advice, and the statistics of a fit. */
@NullMarked
package dev.nadir.statistics;

import org.jspecify.annotations.NullMarked;

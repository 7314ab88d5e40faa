/** A formula behind the door: its derivatives, compiled when first asked for, and what its form shows. */
@NullMarked
package dev.nadir.compiler.formula;

import org.jspecify.annotations.NullMarked;

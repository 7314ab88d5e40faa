/** Operations on whole arrays, each in one class with its value, its derivatives and its rounding. */
@NullMarked
package dev.nadir.compiler.operations;

import org.jspecify.annotations.NullMarked;

/** The syntax tree of the Nadir language, its parser and its printers. */
@NullMarked
package dev.nadir.syntax;

import org.jspecify.annotations.NullMarked;

/** From syntax tree to graph: names are resolved, shapes and subscripts checked, and functions expanded. */
@NullMarked
package dev.nadir.bind;

import org.jspecify.annotations.NullMarked;

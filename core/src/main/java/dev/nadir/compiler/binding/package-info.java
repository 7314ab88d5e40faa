/** From syntax tree to graph: names are resolved, shapes and subscripts checked, and functions expanded. */
@NullMarked
package dev.nadir.compiler.binding;

import org.jspecify.annotations.NullMarked;

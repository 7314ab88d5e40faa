/** Reads text, tables and matrices from files as people save them. */
@NullMarked
package dev.nadir.data;

import org.jspecify.annotations.NullMarked;

/** Reads text, tables and matrices from files as people save them. */
@NullMarked
package dev.nadir.table;

import org.jspecify.annotations.NullMarked;

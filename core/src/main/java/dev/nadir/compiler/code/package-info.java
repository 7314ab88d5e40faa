/** Code generation: planned loops to bytecode, in scalar and vector form, and what runs it. */
@NullMarked
package dev.nadir.compiler.code;

import org.jspecify.annotations.NullMarked;

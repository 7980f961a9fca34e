/** The one exception that every package throws for input it refuses. */
@NullMarked
package dev.httputil;

import org.jspecify.annotations.NullMarked;

/** Cache-Control values and their directives. */
@NullMarked
package dev.httputil.cache;

import org.jspecify.annotations.NullMarked;

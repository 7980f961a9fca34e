/** Points and spans of time as HTTP writes them. */
@NullMarked
package dev.httputil.time;

import org.jspecify.annotations.NullMarked;

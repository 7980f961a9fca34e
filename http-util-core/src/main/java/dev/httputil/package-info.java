/** What every package shares: the face of a header value, and the exception for input that is refused. */
@NullMarked
package dev.httputil;

import org.jspecify.annotations.NullMarked;

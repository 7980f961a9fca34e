/** The words of a request line: method, URI scheme and protocol version. */
@NullMarked
package dev.httputil.protocol;

import org.jspecify.annotations.NullMarked;

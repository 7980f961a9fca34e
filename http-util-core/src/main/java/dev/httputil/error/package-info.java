/** Unchecked exceptions that stand for an HTTP response, to be sent or received. */
@NullMarked
package dev.httputil.error;

import org.jspecify.annotations.NullMarked;

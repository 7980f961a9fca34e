/** The four time limits of an HTTP call, and the exception for a call that outlasts one. */
@NullMarked
package dev.httputil.timeout;

import org.jspecify.annotations.NullMarked;

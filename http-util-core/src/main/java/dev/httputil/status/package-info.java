/** Status codes: an enum of the registered ones, and the same questions for any number. */
@NullMarked
package dev.httputil.status;

import org.jspecify.annotations.NullMarked;

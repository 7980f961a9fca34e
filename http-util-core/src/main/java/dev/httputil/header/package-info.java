/** Header names, validated fields, the ordered collection of them, and typed access to their values. */
@NullMarked
package dev.httputil.header;

import org.jspecify.annotations.NullMarked;

/** Small helpers that several parts of the starter share. Not API. */
@NullMarked
package dev.httputil.spring.internal;

import org.jspecify.annotations.NullMarked;

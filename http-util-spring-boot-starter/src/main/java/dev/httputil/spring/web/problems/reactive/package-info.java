/** Sends problem responses on WebFlux. Not API. */
@NullMarked
package dev.httputil.spring.web.problems.reactive;

import org.jspecify.annotations.NullMarked;

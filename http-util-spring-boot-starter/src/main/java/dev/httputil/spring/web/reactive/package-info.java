/** Adapts the shared web decisions to WebFlux. Not API. */
@NullMarked
package dev.httputil.spring.web.reactive;

import org.jspecify.annotations.NullMarked;

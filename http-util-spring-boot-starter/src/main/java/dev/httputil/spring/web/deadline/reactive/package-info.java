/** Puts a WebFlux request's deadline into its Reactor context. Not API. */
@NullMarked
package dev.httputil.spring.web.deadline.reactive;

import org.jspecify.annotations.NullMarked;

/** The controller parameters on WebFlux. Not API. */
@NullMarked
package dev.httputil.spring.web.parameters.reactive;

import org.jspecify.annotations.NullMarked;

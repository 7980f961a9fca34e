/** What the web features share on WebFlux. Not API. */
@NullMarked
package dev.httputil.spring.web.reactive;

import org.jspecify.annotations.NullMarked;

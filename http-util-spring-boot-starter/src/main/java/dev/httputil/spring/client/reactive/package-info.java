/** Puts the requests of WebClient under a call, on any transport. */
@NullMarked
package dev.httputil.spring.client.reactive;

import org.jspecify.annotations.NullMarked;

/** Runs calls on Jetty's client. Not API. */
@NullMarked
package dev.httputil.spring.client.jetty;

import org.jspecify.annotations.NullMarked;

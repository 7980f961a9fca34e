/** Runs calls on Jetty's client. Not API. */
@NullMarked
package dev.httputil.spring.client.transport.jetty;

import org.jspecify.annotations.NullMarked;

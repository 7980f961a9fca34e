/** Runs calls on {@code java.net.http}. Not API. */
@NullMarked
package dev.httputil.spring.client.transport.jdk;

import org.jspecify.annotations.NullMarked;

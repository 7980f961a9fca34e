/** Runs calls on Reactor Netty, for blocking clients and for WebClient. Not API. */
@NullMarked
package dev.httputil.spring.client.transport.reactor;

import org.jspecify.annotations.NullMarked;

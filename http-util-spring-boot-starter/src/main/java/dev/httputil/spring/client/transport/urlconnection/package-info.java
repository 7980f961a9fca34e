/** Runs calls on {@code HttpURLConnection}. Not API. */
@NullMarked
package dev.httputil.spring.client.transport.urlconnection;

import org.jspecify.annotations.NullMarked;

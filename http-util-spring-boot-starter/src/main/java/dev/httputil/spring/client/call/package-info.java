/** One outgoing call, whatever its transport: its limits, its deadlines, its credentials and its cookies. Not API. */
@NullMarked
package dev.httputil.spring.client.call;

import org.jspecify.annotations.NullMarked;

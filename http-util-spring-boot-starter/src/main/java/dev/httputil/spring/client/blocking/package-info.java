/** Puts the requests of RestClient and RestTemplate under a call, on any transport. */
@NullMarked
package dev.httputil.spring.client.blocking;

import org.jspecify.annotations.NullMarked;

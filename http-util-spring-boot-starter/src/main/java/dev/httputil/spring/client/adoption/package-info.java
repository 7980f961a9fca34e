/** Puts the clients that an application has built by hand under the limits, with {@code scope: all}. Not API. */
@NullMarked
package dev.httputil.spring.client.adoption;

import org.jspecify.annotations.NullMarked;

/** Puts OpenFeign's clients under the limits, with {@code scope: all}. Not API. */
@NullMarked
package dev.httputil.spring.client.feign;

import org.jspecify.annotations.NullMarked;

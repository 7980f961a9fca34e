/** Conversions between http-util's values and Spring's. */
@NullMarked
package dev.httputil.spring;

import org.jspecify.annotations.NullMarked;

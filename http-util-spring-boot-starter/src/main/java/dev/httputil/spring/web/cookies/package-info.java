/** Gives a request its cookie jar, and sends what the handler changes in it. Not API. */
@NullMarked
package dev.httputil.spring.web.cookies;

import org.jspecify.annotations.NullMarked;

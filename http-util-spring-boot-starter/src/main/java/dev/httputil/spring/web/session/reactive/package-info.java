/** The jar in a {@code WebSession}. Not API. */
@NullMarked
package dev.httputil.spring.web.session.reactive;

import org.jspecify.annotations.NullMarked;

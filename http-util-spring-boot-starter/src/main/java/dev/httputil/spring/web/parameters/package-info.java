/** Makes controller parameters of a request's credentials and headers, alike on both web stacks. Not API. */
@NullMarked
package dev.httputil.spring.web.parameters;

import org.jspecify.annotations.NullMarked;

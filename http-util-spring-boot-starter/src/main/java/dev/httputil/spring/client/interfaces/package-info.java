/** Has HTTP interfaces take our values as arguments, and obey their annotated timeouts. Not API. */
@NullMarked
package dev.httputil.spring.client.interfaces;

import org.jspecify.annotations.NullMarked;

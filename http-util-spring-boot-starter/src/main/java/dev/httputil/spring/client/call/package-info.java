/** The life of a call and its attempts, the same for all clients: time, endings, and the headers of each hop. Not API. */
@NullMarked
package dev.httputil.spring.client.call;

import org.jspecify.annotations.NullMarked;

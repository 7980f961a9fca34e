/** Runs calls on Apache HttpClient 5. Not API. */
@NullMarked
package dev.httputil.spring.client.transport.httpcomponents;

import org.jspecify.annotations.NullMarked;

/** What an application uses on outgoing calls: a timeout or cookie jar for one call, and typed errors for responses. */
@NullMarked
package dev.httputil.spring.client;

import org.jspecify.annotations.NullMarked;

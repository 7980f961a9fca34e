/** Warns at start-up of whatever would leave a configured limit unenforced. Not API. */
@NullMarked
package dev.httputil.spring.client.audit;

import org.jspecify.annotations.NullMarked;

/** Which limits and retry rules apply to a call, and where each came from. Nothing here keeps time or does I/O. Not API. */
@NullMarked
package dev.httputil.spring.client.settings;

import org.jspecify.annotations.NullMarked;

/** Decides which deadline a request has, on either stack. Not API. */
@NullMarked
package dev.httputil.spring.web.deadline;

import org.jspecify.annotations.NullMarked;

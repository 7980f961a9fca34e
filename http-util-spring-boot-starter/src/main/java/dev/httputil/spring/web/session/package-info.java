/** Keeps a user's jar for calls to other servers in the session. Not API. */
@NullMarked
package dev.httputil.spring.web.session;

import org.jspecify.annotations.NullMarked;

/** What the web features share: a request and its response, whichever the stack. Not API. */
@NullMarked
package dev.httputil.spring.web;

import org.jspecify.annotations.NullMarked;

/** The jar in an {@code HttpSession}. Not API. */
@NullMarked
package dev.httputil.spring.web.session.servlet;

import org.jspecify.annotations.NullMarked;

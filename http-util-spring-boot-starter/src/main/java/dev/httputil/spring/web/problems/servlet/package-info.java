/** Sends problem responses on Spring MVC. Not API. */
@NullMarked
package dev.httputil.spring.web.problems.servlet;

import org.jspecify.annotations.NullMarked;

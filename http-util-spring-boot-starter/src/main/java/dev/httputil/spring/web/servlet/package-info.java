/** Adapts the shared web decisions to Spring MVC. Not API. */
@NullMarked
package dev.httputil.spring.web.servlet;

import org.jspecify.annotations.NullMarked;

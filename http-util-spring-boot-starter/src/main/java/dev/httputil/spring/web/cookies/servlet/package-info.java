/** The request's jar on Spring MVC. Not API. */
@NullMarked
package dev.httputil.spring.web.cookies.servlet;

import org.jspecify.annotations.NullMarked;

/** The controller parameters on Spring MVC. Not API. */
@NullMarked
package dev.httputil.spring.web.parameters.servlet;

import org.jspecify.annotations.NullMarked;

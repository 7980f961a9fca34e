/** What the web features share on Spring MVC. Not API. */
@NullMarked
package dev.httputil.spring.web.servlet;

import org.jspecify.annotations.NullMarked;

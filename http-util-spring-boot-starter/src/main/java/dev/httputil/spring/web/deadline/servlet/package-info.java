/** Has a servlet request's deadline follow the work that is done for it. Not API. */
@NullMarked
package dev.httputil.spring.web.deadline.servlet;

import org.jspecify.annotations.NullMarked;

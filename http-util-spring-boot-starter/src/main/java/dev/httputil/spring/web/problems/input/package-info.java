/** Says where a request's invalid values are and what is wrong with them, without showing them. Not API. */
@NullMarked
package dev.httputil.spring.web.problems.input;

import org.jspecify.annotations.NullMarked;

/** Decides which failures get a problem response, and what it says, alike on both web stacks. Not API. */
@NullMarked
package dev.httputil.spring.web.problems;

import org.jspecify.annotations.NullMarked;

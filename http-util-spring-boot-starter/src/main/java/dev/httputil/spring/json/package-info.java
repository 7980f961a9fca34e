/** The JSON forms of our values, and their adapters for Jackson 2 and 3. Not API. */
@NullMarked
package dev.httputil.spring.json;

import org.jspecify.annotations.NullMarked;

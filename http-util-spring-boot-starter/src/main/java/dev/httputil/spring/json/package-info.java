/** The JSON forms of our values, and what we need to know of the application's JSON library. Not API. */
@NullMarked
package dev.httputil.spring.json;

import org.jspecify.annotations.NullMarked;

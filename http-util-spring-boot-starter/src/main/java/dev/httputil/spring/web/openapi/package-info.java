/** Describes our controller parameters to springdoc. Not API. */
@NullMarked
package dev.httputil.spring.web.openapi;

import org.jspecify.annotations.NullMarked;

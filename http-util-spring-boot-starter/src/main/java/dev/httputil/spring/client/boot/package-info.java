/** Wraps Boot's builders of request factories and connectors, so that all they build enforces the limits. Not API. */
@NullMarked
package dev.httputil.spring.client.boot;

import org.jspecify.annotations.NullMarked;

/**
 * Wires the starter into a Boot application. The names of the auto-configurations are stable, so that they can be
 * excluded; nothing else here is API.
 */
@NullMarked
package dev.httputil.spring.autoconfigure;

import org.jspecify.annotations.NullMarked;

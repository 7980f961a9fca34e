/** Structured field values (RFC 9651), the syntax of Priority, Cache-Status, Content-Digest and other recent headers. */
@NullMarked
package dev.httputil.structured;

import org.jspecify.annotations.NullMarked;

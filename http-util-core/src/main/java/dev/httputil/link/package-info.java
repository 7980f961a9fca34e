/** The Link header (RFC 8288), which points to related resources such as the next page. */
@NullMarked
package dev.httputil.link;

import org.jspecify.annotations.NullMarked;

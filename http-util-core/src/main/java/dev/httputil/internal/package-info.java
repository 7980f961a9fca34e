/** What the parsers share: character tables, ASCII case folding and a cursor. Not API: it may change in any release. */
@NullMarked
package dev.httputil.internal;

import org.jspecify.annotations.NullMarked;

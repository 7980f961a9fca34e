/** Media types and content codings, and choosing among them by Accept and Accept-Encoding. */
@NullMarked
package dev.httputil.content;

import org.jspecify.annotations.NullMarked;

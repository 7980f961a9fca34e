/** Cookies, a jar that stores and sends them as a browser does, and its file format. */
@NullMarked
package dev.httputil.cookie;

import org.jspecify.annotations.NullMarked;

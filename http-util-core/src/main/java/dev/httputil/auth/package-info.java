/** Credentials and challenges. These types read and write them; verifying them is the application's job. */
@NullMarked
package dev.httputil.auth;

import org.jspecify.annotations.NullMarked;

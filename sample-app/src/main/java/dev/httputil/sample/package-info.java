/** A notes service that keeps everything in memory, written to be read and copied from. */
@NullMarked
package dev.httputil.sample;

import org.jspecify.annotations.NullMarked;

/** What all clients share: which limits a call has, how its time is kept, and which headers each of its hops gets. */
@NullMarked
package dev.httputil.spring.client.call;

import org.jspecify.annotations.NullMarked;

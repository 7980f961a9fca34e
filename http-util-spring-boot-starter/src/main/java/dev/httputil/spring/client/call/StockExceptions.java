package dev.httputil.spring.client.call;

import dev.httputil.timeout.CallTimeoutException;

/**
 * Makes the exception that a transport throws on stock Boot when its read or connect timeout ends a call. The
 * application's {@code catch} blocks and retry filters know that type, so an inherited limit keeps throwing it.
 */
public interface StockExceptions {

    /** Returns an exception with the timeout among its causes. */
    Exception beforeResponse(CallTimeoutException timeout);

    default Exception inBody(CallTimeoutException timeout) {
        return beforeResponse(timeout);
    }

    static <E extends Exception> E causedBy(CallTimeoutException timeout, E stock) {
        stock.initCause(timeout);
        return stock;
    }
}

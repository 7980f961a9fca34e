package dev.httputil.spring.client.call;

import dev.httputil.timeout.CallTimeoutException;

/**
 * Makes the exception that a transport throws on stock Boot when its read or connect timeout ends a call. The
 * application's {@code catch} blocks and retry filters know that type, so an inherited limit keeps throwing it.
 */
public interface StockExceptions {

    /** For a client whose own timeouts we leave to it. */
    StockExceptions NONE = timeout -> timeout;

    /** Returns an exception with the timeout among its causes. */
    Exception beforeResponse(CallTimeoutException timeout);

    default Exception inBody(CallTimeoutException timeout) {
        return beforeResponse(timeout);
    }

    static StockExceptions of(StockExceptions beforeResponse, StockExceptions inBody) {
        return new StockExceptions() {
            @Override
            public Exception beforeResponse(CallTimeoutException timeout) {
                return beforeResponse.beforeResponse(timeout);
            }

            @Override
            public Exception inBody(CallTimeoutException timeout) {
                return inBody.inBody(timeout);
            }
        };
    }

    static <E extends Exception> E causedBy(CallTimeoutException timeout, E stock) {
        stock.initCause(timeout);
        return stock;
    }
}

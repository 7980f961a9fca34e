package dev.httputil.status;

import java.util.Optional;

/** The questions of {@link StatusCode} for any number, registered or not. An invalid one answers no to all of them. */
public final class StatusCodes {
    private StatusCodes() {}

    /** 100 to 599. */
    public static boolean isValid(int code) {
        return code >= 100 && code <= 599;
    }

    /** Tells whether {@link StatusCode} has a constant for it. */
    public static boolean isStandard(int code) {
        return StatusCode.tryFromCode(code).isPresent();
    }

    public static boolean isInformational(int code) {
        return code / 100 == 1;
    }

    public static boolean isSuccess(int code) {
        return code / 100 == 2;
    }

    public static boolean isRedirection(int code) {
        return code / 100 == 3;
    }

    public static boolean isClientError(int code) {
        return code / 100 == 4;
    }

    public static boolean isServerError(int code) {
        return code / 100 == 5;
    }

    /** 4xx or 5xx. */
    public static boolean isError(int code) {
        return isClientError(code) || isServerError(code);
    }

    /** See {@link StatusCode#isCacheable}; an unregistered code never is. */
    public static boolean isCacheable(int code) {
        return StatusCode.tryFromCode(code).filter(StatusCode::isCacheable).isPresent();
    }

    /** Empty for an invalid code. */
    public static Optional<StatusCode.Category> category(int code) {
        return isValid(code) ? Optional.of(StatusCode.Category.of(code)) : Optional.empty();
    }

    /** Empty for an unregistered code. */
    public static Optional<String> phrase(int code) {
        return StatusCode.tryFromCode(code).map(StatusCode::phrase);
    }
}

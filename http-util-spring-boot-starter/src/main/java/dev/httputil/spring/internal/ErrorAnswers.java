package dev.httputil.spring.internal;

import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/** Keeps who gave a servlet request's calls which error status, since a blocking client's exception does not say. */
public final class ErrorAnswers {

    private ErrorAnswers() {}

    public static void note(int status, CallReport report) {
        RequestAttributes request = RequestContextHolder.getRequestAttributes();
        try {
            if (request != null) {
                request.setAttribute(attributeFor(status), report, RequestAttributes.SCOPE_REQUEST);
            }
        } catch (IllegalStateException requestIsOver) {
            // This thread has outlived it, so nobody will ask.
        }
    }

    public static String attributeFor(int status) {
        return ErrorAnswers.class.getName() + '.' + status;
    }
}

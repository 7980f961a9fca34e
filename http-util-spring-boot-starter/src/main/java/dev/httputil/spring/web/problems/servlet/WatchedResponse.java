package dev.httputil.spring.web.problems.servlet;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** Offers each {@code sendError} to a listener, and knows whether anyone has begun a body. */
final class WatchedResponse extends HttpServletResponseWrapper {
    private final ErrorListener listener;
    private boolean begun;
    private boolean answered;

    interface ErrorListener {
        /** Returns false to leave the error to the server. */
        boolean answer(int status, @Nullable String message, HttpServletResponse response) throws IOException;
    }

    WatchedResponse(HttpServletResponse response, ErrorListener listener) {
        super(response);
        this.listener = listener;
    }

    boolean isEmpty() {
        return !begun && !isCommitted();
    }

    @Override
    public void sendError(int status) throws IOException {
        if (!offer(status, null)) {
            super.sendError(status);
        }
    }

    @Override
    public void sendError(int status, @Nullable String message) throws IOException {
        if (!offer(status, message)) {
            super.sendError(status, message);
        }
    }

    @Override
    public ServletOutputStream getOutputStream() throws IOException {
        begun = true;
        return super.getOutputStream();
    }

    /** Servers ignore what is written after {@code sendError}, but refuse a writer once we have taken the stream. */
    @Override
    public PrintWriter getWriter() throws IOException {
        begun = true;
        return answered ? new PrintWriter(Writer.nullWriter()) : super.getWriter();
    }

    private boolean offer(int status, @Nullable String message) throws IOException {
        begun = true;
        boolean taken = listener.answer(status, message, (HttpServletResponse) getResponse());
        answered |= taken;
        return taken;
    }
}

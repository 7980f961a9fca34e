package dev.httputil.spring.web.deadline.servlet;

import dev.httputil.spring.web.deadline.RequestClock;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.Part;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;

/** Tells the clock when the body arrives, whichever way it is read. */
final class ClockedRequest extends HttpServletRequestWrapper {
    private static final int MAX_READ_AHEAD = 1024 * 1024;

    private final RequestClock clock;
    private final boolean form;
    private boolean parsed;
    private @Nullable Body body;
    private @Nullable BufferedReader reader;

    ClockedRequest(HttpServletRequest request, RequestClock clock) {
        super(request);
        this.clock = clock;
        this.form = StringUtils.startsWithIgnoreCase(request.getContentType(), "multipart/")
                || StringUtils.startsWithIgnoreCase(
                        request.getContentType(), MediaType.APPLICATION_FORM_URLENCODED_VALUE);
    }

    /** Waits for a body that a later parameter takes. The clock stands still for one that is too large to hold. */
    void readAhead() throws IOException {
        if (form) {
            getParameterMap();
            return;
        }
        Body unread = getInputStream();
        InputStream buffered = new BufferedInputStream(unread.source);
        buffered.mark(MAX_READ_AHEAD);
        if (buffered.readNBytes(MAX_READ_AHEAD).length < MAX_READ_AHEAD) {
            clock.bodyArrived();
        }
        buffered.reset();
        unread.source = buffered;
    }

    @Override
    public Body getInputStream() throws IOException {
        if (body == null) {
            body = new Body(super.getInputStream());
            clock.bodyAwaited();
        }
        return body;
    }

    @Override
    public BufferedReader getReader() throws IOException {
        if (reader == null) {
            reader = new BufferedReader(new InputStreamReader(
                    getInputStream(), Objects.requireNonNullElse(getCharacterEncoding(), "ISO-8859-1")));
        }
        return reader;
    }

    @Override
    public @Nullable String getParameter(String name) {
        return afterParsing(super.getParameter(name));
    }

    @Override
    public String @Nullable [] getParameterValues(String name) {
        return afterParsing(super.getParameterValues(name));
    }

    @Override
    public @Nullable Map<String, String[]> getParameterMap() {
        return afterParsing(super.getParameterMap());
    }

    @Override
    public @Nullable Collection<Part> getParts() throws IOException, ServletException {
        return afterParsing(super.getParts());
    }

    /** The container reads a form by itself, when it is first asked. */
    private <T> @Nullable T afterParsing(@Nullable T value) {
        if (form && !parsed) {
            parsed = true;
            clock.bodyArrived();
        }
        return value;
    }

    private final class Body extends ServletInputStream {
        private final ServletInputStream containers;
        private InputStream source;

        Body(ServletInputStream containers) {
            this.containers = containers;
            this.source = containers;
        }

        @Override
        public int read() throws IOException {
            return arrived(source.read());
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            return arrived(source.read(bytes, offset, length));
        }

        @Override
        public int available() throws IOException {
            return source.available();
        }

        @Override
        public void close() throws IOException {
            containers.close();
        }

        @Override
        public boolean isFinished() {
            return containers.isFinished();
        }

        @Override
        public boolean isReady() {
            return containers.isReady();
        }

        @Override
        public void setReadListener(ReadListener listener) {
            containers.setReadListener(listener);
        }

        private int arrived(int result) {
            clock.bodyArrived();
            return result;
        }
    }
}

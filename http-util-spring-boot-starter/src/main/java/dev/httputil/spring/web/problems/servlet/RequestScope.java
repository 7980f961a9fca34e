package dev.httputil.spring.web.problems.servlet;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** Binds a request and its locale to the thread. Boot's filter that does so lies inside ours. */
interface RequestScope extends AutoCloseable {

    static RequestScope open(HttpServletRequest request, HttpServletResponse response) {
        if (RequestContextHolder.getRequestAttributes() != null) {
            return () -> {};
        }
        LocaleContext outerLocale = LocaleContextHolder.getLocaleContext();
        ServletRequestAttributes attributes = new ServletRequestAttributes(request, response);
        RequestContextHolder.setRequestAttributes(attributes);
        LocaleContextHolder.setLocale(request.getLocale());
        return () -> {
            LocaleContextHolder.setLocaleContext(outerLocale);
            RequestContextHolder.resetRequestAttributes();
            attributes.requestCompleted();
        };
    }

    @Override
    void close();
}

package dev.httputil.spring.web.cookies.servlet;

import dev.httputil.spring.web.cookies.JarCookies;
import dev.httputil.spring.web.servlet.ServletExchange;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.web.filter.OncePerRequestFilter;

/** Keeps the jar's Set-Cookie lines when a {@code ResponseEntity} brings its own, which Spring sets in their place. */
public final class JarCookiesFilter extends OncePerRequestFilter {

    @Override
    protected boolean shouldNotFilterAsyncDispatch() {
        return false;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        chain.doFilter(request, new HttpServletResponseWrapper(response) {
            @Override
            public void setHeader(String name, @Nullable String value) {
                super.setHeader(name, value);
                if (HttpHeaders.SET_COOKIE.equalsIgnoreCase(name)) {
                    JarCookies.restore(new ServletExchange(request, response));
                }
            }
        });
    }
}

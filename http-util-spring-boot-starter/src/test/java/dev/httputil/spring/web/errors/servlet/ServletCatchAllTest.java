package dev.httputil.spring.web.errors.servlet;

import dev.httputil.spring.web.errors.CatchAllContract;
import org.springframework.boot.WebApplicationType;

class ServletCatchAllTest extends CatchAllContract {
    @Override
    protected WebApplicationType stack() {
        return WebApplicationType.SERVLET;
    }
}

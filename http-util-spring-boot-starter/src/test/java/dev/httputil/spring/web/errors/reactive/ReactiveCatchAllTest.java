package dev.httputil.spring.web.errors.reactive;

import dev.httputil.spring.web.errors.CatchAllContract;
import org.springframework.boot.WebApplicationType;

class ReactiveCatchAllTest extends CatchAllContract {
    @Override
    protected WebApplicationType stack() {
        return WebApplicationType.REACTIVE;
    }
}

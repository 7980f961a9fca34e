package example;

import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.cache.CacheDirectives;
import dev.httputil.cookie.Cookie;
import dev.httputil.cookie.CookieJar;
import dev.httputil.error.GoneException;
import dev.httputil.error.HttpStatusException;
import dev.httputil.header.Headers;
import dev.httputil.spring.SpringHttp;
import dev.httputil.timeout.Timeout;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.http.HttpEntity;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;

@SpringBootApplication
class Application {

    @RestController
    static class Api {
        @GetMapping("/me")
        List<Object> me(
                BearerAuth auth,
                @Nullable BasicAuth none,
                CookieJar jar,
                Headers headers,
                @RequestHeader("X-Cache") CacheDirectives cache) {
            jar.add(Cookie.of("seen", "1"));
            return List.of(
                    auth.token(),
                    auth,
                    jar.get("ui").orElseThrow().value(),
                    headers.getAll("x-cache").size(),
                    cache,
                    Timeout.normalize(1));
        }

        @GetMapping("/copy")
        List<String> copy(HttpEntity<String> request) {
            return SpringHttp.fromSpring(request.getHeaders()).getAll("X-Tag");
        }

        @GetMapping("/status/{code}")
        void status(@PathVariable int code) {
            throw HttpStatusException.of(code, "Why").setMember("extra", 1);
        }

        @ExceptionHandler
        ResponseEntity<String> catchAll(RuntimeException e) {
            return ResponseEntity.internalServerError().body(e.toString());
        }
    }

    @RestControllerAdvice
    static class Advice {
        @ExceptionHandler
        ResponseEntity<String> catchAll(Exception e) {
            return ResponseEntity.internalServerError().body(e.toString());
        }

        @ExceptionHandler(GoneException.class)
        String own() {
            return "own";
        }
    }
}

package example;

import dev.httputil.cookie.Cookie;
import dev.httputil.cookie.CookieJar;
import dev.httputil.spring.InSession;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
class SessionJarController {
    @GetMapping("/session-jar")
    String read(@InSession CookieJar jar) {
        return jar.toString();
    }

    @GetMapping("/session-jar/now/{name}")
    void now(@InSession CookieJar jar, @PathVariable String name) {
        jar.add(Cookie.of(name, "1"));
    }

    @GetMapping("/session-jar/later/{name}")
    CompletableFuture<String> later(@InSession CookieJar jar, @PathVariable String name) {
        return CompletableFuture.supplyAsync(
                () -> jar.add(Cookie.of(name, "1")).toString(),
                CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS));
    }
}

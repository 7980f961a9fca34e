package dev.httputil.spring.web.session;

import dev.httputil.cookie.Cookie;
import dev.httputil.cookie.CookieJar;
import dev.httputil.error.ConflictException;
import dev.httputil.spring.InSession;
import dev.httputil.spring.client.HttpCalls;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.server.WebSession;
import org.springframework.web.servlet.ModelAndView;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Calls the {@link Shop} for its users. The parameter {@code set} is what the shop is to set. */
@RestController
class Portal {
    /** Jars that have outlived their request. */
    final BlockingQueue<CookieJar> leaked = new LinkedBlockingQueue<>();

    final BlockingQueue<String> answered = new LinkedBlockingQueue<>();
    final AtomicBoolean stallNextSave = new AtomicBoolean();

    private final WebClient client;
    private final String shop;

    Portal(WebClient.Builder client, @Value("${shop}") String shop) {
        this.client = client.build();
        this.shop = shop;
    }

    Mono<String> call(CookieJar jar, String path, List<String> set) {
        String query = set.isEmpty() ? "" : '?' + String.join("&", set);
        return client.get()
                .uri(URI.create(shop + path + query))
                .attributes(HttpCalls.cookies(jar))
                .retrieve()
                .bodyToMono(String.class);
    }

    @GetMapping("/shop")
    Mono<String> shop(@InSession CookieJar jar, @RequestParam(defaultValue = "") List<String> set) {
        return call(jar, "/", set);
    }

    @GetMapping("/held")
    Mono<String> held(@InSession CookieJar jar, @RequestParam List<String> set) {
        return call(jar, "/held", set);
    }

    @GetMapping(path = "/stream", produces = MediaType.TEXT_PLAIN_VALUE)
    Flux<String> stream(@InSession CookieJar jar, @RequestParam List<String> set) {
        return Flux.just("first\n").concatWith(call(jar, "/held", set));
    }

    @GetMapping("/set-and-wait")
    Mono<String> setAndWait(@InSession CookieJar jar) {
        return call(jar, "/", List.of("early=1")).then(call(jar, "/held", List.of()));
    }

    @GetMapping("/throw/{kind}")
    String fail(@InSession CookieJar jar, @PathVariable String kind) {
        jar.add(Cookie.of(kind, "1"));
        throw kind.equals("handled") ? new ConflictException("No") : new UnsupportedOperationException("Expected");
    }

    @GetMapping("/fail-later")
    Mono<String> failLater(@InSession CookieJar jar) {
        return call(jar, "/", List.of("later=1")).then(Mono.error(new ConflictException("No")));
    }

    @GetMapping("/named")
    String named(
            @InSession("a") CookieJar a,
            @InSession("a") Optional<CookieJar> again,
            @InSession("a:b") CookieJar other,
            CookieJar browser,
            @RequestParam(defaultValue = "false") boolean fill) {
        if (fill) {
            a.add(Cookie.of("inA", "1"));
            other.add(Cookie.of("inOther", "1"));
        }
        return again.orElseThrow() + " " + other + " " + browser.get("inA").isPresent();
    }

    @RequestMapping(
            path = "/clear",
            method = {RequestMethod.GET, RequestMethod.POST})
    void clear(@InSession CookieJar jar) {
        jar.clear();
    }

    @GetMapping("/leak")
    void leak(@InSession CookieJar jar) {
        leaked.add(jar);
    }

    @GetMapping("/leak-and-fail")
    void leakAndFail(@InSession CookieJar jar) {
        leaked.add(jar);
        throw new UnsupportedOperationException("Expected");
    }

    @GetMapping("/wrong")
    String wrong(@InSession Cookie cookie) {
        return cookie.name();
    }

    @RestController
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    static class Servlet {
        private final Portal portal;

        Servlet(Portal portal) {
            this.portal = portal;
        }

        @GetMapping("/logout")
        void logout(HttpServletRequest request) {
            request.getSession().invalidate();
        }

        @GetMapping("/new-id")
        String newId(@InSession CookieJar jar, HttpServletRequest request) {
            request.changeSessionId();
            return portal.call(jar, "/", List.of("after=1")).block();
        }

        /** On the reactor transport, the cookie arrives on the event loop while this thread waits. */
        @GetMapping("/blocking")
        String blocking(@InSession CookieJar jar, @RequestParam List<String> set) {
            return portal.call(jar, "/", set).block();
        }

        @GetMapping("/renew")
        String renew(@InSession CookieJar jar, HttpSession old, HttpServletRequest request) {
            portal.call(jar, "/", List.of("old=1")).block();
            old.invalidate();
            request.getSession();
            return portal.call(jar, "/", List.of("new=1")).block();
        }

        @GetMapping("/add-and-wait")
        String addAndWait(@InSession CookieJar jar) {
            return portal.call(jar.add(Cookie.of("early", "1")), "/held", List.of())
                    .block();
        }

        /** Returns once the call is under way, and the store is to stall on its next save. */
        @GetMapping("/stalled")
        CompletableFuture<String> stalled(@InSession CookieJar jar) {
            CompletableFuture<String> answer = portal.call(jar, "/held", List.of("late=1"))
                    .doOnNext(portal.answered::add)
                    .toFuture();
            portal.stallNextSave.set(true);
            return answer;
        }

        @GetMapping("/forward")
        ModelAndView forward() {
            return new ModelAndView("forward:/shop");
        }

        /** Writes while Spring Session saves behind the handler that has returned. */
        @GetMapping("/burst")
        Callable<String> burst(@InSession CookieJar jar, @RequestParam String value) {
            return () -> fill(jar, value);
        }
    }

    @RestController
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    static class Reactive {
        private final Portal portal;

        Reactive(Portal portal) {
            this.portal = portal;
        }

        @GetMapping("/logout")
        Mono<Void> logout(WebSession session) {
            return session.invalidate();
        }

        @GetMapping("/new-id")
        Mono<String> newId(@InSession CookieJar jar, WebSession session) {
            return session.changeSessionId().then(portal.call(jar, "/", List.of("after=1")));
        }

        @GetMapping("/never")
        Mono<String> never(@InSession CookieJar jar) {
            return portal.call(jar, "/", List.of("early=1"))
                    .then(portal.call(jar, "/held", List.of()))
                    .then(Mono.never());
        }

        /** Writes while the session is being saved for an earlier change. */
        @GetMapping("/burst")
        Flux<String> burst(@InSession Mono<CookieJar> jar, @RequestParam String value) {
            return Flux.just("first")
                    .concatWith(jar.delayElement(Duration.ofMillis(1)).map(found -> fill(found, value)));
        }
    }

    private static String fill(CookieJar jar, String value) {
        for (int i = 0; i < 30; i++) {
            jar.add(Cookie.of("c" + i, value));
            LockSupport.parkNanos(100_000);
        }
        return "done";
    }
}

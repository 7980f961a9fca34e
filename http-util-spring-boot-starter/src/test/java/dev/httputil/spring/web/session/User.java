package dev.httputil.spring.web.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.cookie.CookieJar;
import dev.httputil.spring.testing.Applications;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;

/** A browser. Its cookies go to every port of loopback, as if a load balancer stood before the instances. */
final class User {
    final CookieJar cookies = CookieJar.create();

    /** One for each request: Reactor Netty's server now and then leaves a request on a reused connection unanswered. */
    private HttpClient newClient() {
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .cookieHandler(cookies.asCookieHandler())
                .build();
    }

    CompletableFuture<HttpResponse<String>> start(ApplicationContext instance, String path) {
        return newClient().sendAsync(request(instance, path), HttpResponse.BodyHandlers.ofString());
    }

    /** Returns the lines of the body once the response is committed. */
    Stream<String> open(ApplicationContext instance, String path) {
        return newClient()
                .sendAsync(request(instance, path), HttpResponse.BodyHandlers.ofLines())
                .join()
                .body();
    }

    int status(ApplicationContext instance, String path) {
        return start(instance, path).join().statusCode();
    }

    String get(ApplicationContext instance, String path) {
        return bodyOf(start(instance, path));
    }

    static String bodyOf(CompletableFuture<HttpResponse<String>> pending) {
        HttpResponse<String> response = pending.join();
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return response.body();
    }

    private static HttpRequest request(ApplicationContext instance, String path) {
        URI uri = URI.create("http://127.0.0.1:" + Applications.port(instance) + path);
        return HttpRequest.newBuilder(uri).timeout(Duration.ofSeconds(60)).build();
    }
}

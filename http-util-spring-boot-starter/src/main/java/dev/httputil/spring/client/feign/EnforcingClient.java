package dev.httputil.spring.client.feign;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.blocking.BlockingLoop;
import dev.httputil.spring.client.blocking.Grip;
import dev.httputil.spring.client.blocking.Outgoing;
import dev.httputil.spring.client.blocking.Sender;
import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.CallContext;
import dev.httputil.spring.client.call.CallFactory;
import dev.httputil.spring.client.call.Enforcing;
import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.interfaces.AnnotatedMethod;
import dev.httputil.spring.client.settings.CallAttributes;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.spring.internal.CalledRequest;
import dev.httputil.spring.internal.CurrentDeadline;
import feign.Client;
import feign.Request;
import feign.RequestTemplate;
import feign.Response;
import feign.Target;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpRequest;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.web.util.UriComponentsBuilder;

/** Runs each request of one Feign client as a call, if it has something to obey. */
final class EnforcingClient implements Client {

    /** Outside Spring Cloud, a client's name is its URL. */
    private static final Pattern HOST = Pattern.compile("[A-Za-z0-9.-]+");

    private final Client stock;
    private final FeignTransport transport;
    private final CallFactory calls;
    private final UnaryOperator<String> placeholders;
    private final Map<Method, Map<String, Object>> annotated = new ConcurrentHashMap<>();

    EnforcingClient(Client stock, CallContext context, UnaryOperator<String> placeholders) {
        this.stock = stock;
        this.transport = FeignTransport.of(stock);
        this.calls = new CallFactory(context, StockExceptions.NONE);
        this.placeholders = placeholders;
        if (transport.grip() == Grip.NONE && context.configured().statesAnyAttempts()) {
            LogFactory.getLog(EnforcingCapability.class)
                    .warn(Enforcing.unknownRetries(
                            "a Feign client on " + stock.getClass().getName()));
        }
    }

    @Override
    public Response execute(Request request, Request.Options options) throws IOException {
        HttpHeaders headers = new HttpHeaders();
        request.headers().forEach((name, values) -> values.forEach(value -> headers.add(name, value)));
        Outgoing outgoing =
                new Outgoing(HttpMethod.valueOf(request.httpMethod().name()), uriOf(request.url()), headers, null);
        Call call =
                calls.begin(new Described(outgoing, attributesOf(request, outgoing.uri())), CurrentDeadline.ofThread());
        if (call == null) {
            return stock.execute(request, options);
        }
        Attempts attempts = new Attempts(request, options);
        ClientHttpResponse guarded = BlockingLoop.run(call, attempts, outgoing);
        Response last = requireNonNull(attempts.latest.get());
        if (last.body() == null) {
            guarded.close();
            return last;
        }
        return last.toBuilder().body(guarded.getBody(), last.body().length()).build();
    }

    private Map<String, Object> attributesOf(Request request, URI uri) {
        Map<String, Object> attributes = new HashMap<>();
        RequestTemplate template = request.requestTemplate();
        if (template == null || template.feignTarget() == null || template.methodMetadata() == null) {
            CalledRequest.noteAsSent(attributes, uri);
            return attributes;
        }
        Target<?> target = template.feignTarget();
        attributes.putAll(annotated.computeIfAbsent(
                template.methodMetadata().method(),
                method -> AnnotatedMethod.attributes(target.type(), method, placeholders)));
        CallAttributes.putGroup(attributes, target.name());
        CalledRequest.noteAsSent(
                attributes, HOST.matcher(target.name()).matches() ? URI.create("http://" + target.name()) : uri);
        return attributes;
    }

    /** Feign's default client takes characters that a URI does not. */
    private static URI uriOf(String url) {
        try {
            return new URI(url);
        } catch (URISyntaxException e) {
            return UriComponentsBuilder.fromUriString(url).build().encode().toUri();
        }
    }

    private final class Attempts implements Sender {

        private final Request request;
        private final Request.Options options;

        /** Each attempt has its own, since one that was left behind may still get an answer. */
        private AtomicReference<@Nullable Response> latest = new AtomicReference<>();

        Attempts(Request request, Request.Options options) {
            this.request = request;
            this.options = options;
        }

        @Override
        public StockTimeouts timeouts() {
            return StockTimeouts.NONE;
        }

        @Override
        public ClientHttpResponse send(Attempt attempt, Outgoing outgoing) throws IOException {
            Outgoing prepared = outgoing.withHeadersOf(attempt);
            Request sent = attempt.hopHeaders().isEmpty() ? request : withHeaders(prepared.headers());
            AtomicReference<@Nullable Response> received = new AtomicReference<>();
            latest = received;
            return transport.grip().send(attempt, prepared, hook -> {
                Response response = transport.execute(sent, options, attempt, hook);
                received.set(response);
                return new FeignResponse(response);
            });
        }

        private Request withHeaders(HttpHeaders headers) {
            Map<String, Collection<String>> copy = new LinkedHashMap<>();
            headers.forEach(copy::put);
            return Request.create(
                    request.httpMethod(),
                    request.url(),
                    copy,
                    request.body(),
                    request.charset(),
                    request.requestTemplate());
        }
    }

    private record Described(Outgoing request, Map<String, Object> attributes) implements HttpRequest {

        @Override
        public HttpMethod getMethod() {
            return request.method();
        }

        @Override
        public URI getURI() {
            return request.uri();
        }

        @Override
        public HttpHeaders getHeaders() {
            return request.headers();
        }

        @Override
        public Map<String, Object> getAttributes() {
            return attributes;
        }
    }
}

package dev.httputil.spring.client.audit;

import dev.httputil.spring.client.audit.Client.Kind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Words the warnings about clients that do not obey the limits: one for all that have the same fix. */
final class Bypasses {
    static final String JWKS_FIX = "Give the decoder's builder restOperations(restTemplateBuilder.build()) or, if it is"
            + " reactive, webClient(webClientBuilder.build()), with Boot's builder beans.";
    static final String TOKENS_FIX = "Declare the grant's token response client as a bean, and call its setRestClient"
            + " or setWebClient with a client from Boot's builder bean.";

    private Bypasses() {}

    static Stream<String> warnings(List<Client> clients) {
        return clients.stream()
                .filter(Client::bypassesLimits)
                .filter(client -> clients.stream().noneMatch(client::runsOn))
                .collect(Collectors.groupingBy(
                        Bypasses::fix, LinkedHashMap::new, Collectors.mapping(Client::place, Collectors.toList())))
                .entrySet()
                .stream()
                .map(places -> warning(
                        places.getValue().stream().distinct().collect(Collectors.joining(", ")), places.getKey()));
    }

    static String warning(String what, String fix) {
        return "http-util's limits do not apply to " + what + ". " + fix;
    }

    private static String fix(Client client) {
        return switch (client.use()) {
            case APPLICATION, HTTP_INTERFACE -> fix(client.kind());
            case JWKS -> JWKS_FIX;
            case INTROSPECTION -> "Construct the introspector with a client from Boot's builder bean.";
            case TOKENS -> TOKENS_FIX;
        };
    }

    private static String fix(Kind kind) {
        return switch (kind) {
            case REST_CLIENT -> "Build a RestClient from Boot's RestClient.Builder bean, and keep its request factory.";
            case REST_CLIENT_BUILDER ->
                "Inject Boot's RestClientBuilderConfigurer and use configurer.configure(RestClient.builder()).";
            case REST_TEMPLATE ->
                "Build a RestTemplate from Boot's RestTemplateBuilder bean, and keep its request factory.";
            case WEB_CLIENT -> "Build a WebClient from Boot's WebClient.Builder bean, and keep its connector.";
            case WEB_CLIENT_BUILDER ->
                "Inject Boot's ClientHttpConnector and use WebClient.builder().clientConnector(connector).";
            case REQUEST_FACTORY -> "Build a request factory with Boot's ClientHttpRequestFactoryBuilder bean.";
            case CONNECTOR -> "Build a connector with Boot's ClientHttpConnectorBuilder bean.";
        };
    }
}

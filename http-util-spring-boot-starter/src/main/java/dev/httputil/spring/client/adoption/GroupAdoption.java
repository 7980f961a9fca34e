package dev.httputil.spring.client.adoption;

import dev.httputil.spring.client.boot.Enforcement;
import org.springframework.core.Ordered;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.support.RestClientHttpServiceGroupConfigurer;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.support.WebClientHttpServiceGroupConfigurer;

/** Looks at the client of an HTTP interface group once all others have configured it. Groups are new in Spring 7. */
public final class GroupAdoption {
    private GroupAdoption() {}

    public record Blocking(Enforcement enforcement) implements RestClientHttpServiceGroupConfigurer {
        @Override
        public void configureGroups(Groups<RestClient.Builder> groups) {
            groups.forEachClient((group, builder) -> new BlockingClients(enforcement).adoptTransportOf(builder));
        }

        @Override
        public int getOrder() {
            return Ordered.LOWEST_PRECEDENCE;
        }
    }

    public record Reactive(Enforcement enforcement) implements WebClientHttpServiceGroupConfigurer {
        @Override
        public void configureGroups(Groups<WebClient.Builder> groups) {
            groups.forEachClient((group, builder) -> new ReactiveClients(enforcement).adoptTransportOf(builder));
        }

        @Override
        public int getOrder() {
            return Ordered.LOWEST_PRECEDENCE;
        }
    }
}

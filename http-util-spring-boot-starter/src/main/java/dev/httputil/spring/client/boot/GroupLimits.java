package dev.httputil.spring.client.boot;

import dev.httputil.spring.client.blocking.EnforcingRequestFactory;
import dev.httputil.spring.client.call.CallAttributes;
import dev.httputil.spring.client.call.ConfiguredLimits;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.support.RestClientHttpServiceGroupConfigurer;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.support.WebClientHttpServiceGroupConfigurer;

/** Tells the calls of an HTTP interface group which group they belong to. Groups are new in Spring 7. */
public final class GroupLimits {
    private GroupLimits() {}

    public record Blocking(ConfiguredLimits configured) implements RestClientHttpServiceGroupConfigurer {
        @Override
        public void configureGroups(Groups<RestClient.Builder> groups) {
            groups.forEachClient((group, builder) -> {
                if (configured.namesGroup(group.name())) {
                    builder.requestInitializer(
                            request -> CallAttributes.putGroup(request.getAttributes(), group.name()));
                }
                if (configured.namesHosts()) {
                    new CalledHosts(configured).watch(builder);
                }
                builder.requestInitializer(EnforcingRequestFactory::seeThroughBuffering);
            });
        }
    }

    public record Reactive(ConfiguredLimits configured) implements WebClientHttpServiceGroupConfigurer {
        @Override
        public void configureGroups(Groups<WebClient.Builder> groups) {
            groups.forEachClient((group, builder) -> {
                if (configured.namesGroup(group.name())) {
                    builder.defaultRequest(
                            request -> request.attributes(all -> CallAttributes.putGroup(all, group.name())));
                }
                if (configured.namesHosts()) {
                    new CalledHosts.Reactive(configured).watch(builder);
                }
            });
        }
    }
}

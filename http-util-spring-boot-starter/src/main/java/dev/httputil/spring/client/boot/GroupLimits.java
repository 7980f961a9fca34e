package dev.httputil.spring.client.boot;

import dev.httputil.spring.client.settings.CallAttributes;
import dev.httputil.spring.client.settings.ConfiguredSettings;
import dev.httputil.spring.client.settings.StockTimeouts;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.support.RestClientHttpServiceGroupConfigurer;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.support.WebClientHttpServiceGroupConfigurer;
import org.springframework.web.service.registry.HttpServiceGroup;

/** Tells the calls of an HTTP interface group which group they belong to. Groups are new in Spring 7. */
public final class GroupLimits {
    private GroupLimits() {}

    public record Blocking(ConfiguredSettings configured) implements RestClientHttpServiceGroupConfigurer {
        @Override
        public void configureGroups(Groups<RestClient.Builder> groups) {
            groups.forEachClient((group, builder) -> {
                if (configured.namesGroup(group.name())) {
                    builder.requestInitializer(
                            request -> CallAttributes.putGroup(request.getAttributes(), group.name()));
                }
                CalledRequests.noteIn(builder);
            });
        }
    }

    public record Reactive(ConfiguredSettings configured, boolean notesRequests, Binder properties)
            implements WebClientHttpServiceGroupConfigurer {
        @Override
        public void configureGroups(Groups<WebClient.Builder> groups) {
            groups.forEachClient((group, builder) -> {
                if (configured.namesGroup(group.name())) {
                    builder.defaultRequest(
                            request -> request.attributes(all -> CallAttributes.putGroup(all, group.name())));
                }
                if (notesRequests) {
                    CalledRequests.Reactive.noteIn(builder);
                }
                // Boot builds the group's connector from these, and then a customizer puts the global one in its place.
                StockTimeouts own = StockTimeouts.NONE
                        .withOwnRead(bootsTimeout(group, "read-timeout"))
                        .withOwnConnect(bootsTimeout(group, "connect-timeout"));
                if (own.hasRead() || own.hasConnect()) {
                    builder.defaultRequest(request -> request.attributes(all -> CallAttributes.putGroupsOwn(all, own)));
                }
            });
        }

        private @Nullable Duration bootsTimeout(HttpServiceGroup group, String key) {
            var name = ConfigurationPropertyName.adapt("spring.http.serviceclient." + group.name() + '.' + key, '.');
            return properties.bind(name, Bindable.of(Duration.class)).orElse(null);
        }
    }
}

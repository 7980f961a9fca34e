package dev.httputil.spring.autoconfigure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.httputil.spring.client.settings.ClientSettings;
import dev.httputil.spring.client.settings.ClientSettings.Entry;
import dev.httputil.spring.client.settings.Option;
import dev.httputil.spring.internal.StartupException;
import dev.httputil.timeout.Timeout;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.env.AbstractEnvironment;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.ByteArrayResource;
import tools.jackson.databind.json.JsonMapper;

/** Groups, the spellings of environment variables, and keys that nothing reads. */
class SettingsTest {
    private final ConfigurableEnvironment environment = new AbstractEnvironment() {};

    private void yaml(String yaml) throws IOException {
        new YamlPropertySourceLoader()
                .load("yaml", new ByteArrayResource(yaml.getBytes(UTF_8), "application.yml"))
                .forEach(environment.getPropertySources()::addLast);
    }

    private void variable(String name, String value) {
        environment
                .getPropertySources()
                .addFirst(new SystemEnvironmentPropertySource(name + "-systemEnvironment", Map.of(name, value)));
    }

    private ClientSettings settings() {
        return TimeoutProperties.settings(environment);
    }

    @Test
    void readsGroupsAndWhoIsSentTheDeadline() throws IOException {
        yaml("""
                http-util:
                  hosts:
                    orders: { send-deadline: true }
                    "[timeout.example:81]": { sendDeadline: off, timeout: { total: 1s } }
                  groups:
                    orderService: { timeout: { total: 2s }, send_deadline: yes }
                    "[billing.v2]": { timeout: { total: 3s } }
                    idle: { timeout: , send-deadline: }
                """);

        assertThat(settings().hosts())
                .containsExactly(
                        entry("orders", new Entry(Timeout.unset(), Map.of(Option.SEND_DEADLINE, true))),
                        entry(
                                "timeout.example:81",
                                new Entry(Timeout.normalize(1), Map.of(Option.SEND_DEADLINE, false))));
        assertThat(settings().groups())
                .containsExactly(
                        entry("billing.v2", new Entry(Timeout.normalize(3), Map.of())),
                        entry("orderService", new Entry(Timeout.normalize(2), Map.of(Option.SEND_DEADLINE, true))));
        assertThat(UnknownKeys.warnings(environment)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "HTTPUTIL_TIMEOUT_SOCKREAD",
                "HTTPUTIL_TIMEOUT_SOCK_READ",
                "HTTP_UTIL_TIMEOUT_SOCKREAD",
                "HTTP_UTIL_TIMEOUT_SOCK_READ",
                "http_util_timeout_sockread",
                "http-util.timeout.sockRead"
            })
    void readsALimitFromEverySpellingOfItsVariable(String name) throws IOException {
        yaml("http-util.timeout.sock-read: 9s");
        variable(name, "5s");

        assertThat(settings().global()).hasToString("Timeout[sock-read=5s]");
        assertThat(UnknownKeys.warnings(environment)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "HTTPUTIL_ERRORS_BROWSERPAGES",
                "HTTPUTIL_ERRORS_BROWSER_PAGES",
                "HTTP_UTIL_ERRORS_BROWSERPAGES",
                "HTTP_UTIL_ERRORS_BROWSER_PAGES"
            })
    void readsAnyOtherPropertyFromEverySpellingOfItsVariable(String name) throws IOException {
        yaml("http-util.errors.browser-pages: false");
        variable(name, "on");

        assertThat(Setting.isOn(environment, "http-util.errors.browser-pages", false))
                .isTrue();
        assertThat(UnknownKeys.warnings(environment)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"HTTPUTIL_%s_ORDERSERVICE_", "HTTP_UTIL_%s_ORDER_SERVICE_"})
    void aVariableOverridesANameThatItCannotSpell(String prefix) throws IOException {
        yaml("""
                http-util:
                  hosts.order-service: { timeout: { total: 9s, connect: 1s }, send-deadline: true }
                  groups.order-service: { timeout: { total: 9s, connect: 1s }, send-deadline: true }
                """);
        variable(prefix.formatted("HOSTS") + "TIMEOUT_TOTAL", "2s");
        variable(prefix.formatted("GROUPS") + "TIMEOUT_TOTAL", "3s");
        variable(prefix.formatted("GROUPS") + "SEND_DEADLINE", "false");

        assertThat(settings().hosts().get("order-service"))
                .hasToString("Timeout[total=2s, connect=1s] {send-deadline=true}");
        assertThat(settings().groups().get("order-service"))
                .hasToString("Timeout[total=3s, connect=1s] {send-deadline=false}");
    }

    @ParameterizedTest
    @CsvSource({
        "HTTP_UTIL_TIMEOUT_READ, no such limit",
        "HTTPUTIL_TIMEOUT_READ, no such limit",
        "HTTP_UTIL_TIMEOUT, no such limit",
        "HTTP_UTIL_HOSTS_A_COM_TOTAL, hosts[api.example.com].timeout.total",
        "HTTP_UTIL_GROUPS_ORDERS_TIMEOUT_READ, no such limit"
    })
    void refusesAVariableThatNamesNoLimit(String name, String fix) {
        variable(name, "5s");

        assertThatThrownBy(this::settings).isInstanceOf(StartupException.class).hasMessageContainingAll(name, fix);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    hosts: [ a.example: { timeout: { total: 1s } } ]       | not a list
                    hosts: [ { host: a.example, timeout: { total: 1s } } ] | not a list
                    hosts: [ a.example ]                                   | not a list
                    groups: [ orders: { timeout: { total: 1s } } ]         | not a list
                    groups.orders.total: 1s                                | groups.orders.timeout.total
                    groups.timeout.total: 1s                               | groups.orders.timeout.total
                    groups.orders.timeout.read: 1s                         | no such limit
                    groups.*.timeout.total: 1s                             | Name one group
                    groups.orders.send-deadline: 5s                        | true or false
                    hosts.orders.send-deadlines: true                      | .send-deadline,
                    """)
    void refusesAMistakeUnderHostsOrGroups(String line, String fix) throws IOException {
        yaml("http-util." + line);

        assertThatThrownBy(this::settings).isInstanceOfSatisfying(StartupException.class, failure -> {
            assertThat(failure.description()).contains("[application.yml] - 1:");
            assertThat(failure.action()).contains(fix);
        });
    }

    @ParameterizedTest
    @CsvSource({
        "timeouts.total, timeout.total",
        "read-timeout, timeout.sock-read",
        "readTimeout, timeout.sock-read",
        "connect-timeout, timeout.connect",
        "total, timeout.total",
        "host[api.example.com].timeout.total, hosts[<name>].timeout.total",
        "group.orders.timeout.connect, groups.<name>.timeout.connect",
        "send-deadline, hosts[<name>].send-deadline",
        "deadlines.request, deadline.request",
        "realm, auth.realm",
        "error.scope, errors.scope",
        "clients.enabled, client.enabled",
        "json.enabeld, json.enabled"
    })
    void warnsOfAnUnknownKeyWithTheNearestKnownOne(String key, String nearest) throws IOException {
        yaml("http-util." + key + ": s3cret");

        assertThat(UnknownKeys.warnings(environment))
                .singleElement()
                .asString()
                .startsWith("Ignoring the unknown property http-util." + key + " (")
                .endsWith("The nearest known one is http-util." + nearest + ".")
                .doesNotContain("s3cret");
    }

    @Test
    void warnsOfAnUnknownVariable() {
        variable("HTTP_UTIL_TOTAL", "5s");

        assertThat(UnknownKeys.warnings(environment))
                .singleElement()
                .asString()
                .contains("HTTP_UTIL_TOTAL", "is http-util.timeout.total.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[envoy, grpc-timeout]", "envoy , grpc-timeout,"})
    void readsAListInEitherForm(String list) throws IOException {
        yaml("http-util: { errors: , deadline: { accept: " + (list.startsWith("[") ? list : "'" + list + "'") + " } }");
        assertThat(accepted()).containsExactly("envoy", "grpc-timeout");

        variable("HTTP_UTIL_DEADLINE_ACCEPT_0", "expect-within");
        assertThat(accepted()).containsExactly("expect-within");

        variable("HTTPUTIL_DEADLINE_ACCEPT", "");
        assertThat(accepted()).isEmpty();
        assertThat(UnknownKeys.warnings(environment)).isEmpty();
    }

    private List<String> accepted() {
        return Setting.readList(environment, "http-util.deadline.accept", text -> text);
    }

    @Test
    void theKnownKeysAreThoseOfTheMetadata() {
        assertThat(JsonMapper.shared()
                        .readTree(Path.of("src/main/resources/META-INF/spring-configuration-metadata.json"))
                        .get("properties")
                        .valueStream()
                        .map(property -> property.get("name").asString().substring("http-util.".length()))
                        .filter(key -> !key.matches("(timeout|retry)\\..*|hosts|groups")))
                .isEqualTo(UnknownKeys.KNOWN);
    }

    @Test
    void readsRetriesAtEveryLevel() throws IOException {
        yaml("""
                http-util:
                  retry: { attempts: 3, statuses: [503, 429], maxDelay: 2s, budget: 10% }
                  hosts:
                    payments: { retry: { idempotency-key: true, attempt-timeout: 2s, delay: 0 } }
                    "[retry.example:81]": { retry: { statuses: "500, 502" } }
                    legacy: { retry: { attempts: 1, statuses: [] } }
                    idle: { retry: }
                  groups.orders.retry.attempts: 2
                """);

        assertThat(settings().byPrefix().entrySet())
                .map(each -> each.getKey() + " " + each.getValue().options())
                .containsExactly(
                        "http-util {retry.attempts=3, retry.max-delay=PT2S, retry.budget=0.1, retry.statuses=[429, 503]}",
                        "http-util.hosts[legacy] {retry.attempts=1, retry.statuses=[]}",
                        "http-util.hosts[payments] {retry.idempotency-key=true, retry.attempt-timeout=PT2S, retry.delay=PT0S}",
                        "http-util.hosts[retry.example:81] {retry.statuses=[500, 502]}",
                        "http-util.groups.orders {retry.attempts=2}");
        assertThat(UnknownKeys.warnings(environment)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"HTTPUTIL_%sRETRY_ATTEMPTTIMEOUT", "HTTP_UTIL_%sRETRY_ATTEMPT_TIMEOUT"})
    void readsARetrySettingFromEverySpellingOfItsVariable(String name) throws IOException {
        yaml("http-util.retry.attempt-timeout: 9s");
        variable(name.formatted(""), "1s");
        variable(name.formatted("HOSTS_A_COM_"), "2s");

        assertThat(settings().application().get(Option.ATTEMPT_TIMEOUT)).hasValue(Duration.ofSeconds(1));
        assertThat(settings().hosts().get("a.com").get(Option.ATTEMPT_TIMEOUT)).hasValue(Duration.ofSeconds(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"HTTP_UTIL_RETRY_STATUSES", "HTTPUTIL_RETRY_STATUSES_0"})
    void aListOfStatusesReplacesAndNeverMerges(String name) throws IOException {
        yaml("http-util.retry.statuses: [502, 503, 504]");
        variable(name, "429");

        assertThat(settings().application().get(Option.STATUSES)).hasValue(Set.of(429));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            retry.attempts: 0                    | retry.attempts        | from 1 to 10
            retry.attempts: 11                   | retry.attempts        | from 1 to 10
            retry.attempts: three                | retry.attempts        | from 1 to 10
            retry.statuses: [503, 200]           | retry.statuses[1]     | from 400 to 599
            retry.statuses: 5xx                  | retry.statuses        | single statuses
            retry.delay: 50                      | retry.delay           | 50ms or 50s
            retry.budget: 20                     | retry.budget          | 0.2 or 20%
            retry.idempotency-key: true          | retry.idempotency-key | hosts[payments].retry.idempotency-key
            retry.max-attempts: 3                | retry.max-attempts    | like http-util.retry.attempts
            retry: 3                             | http-util.retry       | like http-util.retry.attempts
            hosts.a.retry.tries: 3               | a.retry.tries         | The others are statuses
            groups.a.retry.attempt-timeout: 5000 | attempt-timeout       | 5000ms or 5000s
            """)
    void refusesARetrySettingThatCannotBeRead(String line, String key, String fix) throws IOException {
        yaml("http-util." + line);

        assertThatThrownBy(this::settings).isInstanceOfSatisfying(StartupException.class, failure -> {
            assertThat(failure.description()).contains(key, "[application.yml] - 1:");
            assertThat(failure.action()).contains(fix);
        });
    }
}

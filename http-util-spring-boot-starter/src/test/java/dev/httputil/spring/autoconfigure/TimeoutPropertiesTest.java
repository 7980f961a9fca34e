package dev.httputil.spring.autoconfigure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.httputil.spring.client.settings.ClientSettings;
import dev.httputil.spring.client.settings.Option;
import dev.httputil.timeout.Timeout;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.util.unit.DataSize;

class TimeoutPropertiesTest {
    private final StandardEnvironment environment = new StandardEnvironment();

    private ClientSettings read(String yaml) throws IOException {
        new YamlPropertySourceLoader()
                .load("yaml", new ByteArrayResource(yaml.getBytes(UTF_8), "application.yml"))
                .forEach(environment.getPropertySources()::addLast);
        return TimeoutProperties.settings(environment);
    }

    @ParameterizedTest
    @CsvSource({
        "30s,PT30S",
        "1.5s,PT1.5S",
        "500 ms,PT0.5S",
        "2M,PT2M",
        "pt30s,PT30S",
        "99,PT99S",
        ".5,PT0.5S",
        "0,PT0S",
        "10 Seconds,PT10S",
        "1h,PT1H",
        "0.1ns,PT0.000000001S",
        "'${UNSET_HERE:3s}',PT3S"
    })
    void readsDurationsAsPeopleWriteThem(String text, Duration expected) throws IOException {
        assertThat(read("http-util.timeout.total: " + text).global()).isEqualTo(Timeout.ofTotal(expected));
    }

    @Test
    void readsEverySpellingOfKeysAndHosts() throws IOException {
        ClientSettings timeouts = read("""
                http-util:
                  timeout: { total: 10s, connect: , sockConnect: 1s, sock_read: 5s }
                  hosts:
                    "[API.example.com]": { timeout: { total: 1s } }
                    "[api.example.com:8443]": { timeout: { total: 2s } }
                    my-service.example.org: { timeout: { sock-read: 3s } }
                    "[::1]": { timeout: { total: 4s } }
                    empty: { timeout: }
                """);

        assertThat(timeouts.global()).hasToString("Timeout[total=10s, sock-connect=1s, sock-read=5s]");
        assertThat(byHost(timeouts))
                .hasToString("{::1=Timeout[total=4s], api.example.com=Timeout[total=1s], "
                        + "api.example.com:8443=Timeout[total=2s], my-service.example.org=Timeout[sock-read=3s]}");
    }

    @Test
    void readsHostsWithoutBracketsAsTheyAreWritten() throws IOException {
        ClientSettings timeouts = read("""
                http-util.hosts:
                  localhost:8080: { timeout: { total: 1s } }
                  api-1: { timeout: { total: 2s } }
                  api1: { timeout: { total: 3s } }
                  10.0.0.1:81: { timeout: { total: 4s } }
                  timeout.example: { timeout: { total: 5s } }
                """);

        assertThat(byHost(timeouts))
                .hasToString("{10.0.0.1:81=Timeout[total=4s], api-1=Timeout[total=2s], api1=Timeout[total=3s], "
                        + "localhost:8080=Timeout[total=1s], timeout.example=Timeout[total=5s]}");
    }

    private static Map<String, Timeout> byHost(ClientSettings settings) {
        Map<String, Timeout> timeouts = new TreeMap<>();
        settings.hosts().forEach((host, entry) -> timeouts.put(host, entry.timeout()));
        return timeouts;
    }

    private ClientSettings readVariables(Map<String, Object> variables) {
        environment
                .getPropertySources()
                .addFirst(new SystemEnvironmentPropertySource("test-systemEnvironment", variables));
        return TimeoutProperties.settings(environment);
    }

    @Test
    void readsHostsFromEnvironmentVariables() {
        ClientSettings timeouts = readVariables(Map.of(
                "HTTP_UTIL_HOSTS_A_COM_TIMEOUT_TOTAL", "1s",
                "HTTPUTIL_HOSTS_10_0_0_1_TIMEOUT_SOCK_READ", "2s",
                "http-util.hosts.my-api:81.timeout.total", "3s"));

        assertThat(byHost(timeouts))
                .hasToString("{10.0.0.1=Timeout[sock-read=2s], a.com=Timeout[total=1s], my-api:81=Timeout[total=3s]}");
    }

    @Test
    void aPortInAnEnvironmentVariableStopsStartUp() {
        assertThatThrownBy(() -> readVariables(Map.of("HTTPUTIL_HOSTS_LOCALHOST_8080_TIMEOUT_TOTAL", "1s")))
                .hasMessageContainingAll("localhost.8080", "SPRING_APPLICATION_JSON");
    }

    @Test
    void environmentVariablesOverrideTheFile() throws IOException {
        environment
                .getPropertySources()
                .addFirst(new SystemEnvironmentPropertySource(
                        "test-systemEnvironment",
                        Map.of(
                                "HTTP_UTIL_TIMEOUT_TOTAL",
                                "1s",
                                "HTTPUTIL_TIMEOUT_SOCK_READ",
                                "2s",
                                "HTTPUTIL_HOSTS_A_COM_TIMEOUT_TOTAL",
                                "3s")));

        ClientSettings settings = read("http-util.timeout: { total: 9s, sock-read: 9s, connect: 9s }");

        assertThat(settings.global()).hasToString("Timeout[total=1s, connect=9s, sock-read=2s]");
        assertThat(settings.hosts())
                .isEqualTo(Map.of("a.com", new ClientSettings.Entry(Timeout.normalize(3), Map.of())));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    timeout.total: 100                     | timeout.total     | 100ms or 100s
                    timeout.sock-read: -1s                 | timeout.sock-read | Write 0 for no limit
                    timeout.total: -PT1S                   | timeout.total     | negative
                    timeout.total: 1,5s                    | timeout.total     | like 30s, 1.5s
                    timeout.total: 3 weeks                 | timeout.total     | like 30s
                    max-response-size: -1MB                | max-response-size | like 512KB or 10MB
                    timeout.read: 1s                       | timeout.read      | total, connect, sock-connect and sock-read
                    timeout: 10s                           | http-util.timeout | total, connect
                    hosts[a.com].timeout.totl: 1s          | timeout.totl      | no such limit
                    hosts[a.com].total: 1s                 | [a.com].total     | .timeout.total
                    hosts[https://a.com].timeout.total: 1s | https://a.com     | without scheme
                    hosts[*.a.com].timeout.total: 1s       | *.a.com           | Name one host
                    hosts.*.a.com.timeout.total: 1s        | *.a.com           | Name one host
                    hosts[.a.com].timeout.total: 1s        | [.a.com]          | Name one host
                    hosts.a.com/v1.timeout.total: 1s       | a.com/v1          | Name one host
                    """)
    void aMistakeNamesTheKeyItsLineAndTheFix(String line, String key, String fix) {
        assertThatThrownBy(() -> read("# first line\nhttp-util." + line))
                .hasMessageContainingAll(key, "[application.yml] - 2:", fix);
    }

    @ParameterizedTest
    @CsvSource({"10MB, 10485760", "512 kb, 524288", "1.5M, 1572864", "2MiB, 2097152", "100B, 100", "2048, 2048", "0, 0"
    })
    void readsSizesAsPeopleWriteThem(String text, long bytes) throws IOException {
        assertThat(read("http-util.max-response-size: " + text).application().get(Option.MAX_RESPONSE_SIZE))
                .contains(DataSize.ofBytes(bytes));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "HTTPUTIL_MAXRESPONSESIZE",
                "HTTP_UTIL_MAX_RESPONSE_SIZE",
                "HTTPUTIL_GROUPS_A_MAX_RESPONSE_SIZE",
                "HTTPUTIL_HOSTS_A_COM_MAXRESPONSESIZE"
            })
    void readsASizeFromEachSpellingOfItsVariable(String name) {
        assertThat(readVariables(Map.of(name, "1KB")).byPrefix().values())
                .flatMap(entry -> entry.options().values())
                .containsExactly(DataSize.ofKilobytes(1));
    }
}

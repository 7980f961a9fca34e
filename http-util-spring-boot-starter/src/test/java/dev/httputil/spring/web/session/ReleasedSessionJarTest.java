package dev.httputil.spring.web.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.cookie.CookieJar;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * What a release stored in a session opens whole in every later one. The file has the attributes that commit ca1be75
 * wrote, each as its name, a space and its value. Never edit it: a new format gets a file of its own.
 */
class ReleasedSessionJarTest implements SessionAttributes {
    private final Map<String, Object> session = new HashMap<>();

    @BeforeEach
    void load() throws IOException, URISyntaxException {
        for (String line : Files.readAllLines(
                Path.of(getClass().getResource("saved-by-0.2.0.txt").toURI()))) {
            String[] attribute = line.split(" ", 2);
            session.put(attribute[0], attribute[1]);
        }
    }

    @Test
    void opensWhole() {
        assertThat(open(""))
                .map(cookie -> (cookie.hostOnly() ? cookie.domain().orElseThrow() + ' ' : "") + cookie.encode())
                .containsExactly(
                        "shop.test sid=k7; Path=/",
                        "sid=wide; Domain=shop.test; Path=/",
                        "all=3; Domain=shop.test; Path=/cart; Expires=Tue, 01 Jan 2030 01:00:00 GMT; Secure; HttpOnly; SameSite=None; Partitioned",
                        "shop.test lax=4; Path=/; SameSite=Lax",
                        "shop.test empty=; Path=/",
                        "shop.test quoted=\"a b\"; Path=/",
                        "shop.test ui[0]={\"a\": 1}; Path=/",
                        "shop.test tab=a\tb; Path=/",
                        "shop.test latin=café; Path=/",
                        "shop.test __Host-id=6; Path=/; Secure",
                        "shop.test odd=7",
                        "::1 v6=8; Path=/",
                        "anywhere=9",
                        "name=JosÃ©; Path=/",
                        "shop.test twice=later; Path=/");
        assertThat(open("").output(URI.create("https://shop.test/a;b/"))).startsWith("odd=7; sid=k7");
        assertThat(open("a:b")).hasToString("CookieJar[named]");
    }

    @Test
    void aChangeReplacesAllThatWasStoredForItsCookie() {
        open("").store(URI.create("https://shop.test/"), "twice=changed");

        assertThat(session.values())
                .map(Object::toString)
                .filteredOn(value -> value.contains(";twice;"))
                .singleElement()
                .asString()
                .endsWith(";changed;/");
    }

    private CookieJar open(String name) {
        Clock clock = Clock.fixed(Instant.parse("2030-01-01T00:01:00Z"), ZoneOffset.UTC);
        return CookieJar.builder()
                .clock(clock)
                .backedBy(new JarEntries(name, this))
                .build();
    }

    @Override
    public Map<String, Object> read(Predicate<String> names) {
        return session.keySet().stream().filter(names).collect(Collectors.toMap(name -> name, session::get));
    }

    @Override
    public void set(String name, String value) {
        session.put(name, value);
    }

    @Override
    public void remove(String name) {
        session.remove(name);
    }
}

package dev.httputil.header;

import static dev.httputil.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.HeaderValue;
import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.auth.Challenge;
import dev.httputil.content.ContentType;
import dev.httputil.cookie.Cookie;
import dev.httputil.testing.Generator;
import java.nio.CharBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class HeadersTest {
    enum AppHeader implements HeaderName {
        X_VAULT;

        @Override
        public String encode() {
            return "X-Vault";
        }

        @Override
        public boolean isSensitive() {
            return true;
        }
    }

    private static Headers lines(String... lines) {
        Headers headers = Headers.allowingDuplicates();
        for (String line : lines) {
            headers.add(line.substring(0, line.indexOf(':')), line.substring(line.indexOf(':') + 1));
        }
        return headers;
    }

    @Test
    void findsNamesInAnyCase() {
        Headers headers =
                Headers.create().add(HeaderBuilder.userAgent("MyClient/1.0")).add("X-Id", "1");

        assertThat(headers.get("USER-AGENT")).contains("MyClient/1.0").isEqualTo(headers.get(HttpHeader.USER_AGENT));
        assertThat(headers.get("x-id")).contains("1");
        assertThat(headers.get("missing")).isEmpty();
        assertThat(headers.get("not a name")).isEmpty();
        assertThat(headers.contains("x-ID")).isTrue();
        assertThat(headers.contains(HttpHeader.ACCEPT)).isFalse();
    }

    @Test
    void strictHeadersRepeatOnlySetCookie() {
        Headers headers = Headers.create()
                .add("Content-Type", "a/b")
                .add("set-cookie", "a=1")
                .add(HttpHeader.SET_COOKIE, "b=2");

        assertRefused(() -> headers.add("content-type", "text/plain"), "Duplicate header content-type");
        assertRefused(() -> headers.copy().add("content-type", "text/plain"), "Duplicate");
        assertThat(headers.getAll(HttpHeader.SET_COOKIE)).containsExactly("a=1", "b=2");
        assertThat(lines("A:1").copy().add("a", "2").getAll("A")).containsExactly("1", "2");
    }

    @Test
    void isBuiltFromMapsEntriesAndHeaders() {
        Map<Object, Object> map = new LinkedHashMap<>();
        map.put(HttpHeader.CONTENT_LENGTH, 42);
        map.put("Accept", List.of("a/b", "c/d"));
        map.put("Date", Instant.EPOCH);
        map.put("Expires", Instant.EPOCH.atZone(ZoneOffset.ofHours(2)));
        map.put("Age", Duration.ofMinutes(2));
        Headers headers = Headers.of(map);

        assertThat(headers.asString("|"))
                .isEqualTo("Content-Length: 42|Accept: a/b|Accept: c/d|"
                        + "Date: Thu, 01 Jan 1970 00:00:00 GMT|Expires: Thu, 01 Jan 1970 00:00:00 GMT|Age: 120|");
        assertThat(Headers.of(headers.toMap())).isEqualTo(headers).hasSameHashCodeAs(headers);
        assertThat(Headers.allowingDuplicates().addEntries(headers.toEntries())).isEqualTo(headers);
        assertRefused(() -> Headers.ofEntries(headers.toEntries()), "Duplicate header Accept");
        assertRefused(() -> Headers.of(headers.toList()), "Duplicate header Accept");
        assertRefused(() -> Headers.of(Map.of("A", Optional.of("s3cret"))), "Optional")
                .hasMessageNotContaining("s3cret");
        assertRefused(() -> Headers.of(Map.of(1, "a")), "neither");
        assertRefused(() -> Headers.of(Map.of("Content-Length", List.of(1, 2))), "single value");
    }

    @Test
    void aMapCannotRepeatAnApplicationsSingleValuedName() {
        HeaderName tenant = new HeaderName() {
            @Override
            public String encode() {
                return "X-Tenant";
            }

            @Override
            public boolean isSingleValued() {
                return true;
            }
        };

        assertRefused(() -> Headers.of(Map.of(tenant, List.of("a", "b"))), "X-Tenant takes a single value");
    }

    @Test
    void aRefusedBatchAddsNothing() {
        Headers headers = Headers.create().add("B", "1");

        assertRefused(() -> headers.addAll(lines("A:1", "B:2")), "Duplicate");
        assertThat(headers).hasToString("[B: 1]");
    }

    @Test
    void equalHeadersHaveEqualLinesInTheSameOrder() {
        assertThat(lines("A:1", "B:2")).isEqualTo(lines("a:1", "B:2")).isNotEqualTo(lines("B:2", "A:1"));
        assertThat(lines("A:1").isEmpty()).isFalse();
    }

    @Test
    void settingByASensitiveNameHidesTheValue() {
        assertThat(Headers.create().set(AppHeader.X_VAULT, "s3cret")).hasToString("[X-Vault: <redacted>]");
    }

    @Test
    void theMapKeepsOrderAndIgnoresCase() {
        Map<String, List<String>> map = lines("b:1", "A:2", "B:3").toMap();

        assertThat(map)
                .hasToString("{b=[1, 3], A=[2]}")
                .hasSize(2)
                .containsKey("a")
                .doesNotContainKey("c");
        assertThat(map.get("B")).containsExactly("1", "3");
    }

    @Test
    void removeReturnsWhatItRemoved() {
        Headers headers = lines("A:1", "Accept:2", "a:3", "C:4", "Vary:5");

        assertThat(headers.remove("a", "C", "Z")).hasToString("[A: 1, a: 3, C: 4]");
        assertThat(headers.remove(HttpHeader.ACCEPT, HttpHeader.VARY)).hasSize(2);
        assertThat(headers.isEmpty()).isTrue();
    }

    @Test
    void removesContentHeadersButNoSecurityPolicy() {
        Headers headers = lines(
                "Allow:1",
                "Date:2",
                "Content-MD5:3",
                "content-foo:4",
                "Expires:5",
                "Last-Modified:6",
                "Content-Security-Policy:7");

        assertThat(headers.removeContentHeaders()).map(Header::value).containsExactly("1", "3", "4", "5", "6");
        assertThat(headers).map(Header::value).containsExactly("2", "7");
    }

    @Test
    void mergeKeepsWhatIsThere() {
        assertThat(Headers.create().add("A", "1").merge(lines("a:2", "B:3", "B:4")))
                .hasToString("[A: 1, B: 3, B: 4]");
    }

    @Test
    void sortsCopies() {
        Headers headers = lines(
                "X-Request-ID:1", "Content-Type:2", "Server:3", "a-own:4", "User-Agent:5", "Via:6", "Via:0", "Date:7");

        assertThat(headers.sorted()).map(Header::value).containsExactly("7", "6", "0", "5", "3", "2", "4", "1");
        assertThat(headers.sortedByName()).map(Header::value).containsExactly("4", "2", "7", "3", "5", "6", "0", "1");
        assertThat(headers.asString()).startsWith("X-Request-ID: 1\nContent-Type: 2\n");
    }

    @Test
    void aNameOnceSensitiveStaysHidden() {
        Headers headers = lines("Cookie:s3cret", "X-Own:s3cret", "X-Open:1")
                .markSensitive("x-own")
                .add(AppHeader.X_VAULT, "s3cret");
        Headers copy = headers.copy().set("x-vault", "s3cret").add("X-OWN", "s3cret");

        assertThat(headers).hasToString("[Cookie: <redacted>, X-Own: <redacted>, X-Open: 1, X-Vault: <redacted>]");
        assertThat(copy.toString() + copy.field("x-vault") + copy.sorted()).doesNotContain("s3cret");
        assertThat(copy.get(AppHeader.X_VAULT)).contains("s3cret");
    }

    @Test
    void markingANameHidesItsEarlierLinesToo() {
        assertThat(lines("x-vault:s3cret").add(AppHeader.X_VAULT, "s3cret").toString())
                .doesNotContain("s3cret");
    }

    /** Short and long lists are stored differently, and these edits cross from one to the other. */
    @Test
    void agreesWithAPlainListUnderRandomEdits() {
        Generator.repeat(100, random -> {
            Headers headers = Headers.allowingDuplicates();
            List<Map.Entry<String, String>> model = new ArrayList<>();
            for (int step = 0; step < 300; step++) {
                String name = random.oneOf("Own", "OWN", "mine", "X-" + random.below(40), "x-" + random.below(40));
                String value = Integer.toString(step);
                Predicate<Map.Entry<String, String>> named =
                        line -> line.getKey().equalsIgnoreCase(name);
                int edit = random.below(260);
                if (edit < 150) {
                    headers.add(name, value);
                    model.add(Map.entry(name, value));
                } else if (edit < 165) {
                    headers.set(name, value);
                    int first = (int) model.stream().takeWhile(named.negate()).count();
                    model.removeIf(named);
                    model.add(first, Map.entry(name, value));
                } else if (edit < 180) {
                    Predicate<Map.Entry<String, String>> either =
                            named.or(line -> line.getKey().equalsIgnoreCase("X-7"));
                    assertThat(headers.remove(name, "X-7"))
                            .map(line -> Map.entry(line.name(), line.value()))
                            .isEqualTo(model.stream().filter(either).toList());
                    model.removeIf(either);
                } else if (edit < 259) {
                    List<Map.Entry<String, String>> lines =
                            new ArrayList<>(model.stream().filter(named).toList());
                    editAnEnd(random, headers.field(name), lines, value);
                    refill(model, named, lines);
                } else {
                    headers.clear();
                    model.clear();
                }
                List<String> values =
                        model.stream().filter(named).map(Map.Entry::getValue).toList();
                assertThat(headers.toEntries()).isEqualTo(model).hasSize(headers.size());
                assertThat(headers.getAll(name)).isEqualTo(values);
                assertThat(headers.get(name)).isEqualTo(values.stream().findFirst());
            }
        });
    }

    private static void editAnEnd(
            Generator random, HeaderField field, List<Map.Entry<String, String>> lines, String value) {
        boolean first = random.flip();
        if (random.flip()) {
            lines.addAll(
                    first ? 0 : lines.size(), List.of(Map.entry(field.name(), value), Map.entry(field.name(), "b")));
            assertThat(first ? field.addFirst(value, "b") : field.addLast(value, "b"))
                    .isSameAs(field);
        } else {
            String removed = lines.isEmpty()
                    ? null
                    : lines.remove(first ? 0 : lines.size() - 1).getValue();
            assertThat(first ? field.removeFirst() : field.removeLast()).isEqualTo(Optional.ofNullable(removed));
        }
    }

    /** The lines take the places that their name had, and any more of them follow the last. */
    private static <T> void refill(List<T> model, Predicate<T> named, List<T> lines) {
        int after = model.size();
        for (ListIterator<T> places = model.listIterator(); places.hasNext(); ) {
            if (!named.test(places.next())) {
                continue;
            }
            if (lines.isEmpty()) {
                places.remove();
            } else {
                places.set(lines.remove(0));
                after = places.nextIndex();
            }
        }
        model.addAll(Math.min(after, model.size()), lines);
    }

    @Test
    void passesOverWhatOtherLibrariesListAmongTheHeaders() {
        Map<CharSequence, Object> foreign = new LinkedHashMap<>();
        foreign.put(null, List.of("HTTP/1.1 200 OK"));
        foreign.put(":status", List.of("200"));
        foreign.put(CharBuffer.wrap(":authority"), "a.example");
        foreign.put(CharBuffer.wrap("vary"), new String[] {"a", "b"});

        assertThat(Headers.of(foreign)).hasToString("[vary: a, vary: b]");
        assertRefused(() -> Headers.of(Map.of(":a\r\nb", "c")), "offset 0");
        assertRefused(() -> Headers.create().add(":status", "200"), "offset 0");
    }

    @Test
    void takesOurOwnValuesIdsAndDatesWithAnOffset() {
        HeaderValue own = () -> "mine";
        Map<Object, String> written = Map.of(
                ContentType.JSON,
                "application/json",
                own,
                "mine",
                new UUID(1, 2),
                "00000000-0000-0001-0000-000000000002",
                Instant.EPOCH.atOffset(ZoneOffset.ofHours(2)),
                "Thu, 01 Jan 1970 00:00:00 GMT");

        written.forEach(
                (value, text) -> assertThat(Headers.of(Map.of("A", value))).hasToString("[A: " + text + "]"));
        assertRefused(() -> Headers.of(Map.of("A", (HeaderValue) () -> "a\nb")), "U+000A");
    }

    @Test
    void aSecretStaysHiddenUnderAnyName() {
        for (HeaderValue secret : List.of(
                BearerAuth.of("s3cret"),
                BasicAuth.of("kit", "s3cret"),
                Cookie.of("a", "s3cret"),
                Challenge.of("Negotiate").withToken68("s3cret"))) {
            Headers headers = Headers.of(Map.of("A", secret));
            headers.field("B").set(secret);

            assertThat(headers).hasToString("[A: <redacted>, B: <redacted>]");
            assertThat(headers.get("B")).contains(secret.encode());
        }
        assertThat(Headers.of(Map.of("A", Challenge.of("Negotiate")))).hasToString("[A: Negotiate]");
    }

    @Test
    void cookiesAreOneLineOfPairsInARequestAndALineEachInAResponse() {
        List<Cookie> cookies = List.of(Cookie.of("a", "1"), Cookie.of("b", "2"));

        assertThat(Headers.of(Map.of("cookie", cookies)).asString()).isEqualTo("cookie: a=1; b=2\n");
        assertThat(Headers.of(Map.of("Cookie", List.of("x=0", cookies.get(0)))).get("Cookie"))
                .contains("x=0; a=1");
        assertThat(Headers.of(Map.of("Set-Cookie", cookies)).getAll("Set-Cookie"))
                .containsExactly("a=1; Path=/", "b=2; Path=/");
    }

    @Test
    void setsManyNamesAtOnce() {
        Headers headers = lines("A:1", "Kept:2", "a:3", "Gone:4");
        Map<Object, Object> changes = new LinkedHashMap<>();
        changes.put(HttpHeader.VARY, List.of("x", "y"));
        changes.put("a", 5);
        changes.put("gone", List.of());
        changes.put(":status", "200");
        changes.put(AppHeader.X_VAULT, "s3cret");

        assertThat(headers.setAll(changes)).hasToString("[a: 5, Kept: 2, Vary: x, Vary: y, X-Vault: <redacted>]");
        assertThat(headers.setAll(lines("B:6", "KEPT:7", "kept:8", "Vary:z")))
                .hasToString("[a: 5, KEPT: 7, kept: 8, Vary: z, X-Vault: <redacted>, B: 6]");
    }

    @Test
    void aRefusedSetAllChangesNothing() {
        Headers headers = Headers.create().add("A", "1");

        assertRefused(() -> headers.setAll(lines("A:2", "Age:1", "age:2")), "Age takes a single value");
        assertRefused(() -> headers.setAll(new TreeMap<>(Map.of("A", "2", "B", "\n"))), "U+000A");
        assertThat(headers).hasToString("[A: 1]");
    }
}

package dev.httputil.cache;

import static dev.httputil.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CacheDirectivesTest {
    @Test
    void quotesAndCaseChangeNothing() {
        CacheDirectives directives = CacheDirectives.parse("Max-Age=\"45\", no-cache=\"Set-Cookie, Age\"");

        assertThat(directives.maxAge()).contains(Duration.ofSeconds(45));
        assertThat(directives.argument("NO-CACHE")).contains("Set-Cookie, Age");
        assertThat(directives.names()).containsExactly("max-age", "no-cache");
        assertThat(directives.noCache()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    ,public ,, X-Ext = "a b" ,flag       | public, x-ext="a b", flag
                    public; max-age = 60                 | public, max-age=60
                    max-age=soon, no-store, s-maxage     | no-store
                    max-age=60s, a b, no-store           | no-store
                    no-store no-cache , max-age=1        | no-store, no-cache, max-age=1
                    max-age=600 no-store                 | max-age=600, no-store
                    x-ext="a" private x s-maxage=1       | x-ext=a, private, x, s-maxage=1
                    max-age=1 day, no-store              | no-store
                    max-age=-1                           | max-age=0
                    max-age=99999999999999999999999      | max-age=2147483648
                    no-cache=Set-Cookie                  | no-cache="Set-Cookie"
                    """)
    void readsWhatPeopleWrite(String value, String expected) {
        assertThat(CacheDirectives.parse(value)).hasToString(expected);
    }

    @Test
    void aBadArgumentDoesNotCostARestriction() {
        assertThat(CacheDirectives.parse("private=\"\n\", x=\"\n\"").encode()).isEqualTo("private");
    }

    @Test
    void isMalformedOnlyIfNothingCanBeRead() {
        assertRefused(() -> CacheDirectives.parse(" max-age=soon"), "Cache-Control", "offset 1");
        assertThat(CacheDirectives.tryParse("=,@")).isEmpty();
        assertThat(CacheDirectives.parse(" , ").names()).isEmpty();
    }

    @Test
    void accessorsReadTheFirstOfTheirDirective() {
        CacheDirectives all = CacheDirectives.parse("max-age=0, max-age=9, s-maxage=2, max-stale=3, min-fresh=4, "
                + "stale-while-revalidate=5, stale-if-error=6, no-cache, no-store, must-revalidate, public, private");
        List<Predicate<CacheDirectives>> flags = List.of(
                CacheDirectives::noCache,
                CacheDirectives::noStore,
                CacheDirectives::mustRevalidate,
                CacheDirectives::isPublic,
                CacheDirectives::isPrivate,
                directives -> directives.contains("Min-Fresh"));

        assertThat(Stream.of(
                        all.maxAge(),
                        all.sMaxAge(),
                        all.maxStale(),
                        all.minFresh(),
                        all.staleWhileRevalidate(),
                        all.staleIfError()))
                .map(duration -> duration.orElseThrow().toSeconds())
                .containsExactly(0L, 2L, 3L, 4L, 5L, 6L);
        assertThat(flags).allMatch(flag -> flag.test(all)).noneMatch(flag -> flag.test(CacheDirectives.of()));
        assertThat(CacheDirectives.of().maxAge()).isEmpty();
        assertThat(CacheDirectives.parse("max-stale").maxStale()).contains(Duration.ofSeconds(1L << 31));
    }

    @Test
    void buildsAndRefusesWhatMakesNoSense() {
        CacheDirectives.Builder builder = CacheDirectives.builder()
                .set(CacheDirective.PUBLIC)
                .maxAge(Duration.ofHours(1))
                .maxAge(Duration.ofMillis(1500))
                .set("X-Ext", "a,b");

        assertThat(builder.build().encode()).isEqualTo("public, max-age=2, x-ext=\"a,b\"");
        assertThat(builder.build()).isNotEqualTo(CacheDirectives.of(CacheDirective.PUBLIC));
        assertRefused(() -> builder.set(CacheDirective.MAX_AGE), "needs a number of seconds");
        assertRefused(() -> builder.set(CacheDirective.NO_STORE, Duration.ZERO), "takes no duration");
        assertRefused(() -> builder.set("max-age", "-5"), "zero or more");
        assertRefused(() -> builder.set("no-store", "x"), "takes no argument");
        assertRefused(() -> builder.set("x", "\n"), "U+000A");
        assertRefused(() -> builder.set("a b"), "offset 1");
    }

    @Test
    void directivesKnowTheirPurpose() {
        assertThat(List.of(CacheDirective.values()))
                .filteredOn(CacheDirective::isExpiration)
                .hasToString("[max-age, s-maxage]");
        assertThat(List.of(CacheDirective.values()))
                .filteredOn(CacheDirective::isRestriction)
                .hasToString("[no-cache, no-store]");
        assertThat(List.of(CacheDirective.values()))
                .filteredOn(CacheDirective::isVisibility)
                .hasToString("[public, private]");
        assertThat(CacheDirective.fromString("No-Cache")).isSameAs(CacheDirective.NO_CACHE);
        assertThat(CacheDirective.tryFromString("pre-check")).isEmpty();
        assertThat(CacheDirective.tryFromString("public")).contains(CacheDirective.PUBLIC);
        assertThat(CacheDirectives.of(CacheDirective.PUBLIC, CacheDirective.IMMUTABLE))
                .hasToString("public, immutable");
    }

    @Test
    void aLongValueAnswersAsAShortOneDoes() {
        String unknown = IntStream.range(0, 50).mapToObj(i -> "X" + i + "=" + i).collect(Collectors.joining(","));
        CacheDirectives directives = CacheDirectives.parse(unknown + ", Max-Age=5, max-age=6, x49=again");

        assertThat(directives.maxAge()).contains(Duration.ofSeconds(5));
        assertThat(directives.argument("X49")).contains("49");
        assertThat(directives.contains("x50")).isFalse();
        assertThat(directives.noStore()).isFalse();
    }
}

package dev.httputil.link;

import static dev.httputil.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.httputil.header.Headers;
import dev.httputil.header.TypedHeader;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinkTest {
    private static final URI REQUEST = URI.create("https://a.example/notes?page=1");
    private static final Link NEXT = Link.of(URI.create("/n"), "next");

    private static Link only(String value) {
        List<Link> links = Link.parseAll(value);
        assertThat(links).hasSize(1);
        return links.get(0);
    }

    @Test
    void separatorsInTargetsAndQuotesSplitNothing() {
        List<Link> links = Link.parseAll("</a,b;c?d=1,2>; rel=next; title=\"x, <y>; \\\"z\\\"\",</e>;rel=last");

        assertThat(links).map(Link::target).containsExactly(URI.create("/a,b;c?d=1,2"), URI.create("/e"));
        assertThat(links.get(0).param("title")).contains("x, <y>; \"z\"");
        assertThat(only("</a>; rel=up; title=\"x, <y>\"").param("title")).contains("x, <y>");
    }

    @Test
    void readsRelationsAndParameters() {
        Link link = only("</a> ; REL = \" Next\thttps://a.example/Own é\" ; rel=prev; As=font ;crossorigin; "
                + "type=a/b; type=c/d; hreflang=de; hreflang=fr;; =1; bad name=1");

        assertThat(link.relations()).containsExactly("next", "https://a.example/own");
        assertThat(link.param("Rel")).contains("next https://a.example/own");
        assertThat(link.param("HREFLANG")).contains("de");
        assertThat(link.param("title")).isEmpty();
        assertThat(link.params())
                .isUnmodifiable()
                .containsExactly(
                        entry("as", List.of("font")),
                        entry("crossorigin", List.of("")),
                        entry("type", List.of("a/b")),
                        entry("hreflang", List.of("de", "fr")));
        assertThat(link)
                .hasToString("</a>; rel=\"next https://a.example/own\"; as=\"font\"; crossorigin; type=\"a/b\"; "
                        + "hreflang=\"de\"; hreflang=\"fr\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            title=plain; title*=UTF-8'de'n%c3%a4chste     | nächste
            title*=utf-8''%E2%82%AC+1; title=plain        | €+1
            title*="UTF-8''a%20b"; title*=UTF-8''second   | a b
            title*=iso-8859-1'en'%A3                      | £
            title=plain; title*=UTF-8''%ff                | plain
            title=plain; title*=UTF-8''100%               | plain
            title=plain; title*=UTF-8''Ċ                  | plain
            title=plain; title*=KOI8-R''%c1               | plain
            title=plain; title*=UTF-8'x                   | plain
            title="ZÃ¼rich"                               | Zürich
            title="Zürich"                                | Zürich
            title="東京"                                  | 東京
            title="open                                   | open
            """)
    void prefersAReadableExtendedTitle(String parameters, String title) {
        assertThat(only("</a>; rel=up; " + parameters).param("title")).contains(title);
    }

    @Test
    void aStarredRelationIsIgnored() {
        assertThat(only("</n>; rel*=UTF-8''prev; rel=next; a**=UTF-8''b")).isEqualTo(NEXT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "junk",
                "/b; rel=up",
                "</b; rel=up",
                "</b>",
                "</b>; rel=\"\"",
                "</b>; rel=\"up",
                "<http://[b>; rel=up",
                "<http://>; rel=up",
                "<//>; rel=up",
                "junk; title=\"x, </evil>; rel=next\""
            })
    void aBrokenLinkCostsOnlyItself(String broken) {
        assertThat(Link.parseAll("</n>; rel=next, " + broken + ", </n>; rel=\"next\""))
                .containsExactly(NEXT, NEXT);
        assertThat(Link.parseAll(broken + ",</n>; rel=next")).containsExactly(NEXT);
    }

    @Test
    void anUnclosedTitleCostsOnlyItself() {
        assertThat(Link.parseAll("</n>; rel=next; title=\"x, </n>; rel=next")).containsExactly(NEXT, NEXT);
    }

    @Test
    void aValueWithNoLinkIsMalformedUnlessBlank() {
        assertThat(Link.parseAll(" ")).isEmpty();
        assertRefused(() -> Link.parseAll(" /a; rel=next"), "offset 1", "<target>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            < /a b >                        | /a%20b
            </a?q=100%>                     | /a?q=100%25
            </a%20b%2>                      | /a%20b%252
            </notes{?page}>                 | /notes%7B?page%7D
            </ZÃ¼rich>                      | /Z%C3%BCrich
            </東>                           | /%E6%9D%B1
            <https://[::1]/a?page[size]=2>  | https://[::1]/a?page[size]=2
            <>                              | ''
            """)
    void escapesWhatTheSenderDidNot(String written, String target) {
        assertThat(only(written + "; rel=up").target()).hasToString(target);
    }

    @Test
    void writesAnyTitleAsAscii() {
        assertThat(NEXT.withParam("Title", "a\", </evil>; rel=\"x\\").encode())
                .isEqualTo("</n>; rel=\"next\"; title=\"a\\\", </evil>; rel=\\\"x\\\\\"");
        assertThat(NEXT.withParam("title*", "é\r\n'*%; \ud800a").encode())
                .isEqualTo("</n>; rel=\"next\"; title*=UTF-8''%C3%A9%0D%0A%27%2A%25%3B%20%3Fa");
        assertThat(Link.of(URI.create("/é"), "UP").withParam("anchor", "#é").encode())
                .isEqualTo("</%C3%A9>; rel=\"up\"; anchor=\"#%C3%A9\"");
    }

    @Test
    void refusesWhatCouldNotBeSent() {
        assertRefused(() -> Link.of(REQUEST, " "), "relation is empty");
        assertRefused(() -> Link.of(REQUEST, "a\nb"), "U+000A at offset 1");
        assertRefused(() -> NEXT.withParam("a b", "c"), "offset 1");
        assertRefused(() -> NEXT.withParam("a**", "c"), "star");
    }

    @Test
    void equalLinksHaveEqualParts() {
        Link link = NEXT.withParam("a", "1").withParam("b", "2");

        assertThat(only("</n>; b=2; a=1; rel=NEXT"))
                .isEqualTo(link)
                .hasSameHashCodeAs(link)
                .isNotEqualTo(link.withParam("a", "2"))
                .isNotEqualTo(link.withParam("rel", "up"));
        assertThat(NEXT).isNotEqualTo(Link.of(REQUEST, "next"));
    }

    /** Most rows are the examples of RFC 3986 §5.4. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            http://a/b/c/d;p?q | g:h            | g:h
            http://a/b/c/d;p?q | g              | http://a/b/c/g
            http://a/b/c/d;p?q | ./g/.          | http://a/b/c/g/
            http://a/b/c/d;p?q | /g             | http://a/g
            http://a/b/c/d;p?q | //g            | http://g
            http://a/b/c/d;p?q | ?y             | http://a/b/c/d;p?y
            http://a/b/c/d;p?q | #s             | http://a/b/c/d;p?q#s
            http://a/b/c/d;p?q | ''             | http://a/b/c/d;p?q
            http://a/b/c/d;p?q | ..             | http://a/b/
            http://a/b/c/d;p?q | ../../../g     | http://a/g
            http://a/b/c/d;p?q | ..g            | http://a/b/c/..g
            http://a/b/c/d;p?q | g?y/../x       | http://a/b/c/g?y/../x
            http://a/b/c/d;p?q | https://x/y/../z | https://x/z
            http://a/b/c/d;p?q | https://x/y    | https://x/y
            http://a           | g              | http://a/g
            http://a/b%2Fc//d#f | e%3F          | http://a/b%2Fc//e%3F
            /b/c?q             | ?y             | /b/c?y
            /b/c               | ..//g          | /.//g
            b/c                | ../../g        | b/../../g
            """)
    void resolvesAsRfc3986Does(String base, String target, String resolved) {
        assertThat(Link.of(URI.create(target), "next").resolve(URI.create(base)))
                .hasToString(resolved);
    }

    @Test
    void aRelativeTargetNeedsABaseWithAPath() {
        assertRefused(() -> NEXT.resolve(URI.create("urn:a")), "no path");
    }

    @Test
    void findsTheNextPage() {
        List<String> lines = List.of(
                "junk",
                "</first>; rel=first, </other>; rel=next; anchor=\"#part\", </bad>; rel=next; anchor=\"http://\"",
                "<?page=2>; rel=\"last next\"; anchor=\"/notes?page=1\", </later>; rel=next");

        assertThat(Link.findTarget(lines, "Next", REQUEST)).contains(URI.create("https://a.example/notes?page=2"));
        assertThat(Link.findTarget(lines, "first", REQUEST)).contains(URI.create("https://a.example/first"));
        assertThat(Link.findTarget(lines, "prev", REQUEST)).isEmpty();
        assertThat(Link.findTarget(null, "next", REQUEST)).isEmpty();
    }

    @Test
    void isATypedHeader() {
        Headers headers = Headers.allowingDuplicates()
                .set(TypedHeader.LINK, List.of(NEXT, NEXT))
                .add("link", "</n>;rel=next");

        assertThat(headers.get(TypedHeader.LINK)).isEqualTo(Optional.of(List.of(NEXT, NEXT, NEXT)));
        assertRefused(() -> headers.set("Link", "junk").get(TypedHeader.LINK), "Malformed Link header");
    }

    @Test
    void readsUnusualSpacingAndEscapesControlsInAHost() {
        assertThat(only("</n>; rel= \"next\"")).isEqualTo(NEXT);
        assertThat(only("<//a\u007f\n/>; rel=up").target()).hasToString("//a%7F%0A/");
        assertRefused(() -> Link.parseAll("<//a b/>; rel=up"), "unreadable");
    }
}

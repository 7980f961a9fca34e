package dev.httputil.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NegotiationTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    application/json, text/html;q=0.9        | text/html application/json       | application/json
                    image/png, *; q=.4                       | text/csv image/png               | image/png
                    image/png;q=0.3, *; q=.4                 | image/png text/csv               | text/csv
                    text/csv;q=0, */*;q=0.5                  | text/csv application/json        | application/json
                    */*;q=0.5, text/*;q=0                    | text/csv application/json        | application/json
                    text/csv, application/json               | application/json text/csv        | application/json
                    TEXT/CSV ; Q = "0.5" , */*;q=0.499       | image/png text/csv               | text/csv
                    application/json, text/plain, */*        | text/html application/json       | application/json
                    */*                                      | image/png text/csv               | image/png
                    */*, text/*                              | image/png text/csv               | text/csv
                    text/*, text/csv                         | text/html text/csv               | text/csv
                    a/*, a/*+json                            | a/b a/b+json                     | a/b+json
                    a/b, c/d;v=1                             | a/b c/d;v=1                      | c/d;v=1
                    a/b;charset=utf-8, c/d                   | a/b c/d                          | a/b
                    a/b;charset=utf-8, c/d                   | c/d a/b                          | c/d
                    a/b;v=1;q=0.999, */*                     | a/b;v=1 c/d                      | c/d
                    text/csv;q=0.0001                        | text/csv                         | text/csv
                    text/csv;q=0.0000                        | text/csv                         |
                    text/csv;q=high, image/png;q=0.9         | image/png text/csv               | text/csv
                    text/csv;q=0;q=1                         | text/csv                         |
                    text/csv;q=0.5, text/csv;q=0             | text/csv                         | text/csv
                    image/*                                  | text/csv                         |
                    text/html;level=1                        | text/html                        |
                    a/b;x="1,image/png", text/csv;q=0.1      | image/png text/csv               | text/csv
                    application/json; charset=utf-8          | text/csv application/json        | application/json
                    text/csv;charset=utf-8                   | text/csv;charset=latin1          |
                    text/csv;charset=utf-8                   | text/csv;charset=UTF-8           | text/csv;charset=UTF-8
                    text/csv;charset=x;q=0, text/csv         | text/csv                         | text/csv
                    text/csv;charset=x;q=0, */*              | text/csv                         | text/csv
                    a/b;charset=x, a/b;q=0.1, c/d;q=0.5      | a/b c/d                          | c/d
                    a/b;q="0.1,c/d", e/f;q=0.5               | a/b c/d e/f                      | e/f
                    a/b ; q = 0.1, c/d;q=0.5                 | a/b c/d                          | c/d
                    a/b;q=0.5;v=2                            | a/b;v=1 a/b;v=2                  | a/b;v=2
                    a/b;q=0.5;ext=1                          | a/b                              | a/b
                    application/*+json, application/*;q=0    | application/xml application/a+json | application/a+json
                    huh, text/, @, image/png x, text/csv;q=0.1 | image/png text/csv             | text/csv
                    huh                                      | image/png text/csv               | image/png
                                                             | image/png text/csv               | image/png
                    """)
    void picksAType(String accept, String offers, String expected) {
        List<ContentType> types =
                Arrays.stream(offers.split(" ", -1)).map(ContentType::parse).toList();

        assertThat(ContentType.negotiate(accept, types).map(ContentType::encode))
                .isEqualTo(Optional.ofNullable(expected));
    }

    @Test
    void theMostSpecificRangeGivesTheWeight() {
        String accept =
                "text/*;q=0.3, text/plain;q=0.7, text/plain;format=flowed, text/plain;format=fixed;q=0.4, */*;q=0.5";
        List<ContentType> ascending = Stream.of(
                        "text/html", "text/plain;format=fixed", "image/jpeg", "text/plain", "text/plain;format=flowed")
                .map(ContentType::parse)
                .toList();

        for (int size = 1; size <= ascending.size(); size++) {
            assertThat(ContentType.negotiate(accept, ascending.subList(0, size)))
                    .contains(ascending.get(size - 1));
        }
        assertThat(ContentType.negotiate(null, List.of())).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    gzip, br               | br
                    gzip, br;q=0.5         | gzip
                    *, gzip                | gzip
                    *, identity, gzip      | gzip
                    *, gzip;q=0.9          | br
                    *                      | br
                    X-GZIP                 | gzip
                    br;q=0, *              | gzip
                    *;q=0.1, identity      | identity
                    gzip;q=0.001           | gzip
                    deflate                | identity
                    ''                     | identity
                    identity;q=0           |
                    *;q=0                  |
                    *;q=0, identity;q=0.1  | identity
                                           | br
                    """)
    void picksACoding(String acceptEncoding, String expected) {
        List<ContentEncoding> offers = List.of(ContentEncoding.BR, ContentEncoding.GZIP, ContentEncoding.IDENTITY);

        assertThat(ContentEncoding.negotiate(acceptEncoding, offers).map(ContentEncoding::encode))
                .isEqualTo(Optional.ofNullable(expected));
    }

    @Test
    void codingsAreFoundByName() {
        assertThat(ContentEncoding.negotiate("br", List.of(ContentEncoding.GZIP)))
                .isEmpty();
        assertThat(ContentEncoding.fromString(" ZSTD ")).isSameAs(ContentEncoding.ZSTD);
        assertThat(ContentEncoding.tryFromString("x-br")).isEmpty();
        assertThat(List.of(ContentEncoding.values()))
                .filteredOn(coding -> !coding.isCompressed())
                .hasToString("[aes128gcm, identity]");
    }
}

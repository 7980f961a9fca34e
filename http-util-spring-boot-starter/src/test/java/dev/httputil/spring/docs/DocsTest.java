package dev.httputil.spring.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.spring.testing.Applications;
import dev.httputil.spring.testing.Peer;
import dev.httputil.spring.testing.Reply;
import dev.httputil.spring.testing.Upstream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.ApplicationContext;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class DocsTest {
    private static final Path ROOT = Path.of("..");

    @AutoClose
    private final Upstream server = Upstream.plain();

    @Test
    void theExamplesCompileAndDoWhatTheySay(@TempDir Path folder) throws Exception {
        List<Path> pages;
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            pages = Stream.concat(
                            Stream.of(ROOT.resolve("README.md")),
                            docs.filter(file -> file.toString().endsWith(".md")))
                    .toList();
        }
        Map<String, Examples> compiled = new HashMap<>();
        for (Path page : pages) {
            String markdown = Files.readString(page);
            if (markdown.contains("```java")) {
                compiled.put(markdown, Examples.compile(markdown, Files.createTempDirectory(folder, "page")));
            }
        }
        List<Class<?>> controllers = compiled.values().stream()
                .flatMap(page -> page.types("NoteController", "GreetingController", "ExportController").stream())
                .toList();

        try (var application = Applications.start(WebApplicationType.SERVLET, controllers)) {
            compiled.forEach((markdown, examples) -> runStatements(markdown, examples, application, folder));
            callControllers(Applications.port(application));
        }
        assertThat(controllers).hasSize(3);
    }

    private void runStatements(String markdown, Examples examples, ApplicationContext application, Path folder) {
        AtomicLong checked = new AtomicLong();
        BiConsumer<Object, String> check = (actual, expected) -> {
            assertThat(actual).hasToString(expected);
            checked.incrementAndGet();
        };
        examples.run(
                application.getBean(RestClient.Builder.class),
                application.getBean(WebClient.Builder.class),
                server.on(peer -> peer.respond(200, "ok")),
                server.on(Peer::fallSilent),
                server.on(peer -> peer.respond(200, peer.readBody(), "Set-Cookie: sid=k7")),
                server.on(peer -> peer.respond(429, "", "Retry-After: 1")),
                folder.resolve("cookies.txt"),
                check);
        assertThat(checked).hasValue(Examples.countResults(markdown));
    }

    private static void callControllers(int port) throws IOException {
        Reply note = Reply.to(port, "GET /notes/7", "Authorization: Bearer demo-token");
        Reply export = Reply.to(port, "GET /export");

        assertThat(note.body() + note.header("Set-Cookie")).isEqualTo("Note 7[last-note=7; Path=/; HttpOnly]");
        assertThat(Reply.to(port, "GET /greeting", "Cookie: seen=1").body()).isEqualTo("Welcome back, stranger");
        assertThat(Files.readString(ROOT.resolve("docs/errors.md")))
                .contains(
                        export.body(),
                        "HTTP/1.1 " + export.status() + "\nRetry-After: "
                                + export.header("Retry-After").get(0));
    }

    @Test
    void thePropertyListIsThatOfTheMetadata() throws IOException {
        JsonNode metadata =
                JsonMapper.shared().readTree(Path.of("src/main/resources/META-INF/spring-configuration-metadata.json"));
        List<String> described = metadata.get("properties")
                .valueStream()
                .filter(property -> !property.path("description").asString("").isEmpty())
                .map(property -> property.get("name").asString() + " "
                        + property.path("defaultValue")
                                .toString()
                                .replaceAll("[\"\\[\\]]", "")
                                .replaceFirst("^$", "none"))
                .toList();

        assertThat(Pattern.compile("(?m)^\\| `(http-util\\.\\S+)` \\| `?([\\w.,]+)")
                        .matcher(Files.readString(ROOT.resolve("docs/properties.md")))
                        .results()
                        .map(row -> row.group(1) + " " + row.group(2)))
                .isNotEmpty()
                .isEqualTo(described);
    }
}

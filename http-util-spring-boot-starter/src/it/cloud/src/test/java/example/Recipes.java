package example;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.springframework.util.ClassUtils;

/** The recipes of docs/covered-clients.md, compiled from that page. */
final class Recipes {
    private static final String ON_ANY_BOOT = """
            context.annotation cloud.client.loadbalancer http.client.reactive http.converter web.client
            web.reactive.function.client boot.http.client security.oauth2.client.endpoint security.oauth2.client.http
            security.oauth2.core.http.converter security.oauth2.client.userinfo security.oauth2.client.oidc.userinfo
            """;
    private static final String ON_BOOT_3 = """
            boot.web.client boot.autoconfigure.web.client boot.autoconfigure.security.oauth2.resource.servlet
            boot.autoconfigure.security.oauth2.resource.reactive
            """;
    private static final String ON_BOOT_4 = """
            boot.restclient boot.restclient.autoconfigure boot.security.oauth2.server.resource.autoconfigure
            boot.security.oauth2.server.resource.autoconfigure.reactive
            """;

    static {
        try {
            compile(Files.readString(Path.of(System.getProperty("recipes"))));
        } catch (IOException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    private Recipes() {}

    static Class<?> named(String name) {
        return ClassUtils.resolveClassName("recipes." + name, Recipes.class.getClassLoader());
    }

    /** Returns the page's code without white space. */
    static String code() throws IOException {
        return Files.readString(Path.of("target/Page.java")).replaceAll("\\s", "");
    }

    private static void compile(String page) throws IOException {
        String imports = Stream.of((ON_ANY_BOOT + (Applications.ON_BOOT_3 ? ON_BOOT_3 : ON_BOOT_4)).split("\\s+"))
                .map(name -> "import org.springframework." + name + ".*;\n")
                .collect(Collectors.joining("", "package recipes;\nimport java.util.List;\n", ""));
        String classes = Pattern.compile("```java recipe\n(.*?)```", Pattern.DOTALL)
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        Path source = Files.writeString(Path.of("target/Page.java"), imports + classes);

        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-parameters",
                                "-proc:none",
                                "-d",
                                "target/test-classes",
                                source.toString()))
                .isZero();
    }
}

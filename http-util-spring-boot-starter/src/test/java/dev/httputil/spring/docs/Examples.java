package dev.httputil.spring.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.springframework.util.ReflectionUtils;

/**
 * The Java blocks of one page, compiled. A block that declares a type becomes a nested class. The others become one
 * method, in which {@code expression; // → text} asserts that the expression prints as that text.
 */
public record Examples(Class<?> page) {
    private static final Pattern BLOCK = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);
    private static final Pattern TYPE = Pattern.compile("@|(class|enum|interface|record) ");
    private static final Pattern RESULT = Pattern.compile("(?m)^(.*); // → (.*)$");
    private static final String IMPORTS = Stream.of(
                    "java.net java.nio.file java.time java.util java.util.function org.springframework.web.bind.annotation org.springframework.web.client",
                    "dev.httputil.auth dev.httputil.cache dev.httputil.content dev.httputil.cookie dev.httputil.error",
                    "dev.httputil.header dev.httputil.time dev.httputil.timeout dev.httputil.spring dev.httputil.spring.client")
            .flatMap(names -> Arrays.stream(names.split(" ", -1)))
            .map(name -> "import " + name + ".*;\n")
            .collect(Collectors.joining());

    private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();

    /** One for all pages, since opening the class path takes longer than compiling a page. */
    private static final StandardJavaFileManager FILES = JAVAC.getStandardFileManager(null, null, UTF_8);

    private static final String CLASS = """
            import java.net.http.HttpClient;
            import org.springframework.http.HttpStatusCode;
            import org.springframework.http.client.ClientHttpRequestFactory;
            import org.springframework.web.reactive.function.client.WebClient;

            public class Page {
                %s
                public static void run(RestClient.Builder restClientBuilder, WebClient.Builder webClientBuilder, URI url,
                        URI slowUrl, URI loginUrl, URI busyUrl, Path file, BiConsumer<Object, String> check)
                        throws Exception {
                    %s
                }
            }
            """;

    public static Examples compile(String markdown, Path folder) throws IOException, ClassNotFoundException {
        StringBuilder imports = new StringBuilder(IMPORTS);
        StringBuilder types = new StringBuilder();
        StringBuilder statements = new StringBuilder();
        BLOCK.matcher(markdown).results().map(block -> block.group(1)).forEach(block -> {
            block.lines().filter(line -> line.startsWith("import ")).forEach(imports::append);
            String code = block.replaceAll("(?m)^import .*$", "").strip();
            if (TYPE.matcher(code).lookingAt()) {
                types.append("static ").append(code);
            } else {
                statements
                        .append(RESULT.matcher(code).replaceAll("check.accept($1, \"$2\");"))
                        .append('\n');
            }
        });
        Path source = Files.writeString(folder.resolve("Page.java"), imports + CLASS.formatted(types, statements));
        StringWriter errors = new StringWriter();
        boolean compiles = JAVAC.getTask(
                        errors,
                        FILES,
                        null,
                        List.of("-parameters", "-proc:none"),
                        null,
                        FILES.getJavaFileObjects(source))
                .call();
        assertThat(compiles).as("%s", errors).isTrue();
        return new Examples(new URLClassLoader(new URL[] {folder.toUri().toURL()}, Examples.class.getClassLoader())
                .loadClass("Page"));
    }

    static long countResults(String markdown) {
        return RESULT.matcher(markdown).results().count();
    }

    /** Returns those of the named types that the page declares. */
    public List<Class<?>> types(String... names) {
        return Arrays.stream(page.getDeclaredClasses())
                .filter(type -> List.of(names).contains(type.getSimpleName()))
                .toList();
    }

    void run(Object... arguments) {
        ReflectionUtils.invokeMethod(ReflectionUtils.findMethod(page, "run", (Class<?>[]) null), null, arguments);
    }
}

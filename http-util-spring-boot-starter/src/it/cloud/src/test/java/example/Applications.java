package example;

import java.util.List;
import java.util.stream.Stream;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.context.ConfigurableApplicationContext;

final class Applications {
    static final boolean ON_BOOT_3 = SpringBootVersion.getVersion().startsWith("3.");

    private Applications() {}

    @EnableAutoConfiguration
    static class AutoConfigured {}

    static ConfigurableApplicationContext start(
            WebApplicationType stack, List<Class<?>> sources, String... properties) {
        return new SpringApplicationBuilder(sources.toArray(Class<?>[]::new))
                .sources(AutoConfigured.class)
                .run(Stream.concat(Stream.of("spring.main.web-application-type=" + stack), Stream.of(properties))
                        .map(property -> "--" + property)
                        .toArray(String[]::new));
    }

    /** Returns the starter's warnings, without what the logger puts before them. */
    static List<String> warnings(CapturedOutput log) {
        return log.getAll()
                .lines()
                .filter(line -> line.contains(" WARN ") && line.contains("ClientAuditAutoConfiguration"))
                .map(line -> line.substring(line.indexOf(" : ") + 3))
                .toList();
    }
}

package example;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.spring.SpringHttp;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.springframework.asm.ClassReader;
import org.springframework.boot.SpringBootVersion;
import org.springframework.core.io.ClassPathResource;

/** The starter is compiled against the newest Boot, so only this shows what an older one lacks. */
class LinkageTest {
    @Test
    void everythingThatTheJarNamesIsThereOrGuarded() throws Exception {
        String boot = SpringBootVersion.getVersion().substring(0, 3);
        List<Pattern> guarded = new ClassPathResource("guarded.txt")
                .getContentAsString(UTF_8)
                .lines()
                .map(line -> line.split(" +", 2))
                .filter(words -> words[0].contains(boot))
                .map(words -> Pattern.compile(words[1].replaceFirst(" +", " ")))
                .toList();
        List<String> missing = missing();

        assertThat(missing)
                .filteredOn(line ->
                        guarded.stream().noneMatch(guard -> guard.matcher(line).find()))
                .as("unguarded")
                .isEmpty();
        assertThat(guarded)
                .allSatisfy(
                        guard -> assertThat(missing).as("guarded by %s", guard).anyMatch(guard.asPredicate()));
    }

    @Test
    void aMemberIsLookedForByItsExactTypeAndInSupertypes() {
        assertThat(new Reference("java/util/ArrayList", "stream:()Ljava/util/stream/Stream;").resolves())
                .isTrue();
        assertThat(new Reference("java/util/ArrayList", "size:()J").resolves()).isFalse();
        assertThat(new Reference("java/util/NoList", "").resolves()).isFalse();
    }

    /** Returns lines of our class and what it names in vain. */
    private static List<String> missing() throws Exception {
        List<String> missing = new ArrayList<>();
        Map<Reference, Boolean> resolved = new HashMap<>();
        try (JarFile jar = new JarFile(new File(SpringHttp.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI()))) {
            for (JarEntry entry : jar.stream()
                    .filter(each -> each.getName().endsWith(".class"))
                    .toList()) {
                ClassReader file = new ClassReader(jar.getInputStream(entry));
                Reference.allIn(file).stream()
                        .filter(reference -> !resolved.computeIfAbsent(reference, Reference::resolves))
                        .forEach(reference ->
                                missing.add(file.getClassName().replaceFirst(".*/", "") + " " + reference));
            }
        }
        assertThat(resolved).hasSizeGreaterThan(1000);
        return missing.stream().sorted().toList();
    }
}

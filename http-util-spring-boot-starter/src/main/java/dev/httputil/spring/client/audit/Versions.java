package dev.httputil.spring.client.audit;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringBootVersion;
import org.springframework.core.SpringVersion;
import org.springframework.http.HttpHeaders;

/** The versions of Boot and Spring that the application runs on. */
final class Versions {
    private Versions() {}

    /** Returns why no client can be covered on these versions, if that is so. */
    static Optional<String> warning() {
        if (!bootIsAtLeast(3, 5)) {
            return Optional.of(needBoot("http-util's timeouts, deadlines and cookie jars for HTTP clients", "3.5")
                    + " Upgrade, or set http-util.client.enabled=false.");
        }
        return mismatch(HttpHeaders.class.getPackage().getImplementationVersion(), SpringVersion.getVersion());
    }

    /** Without a BOM or a web starter, spring-web comes from us, and no one version fits every Boot. */
    static Optional<String> mismatch(@Nullable String web, @Nullable String core) {
        return web == null || core == null || generation(web).equals(generation(core))
                ? Optional.empty()
                : Optional.of("spring-web " + web + " does not fit this application's Spring " + core
                        + ", so HTTP clients may fail. Import Boot's BOM, or add org.springframework:spring-web:" + core
                        + ".");
    }

    static boolean bootIsAtLeast(int major, int minor) {
        int[] running = Arrays.stream(generation(SpringBootVersion.getVersion()).split("\\.", 2))
                .mapToInt(Integer::parseInt)
                .toArray();
        return Arrays.compare(running, new int[] {major, minor}) >= 0;
    }

    /** Says what the application lacks on its Boot, and which version has it. */
    static String needBoot(String features, String version) {
        return features + " need Spring Boot " + version + " or later, and have no effect on this application's "
                + SpringBootVersion.getVersion() + ".";
    }

    private static String generation(String version) {
        return version.replaceFirst("(\\d+\\.\\d+).*", "$1");
    }
}

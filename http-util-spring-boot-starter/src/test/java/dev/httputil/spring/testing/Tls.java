package dev.httputil.spring.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslBundleKey;
import org.springframework.boot.ssl.SslStoreBundle;

/** A certificate for loopback, made anew for each run so that no key is committed. */
public final class Tls {
    private static final String PASSWORD = "changeit";
    private static final Path STORE = generate();

    private Tls() {}

    public static SslBundle bundle() {
        try {
            KeyStore store = KeyStore.getInstance(STORE.toFile(), PASSWORD.toCharArray());
            return SslBundle.of(SslStoreBundle.of(store, PASSWORD, store), SslBundleKey.of(PASSWORD));
        } catch (IOException | GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns the key and the certificate, for a server that is not Java's. */
    public static String pem() {
        try {
            KeyStore store = bundle().getStores().getKeyStore();
            return pem(
                            "PRIVATE KEY",
                            store.getKey("mykey", PASSWORD.toCharArray()).getEncoded())
                    + pem("CERTIFICATE", store.getCertificate("mykey").getEncoded());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String pem(String label, byte[] bytes) {
        return "-----BEGIN " + label + "-----\n" + Base64.getMimeEncoder().encodeToString(bytes) + "\n-----END " + label
                + "-----\n";
    }

    /** Has Boot's clients trust the certificate, by an SSL bundle. */
    public static String[] clientProperties() {
        return new String[] {
            "spring.ssl.bundle.jks.test.truststore.location=" + STORE.toUri(),
            "spring.ssl.bundle.jks.test.truststore.password=" + PASSWORD,
            "spring.ssl.bundle.jks.test.options.enabled-protocols=TLSv1.3", // unnamed, the JDK offers no HTTP/2
            "spring.http.clients.ssl.bundle=test"
        };
    }

    private static Path generate() {
        try {
            Path store = Files.createTempDirectory(Path.of("target"), "tls")
                    .resolve("loopback.p12")
                    .toAbsolutePath();
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
            command.addAll(List.of(
                    "-genkeypair",
                    "-keyalg",
                    "EC",
                    "-dname",
                    "CN=localhost",
                    "-ext",
                    "san=ip:127.0.0.1,dns:localhost"));
            // By default, each reading of the store would cost 10,000 rounds of hashing for each of these.
            Stream.of("keyPbe", "certPbe", "mac")
                    .forEach(use -> command.add("-J-Dkeystore.pkcs12." + use + "IterationCount=1"));
            command.addAll(List.of("-storepass", PASSWORD, "-keystore", store.toString()));
            assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
            return store;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}

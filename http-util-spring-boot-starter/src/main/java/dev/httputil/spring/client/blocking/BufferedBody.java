package dev.httputil.spring.client.blocking;

import java.io.ByteArrayOutputStream;
import org.springframework.http.StreamingHttpOutputMessage.Body;

/**
 * What was written to a request's stream. Like Spring's own buffer it does not say that it is repeatable, or Apache's
 * client would send a POST again after a 503.
 */
final class BufferedBody extends ByteArrayOutputStream implements Body {}

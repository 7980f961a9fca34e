package dev.httputil.error;

import dev.httputil.header.HeaderBuilder;
import dev.httputil.header.Headers;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What it takes to make the specific exceptions. */
final class StatusExceptions {
    private StatusExceptions() {}

    static HttpStatusException create(int code, @Nullable String detail) {
        return switch (code) {
            case 400 -> new BadRequestException(detail);
            case 401 -> new UnauthorizedException(detail);
            case 403 -> new ForbiddenException(detail);
            case 404 -> new NotFoundException(detail);
            case 405 -> new MethodNotAllowedException(detail, (Throwable) null);
            case 406 -> new NotAcceptableException(detail);
            case 408 -> new RequestTimeoutException(detail);
            case 409 -> new ConflictException(detail);
            case 410 -> new GoneException(detail);
            case 412 -> new PreconditionFailedException(detail);
            case 413 -> new ContentTooLargeException(detail);
            case 415 -> new UnsupportedMediaTypeException(detail);
            case 422 -> new UnprocessableContentException(detail);
            case 429 -> new TooManyRequestsException(detail);
            case 500 -> new InternalServerErrorException(detail);
            case 501 -> new NotImplementedException(detail);
            case 502 -> new BadGatewayException(detail);
            case 503 -> new ServiceUnavailableException(detail);
            case 504 -> new GatewayTimeoutException(detail);
            default -> createForClass(code, detail);
        };
    }

    /** A delay that is worked out from a clock can just have turned negative, which must not cost the status. */
    static Headers retryAfter(Duration delay) {
        return Headers.of(HeaderBuilder.retryAfter(delay.isNegative() ? Duration.ZERO : delay));
    }

    private static HttpStatusException createForClass(int code, @Nullable String detail) {
        return switch (code / 100) {
            case 1 -> new InformationalResponseException(code, detail);
            case 3 -> new RedirectException(code, detail);
            case 4 -> new ClientErrorException(code, detail);
            case 5 -> new ServerErrorException(code, detail);
            default -> new HttpStatusException(code, detail);
        };
    }
}

package dev.httputil.spring.web.errors;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.httputil.content.ContentType;
import dev.httputil.error.NotFoundException;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Valid;
import jakarta.validation.Validator;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.validation.Errors;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.BindParam;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** Fails in every way that both stacks have in common. Its mapper names members in snake case. */
@RestController
public class OrdersApi {
    enum Speed {
        @JsonProperty("slow")
        SLOW,
        @JsonProperty("next-day")
        FAST
    }

    record Line(@Positive int unitPrice) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes(@JsonSubTypes.Type(value = Card.class, name = "card"))
    interface Payment {}

    record Card(
            @JsonProperty("PAN") @Pattern(regexp = "\\d+", message = "must be digits")
            String number) implements Payment {}

    record Order(
            @JsonProperty("ref/no") @Pattern(regexp = "\\d+", message = "must be digits")
            String reference,

            List<@Valid Line> orderLines,
            Map<String, @Valid Line> extras,
            Map<String, List<@NotBlank String>> notes,
            Set<@NotBlank String> tags,
            @Valid Payment payment,
            Speed speed,
            LocalDate dueOn,

            @Pattern(regexp = "\\w*", message = "${validatedValue} is no word")
            String echoed) {

        @AssertTrue(message = "needs a date when it is fast")
        public boolean isDatedIfFast() {
            return speed != Speed.FAST || dueOn != null;
        }
    }

    /** As openapi-generator writes an enum. */
    enum Size {
        SMALL,
        LARGE;

        @JsonValue
        String value() {
            return name().toLowerCase(Locale.ROOT);
        }

        @JsonCreator
        static Size of(String value) {
            return Arrays.stream(values())
                    .filter(size -> size.value().equals(value))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("Unexpected value '" + value + "'"));
        }
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_OBJECT)
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Post.class, name = "post"),
        @JsonSubTypes.Type(
                value = Pickup.class,
                names = {"pickup", "collect"})
    })
    interface Delivery {}

    record Post(@NotBlank String zip, Integer floor) implements Delivery {}

    record Pickup(@NotBlank String shop) implements Delivery {}

    interface Gift {}

    record Ribbon(@NotBlank String colour, Integer metres) implements Gift {}

    record Shipment(
            Size size,
            List<Size> sizes,
            @Valid Delivery delivery,
            Map<String, @Valid Delivery> fallbacks,

            @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_ARRAY)
            @JsonSubTypes(@JsonSubTypes.Type(value = Ribbon.class, name = "ribbon"))
            List<@Valid Gift> gifts,

            Label label) {}

    record Label(@JsonProperty(required = true) String text) {}

    record Page(int number) {}

    public static class Address {
        @NotBlank
        public String zipCode;
    }

    public static class Parcel {
        @Valid
        @JsonUnwrapped(prefix = "to_")
        public Address recipient;
    }

    record Search(@BindParam("page_size") @Min(1) Integer pageSize, Speed speed) {}

    record Basket(List<Line> basketLines) {}

    @ResponseStatus(code = HttpStatus.PAYMENT_REQUIRED, reason = "Pay first")
    static class Unpaid extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Unpaid() {
            super("s3cret");
        }
    }

    @Autowired
    Validator validator;

    @Bean
    static MessageSource messageSource() {
        StaticMessageSource messages = new StaticMessageSource();
        messages.setAlwaysUseMessageFormat(true);
        messages.setUseCodeAsDefaultMessage(true);
        messages.addMessages(
                Map.of(
                        "problemDetail.title.dev.httputil.error.NotFoundException",
                        "Ei löydy",
                        "problemDetail.dev.httputil.error.NotFoundException",
                        "Syy: {0}",
                        "problemDetail.type." + Unpaid.class.getName(),
                        "urn:unpaid",
                        "problemDetail." + Unpaid.class.getName(),
                        "Maksa ensin",
                        "order.locked",
                        "Lukittu",
                        "http-util.invalid.count",
                        "Virheitä: {0}",
                        "http-util.invalid.whole-number",
                        "ei ole kokonaisluku",
                        "Positive",
                        "liian pieni"),
                Locale.forLanguageTag("fi"));
        return messages;
    }

    @PostMapping("/orders")
    void order(@Valid @RequestBody Order order) {}

    @PostMapping("/shipments")
    void ship(@Valid @RequestBody Shipment shipment) {}

    @GetMapping("/pages")
    void page(Page page) {}

    @PostMapping("/parcels")
    void parcel(@Valid @RequestBody Parcel parcel) {}

    @PostMapping("/lines")
    void lines(
            @RequestBody List<@Valid Line> lines,
            @RequestParam(name = "max_age", defaultValue = "1") @Min(1) int maxAge) {}

    @PostMapping("/baskets")
    void basket(@Validated @RequestBody Basket basket) {}

    @InitBinder("basket")
    void checkBaskets(WebDataBinder binder) {
        binder.addValidators(org.springframework.validation.Validator.forInstanceOf(
                Basket.class,
                (Basket basket, Errors errors) ->
                        errors.rejectValue("basketLines[0].unitPrice", "odd", "must be even")));
    }

    @PostMapping("/uploads")
    void upload(@Valid @RequestPart Line line) {}

    @GetMapping("/search")
    void search(@Valid Search search) {}

    @GetMapping(path = "/orders/{id}", produces = "application/json")
    String find(
            @PathVariable UUID id,
            @RequestParam int page,
            @RequestParam Optional<List<Speed>> speeds,
            @RequestHeader("X-Tenant") @Min(1) long tenant,
            @RequestHeader("X-Type") Optional<ContentType> type) {
        return "{}";
    }

    @GetMapping("/theme")
    void theme(@CookieValue String theme) {}

    @GetMapping("/fail/{how}")
    void fail(@PathVariable String how, @RequestParam(defaultValue = "Why") String text) {
        throw switch (how) {
            case "ours" -> new NotFoundException(text, new IllegalStateException("s3cret"));
            case "status" ->
                new ResponseStatusException(HttpStatus.CONFLICT, text, new IllegalStateException("s3cret"));
            case "annotated" -> new Unpaid();
            case "response" -> busy();
            case "entity" -> new ConstraintViolationException(validator.validate(new Line(0)));
            case "handled" -> new ArithmeticException();
            default -> new IllegalStateException("s3cret " + how);
        };
    }

    @GetMapping("/later")
    CompletableFuture<String> later() {
        return CompletableFuture.supplyAsync(() -> {
            throw new IllegalStateException("s3cret");
        });
    }

    @GetMapping("/empty")
    ResponseEntity<Void> empty() {
        return ResponseEntity.notFound().build();
    }

    @ExceptionHandler
    ResponseEntity<String> own(ArithmeticException e) {
        return ResponseEntity.status(409).body("own handler");
    }

    private static ErrorResponseException busy() {
        ErrorResponseException busy = new ErrorResponseException(HttpStatus.SERVICE_UNAVAILABLE);
        busy.getHeaders().add("Retry-After", "7");
        busy.getBody().setProperty("queue", 3);
        return busy;
    }

    /** Is validated by a proxy, not by the web stack. */
    @RestController
    @Validated
    public static class Proxied {
        @PostMapping("/proxied")
        public void proxied(@RequestBody List<@Valid Line> lines, @RequestParam("max_age") @Min(1) int maxAge) {}
    }
}

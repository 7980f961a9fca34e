package dev.httputil.spring.web.openapi;

import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.media.ArraySchema;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.springdoc.core.customizers.GlobalOpenApiCustomizer;

/** Gives the problem's schema to each error response for which the application has described no body. */
public final class OpenApiProblems implements GlobalOpenApiCustomizer {
    private static final String NAME = "HttpProblem";
    private static final String PROBLEM_JSON = "application/problem+json";

    @Override
    public void customise(OpenAPI api) {
        List<ApiResponse> errors = Stream.ofNullable(api.getPaths())
                .flatMap(paths -> paths.values().stream())
                .flatMap(path -> path.readOperations().stream())
                .flatMap(operation -> Stream.ofNullable(operation.getResponses()))
                .flatMap(OpenApiProblems::undescribedErrors)
                .toList();
        if (errors.isEmpty()) {
            return;
        }
        errors.forEach(error -> error.setContent(
                new Content().addMediaType(PROBLEM_JSON, new MediaType().schema(new Schema<>().$ref(NAME)))));
        Components components = Objects.requireNonNullElseGet(api.getComponents(), Components::new);
        if (components.getSchemas() == null || !components.getSchemas().containsKey(NAME)) {
            components.addSchemas(NAME, problem());
        }
        api.setComponents(components);
    }

    /** To an {@code @ApiResponse} without content, springdoc gives that of the success. */
    private static Stream<ApiResponse> undescribedErrors(ApiResponses responses) {
        List<Content> successes = withStatus(responses, "2")
                .map(ApiResponse::getContent)
                .filter(Objects::nonNull)
                .toList();
        return Stream.concat(withStatus(responses, "4"), withStatus(responses, "5"))
                .filter(error -> error.get$ref() == null)
                .filter(error -> error.getContent() == null
                        || error.getContent().isEmpty()
                        || successes.contains(error.getContent()));
    }

    private static Stream<ApiResponse> withStatus(ApiResponses responses, String firstDigit) {
        return responses.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(firstDigit))
                .map(Map.Entry::getValue);
    }

    private static Schema<?> problem() {
        ObjectSchema entry = new ObjectSchema();
        entry.addProperty("pointer", text("A JSON pointer into the request's body, as a URI fragment"));
        entry.addProperty("parameter", text("The name of a parameter"));
        entry.addProperty("header", text("The name of a header"));
        entry.addProperty("detail", text("What is wrong with the value"));
        entry.addRequiredItem("detail");

        ObjectSchema problem = new ObjectSchema();
        problem.setDescription("An error, as RFC 9457 describes it. It may have more members.");
        problem.addProperty("type", text("The kind of problem").format("uri-reference"));
        problem.addProperty("title", text("A summary of the kind of problem"));
        problem.addProperty("status", new IntegerSchema().description("The response's status"));
        problem.addProperty("detail", text("What went wrong this time"));
        problem.addProperty("instance", text("The request's path").format("uri-reference"));
        problem.addProperty("errors", new ArraySchema().items(entry).description("The invalid values"));
        problem.addRequiredItem("status");
        return problem;
    }

    private static Schema<?> text(String description) {
        return new StringSchema().description(description);
    }
}

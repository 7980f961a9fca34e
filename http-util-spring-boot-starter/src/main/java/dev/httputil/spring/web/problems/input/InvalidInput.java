package dev.httputil.spring.web.problems.input;

import dev.httputil.spring.json.JsonFault;
import dev.httputil.spring.json.JsonMapping;
import dev.httputil.spring.web.problems.InvalidValue;
import dev.httputil.spring.web.problems.Messages;
import dev.httputil.spring.web.problems.Phrase;
import dev.httputil.spring.web.problems.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.core.MethodParameter;
import org.springframework.util.ClassUtils;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;
import org.springframework.validation.method.MethodValidationResult;
import org.springframework.validation.method.ParameterErrors;
import org.springframework.validation.method.ParameterValidationResult;
import org.springframework.web.method.HandlerMethod;

/** Lists the invalid values of one request. Each stack has exceptions of its own for the same few failures. */
public final class InvalidInput {
    private static final boolean BEAN_VALIDATION =
            ClassUtils.isPresent("jakarta.validation.Validator", InvalidInput.class.getClassLoader());

    private final Messages messages;
    private final Expectations expectations;
    private final JsonPaths jsonPaths;

    public InvalidInput(Messages messages, JsonMapping json) {
        this.messages = messages;
        this.jsonPaths = new JsonPaths(json);
        this.expectations = new Expectations(messages, json, jsonPaths);
    }

    public List<InvalidValue> missing(Place place) {
        return List.of(new InvalidValue(place, messages.of(Phrase.REQUIRED)));
    }

    public List<InvalidValue> missing(MethodParameter parameter, String name) {
        return missing(Parameters.placeOf(parameter, name));
    }

    public List<InvalidValue> missing(MethodParameter parameter) {
        return missing(Parameters.placeOf(parameter));
    }

    public List<InvalidValue> unconvertible(MethodParameter parameter, TypeMismatchException mismatch) {
        String name = mismatch.getPropertyName();
        Place place = name == null ? Parameters.placeOf(parameter) : Parameters.placeOf(parameter, name);
        return List.of(new InvalidValue(place, expectations.of(mismatch)));
    }

    public List<InvalidValue> unreadable(@Nullable MethodParameter parameter, @Nullable Throwable cause) {
        return unreadable(parameter == null ? Place.BODY : Parameters.placeOf(parameter), cause);
    }

    /** Takes the place of the body or a part, and what the JSON library threw. */
    public List<InvalidValue> unreadable(Place document, @Nullable Throwable cause) {
        JsonFault fault = JsonFault.of(cause).orElse(null);
        if (fault instanceof JsonFault.Value value) {
            return List.of(
                    new InvalidValue(document.resolve(jsonPaths.translate(value.path())), expectations.of(value)));
        }
        String detail = fault instanceof JsonFault.Syntax syntax && syntax.line() > 0
                ? messages.of(Phrase.SYNTAX, syntax.line(), syntax.column())
                : messages.of(Phrase.OTHER);
        return List.of(new InvalidValue(document, detail));
    }

    /** For a body, a part or a model attribute. */
    public List<InvalidValue> rejected(@Nullable MethodParameter parameter, BindingResult result) {
        return result.getAllErrors().stream()
                .map(error -> invalid(parameter, result.getTarget(), error))
                .toList();
    }

    /** Returns nothing unless the exception is about the constraints on this handler's own arguments. */
    public List<InvalidValue> rejectedArguments(@Nullable Object handler, Throwable thrown) {
        if (!BEAN_VALIDATION || !(handler instanceof HandlerMethod method)) {
            return List.of();
        }
        if (thrown instanceof MethodValidationResult result) {
            return isAboutArgumentsOf(method, result) ? rejectedArguments(method, result) : List.of();
        }
        return BeanValidation.inArgumentsOf(method, thrown).stream()
                .map(broken -> new InvalidValue(
                        broken.parameter() == null ? Place.REQUEST : place(broken.parameter(), broken.violation()),
                        broken.message()))
                .toList();
    }

    private static boolean isAboutArgumentsOf(HandlerMethod handler, MethodValidationResult result) {
        return !result.isForReturnValue()
                && handler.getBeanType().isInstance(result.getTarget())
                && result.getMethod().getName().equals(handler.getMethod().getName())
                && result.getMethod().getParameterCount() == handler.getMethodParameters().length;
    }

    private List<InvalidValue> rejectedArguments(HandlerMethod handler, MethodValidationResult result) {
        List<InvalidValue> invalid = new ArrayList<>();
        for (ParameterValidationResult argument : result.getParameterValidationResults()) {
            // The handler's own has the annotations of its interface too.
            MethodParameter parameter =
                    handler.getMethodParameters()[argument.getMethodParameter().getParameterIndex()];
            if (argument instanceof ParameterErrors errors) {
                errors.getAllErrors().forEach(error -> invalid.add(invalid(parameter, argument.getArgument(), error)));
            } else {
                argument.getResolvableErrors()
                        .forEach(error -> invalid.add(new InvalidValue(
                                place(parameter, BeanValidation.behind(error, argument)), detail(error))));
            }
        }
        result.getCrossParameterValidationResults()
                .forEach(error -> invalid.add(new InvalidValue(Place.REQUEST, detail(error))));
        return invalid;
    }

    private InvalidValue invalid(@Nullable MethodParameter parameter, @Nullable Object target, ObjectError error) {
        String field = error instanceof FieldError fieldError ? fieldError.getField() : "";
        if (error instanceof FieldError fieldError && fieldError.isBindingFailure()) {
            return new InvalidValue(Place.parameter(field), translated(error).orElseGet(() -> unbound(error)));
        }
        if (parameter != null && KotlinArguments.isRefusal(error)) {
            return KotlinArguments.missing(parameter, error)
                    .map(place -> new InvalidValue(place, messages.of(Phrase.REQUIRED)))
                    .orElseGet(() -> new InvalidValue(Place.REQUEST, messages.of(Phrase.OTHER)));
        }
        Violation violation = (BEAN_VALIDATION ? BeanValidation.behind(error) : Optional.<Violation>empty())
                .orElseGet(() -> new Violation(target, Step.parse(field)));
        return new InvalidValue(place(parameter, violation), detail(error));
    }

    private Place place(@Nullable MethodParameter parameter, Violation violation) {
        if (parameter == null || Parameters.isModelAttribute(parameter)) {
            Object attribute = violation.argument();
            String name = FormNames.translate(attribute == null ? null : attribute.getClass(), violation.springPath());
            return name.isEmpty() ? Place.REQUEST : Place.parameter(name);
        }
        Place place = Parameters.placeOf(parameter);
        return Parameters.isJson(parameter)
                ? place.resolve(jsonPaths.translate(violation.argument(), violation.steps()))
                : place;
    }

    /** The default message of a failed binding quotes the value and names classes. */
    private String unbound(ObjectError error) {
        if (error.contains(TypeMismatchException.class)) {
            return expectations.of(error.unwrap(TypeMismatchException.class));
        }
        return messages.of("required".equals(error.getCode()) ? Phrase.REQUIRED : Phrase.OTHER);
    }

    /** A validator's message may quote the user's text, so it is not formatted again. */
    private String detail(MessageSourceResolvable error) {
        return translated(error)
                .or(() -> Optional.ofNullable(error.getDefaultMessage()))
                .orElseGet(() -> messages.of(Phrase.OTHER));
    }

    private Optional<String> translated(MessageSourceResolvable error) {
        return Stream.ofNullable(error.getCodes())
                .flatMap(Stream::of)
                .flatMap(code -> messages.find(code, error.getArguments()).stream())
                .findFirst();
    }
}

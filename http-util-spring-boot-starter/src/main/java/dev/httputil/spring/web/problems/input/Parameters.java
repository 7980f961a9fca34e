package dev.httputil.spring.web.problems.input;

import dev.httputil.spring.web.problems.Place;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.beans.BeanUtils;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.http.HttpEntity;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.MatrixVariable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;

/** Tells where in the request a controller's parameter comes from. */
final class Parameters {
    private static final List<Class<? extends Annotation>> NAMED = List.of(
            RequestHeader.class,
            RequestParam.class,
            PathVariable.class,
            CookieValue.class,
            MatrixVariable.class,
            RequestPart.class);

    private Parameters() {}

    static Place placeOf(MethodParameter parameter) {
        return isBody(parameter) ? Place.BODY : placeOf(parameter, nameOf(parameter));
    }

    static Place placeOf(MethodParameter parameter, String name) {
        return parameter.hasParameterAnnotation(RequestHeader.class) ? Place.header(name) : Place.parameter(name);
    }

    static boolean isJson(MethodParameter parameter) {
        return isBody(parameter) || parameter.hasParameterAnnotation(RequestPart.class);
    }

    /** Each of its properties is a parameter of the request. */
    static boolean isModelAttribute(MethodParameter parameter) {
        return !isBody(parameter)
                && naming(parameter).isEmpty()
                && !BeanUtils.isSimpleProperty(parameter.nestedIfOptional().getNestedParameterType());
    }

    private static boolean isBody(MethodParameter parameter) {
        return parameter.hasParameterAnnotation(RequestBody.class)
                || HttpEntity.class.isAssignableFrom(parameter.getParameterType());
    }

    private static String nameOf(MethodParameter parameter) {
        return naming(parameter)
                .map(annotation -> annotation.getString("name"))
                .filter(name -> !name.isEmpty())
                .orElseGet(() -> Objects.requireNonNullElse(
                        parameter.getParameterName(), parameter.getParameter().getName()));
    }

    private static Optional<MergedAnnotation<?>> naming(MethodParameter parameter) {
        MergedAnnotations annotations = MergedAnnotations.from(parameter.getParameterAnnotations());
        return NAMED.stream().filter(annotations::isPresent).findFirst().map(annotations::get);
    }
}

package dev.httputil.spring.web;

import java.util.Arrays;
import java.util.stream.Stream;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.stereotype.Controller;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.ControllerAdvice;

/** Looks at the classes of the application's controllers and advice. */
public final class Controllers {
    private Controllers() {}

    /** Creates no bean. */
    public static Stream<AnnotatedMethod> methodsIn(ListableBeanFactory beans) {
        return Stream.of(Controller.class, ControllerAdvice.class)
                .flatMap(annotation ->
                        Arrays.stream(BeanFactoryUtils.beanNamesForAnnotationIncludingAncestors(beans, annotation)))
                .flatMap(name -> Stream.ofNullable(beans.getType(name, false)))
                .flatMap(Controllers::methodsOf);
    }

    /** Each has the annotations of the methods that it overrides. */
    public static Stream<AnnotatedMethod> methodsOf(Class<?> type) {
        return MethodIntrospector.selectMethods(type, ReflectionUtils.USER_DECLARED_METHODS).stream()
                .map(AnnotatedMethod::new);
    }
}

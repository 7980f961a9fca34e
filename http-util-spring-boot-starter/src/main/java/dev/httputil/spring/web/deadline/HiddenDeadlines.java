package dev.httputil.spring.web.deadline;

import dev.httputil.timeout.Deadline;
import io.swagger.v3.oas.models.Operation;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.web.method.HandlerMethod;

/** Keeps springdoc from showing a {@code Deadline} parameter as one of the query. */
public final class HiddenDeadlines implements GlobalOperationCustomizer {
    public HiddenDeadlines() {
        SpringDocUtils.getConfig().addRequestWrapperToIgnore(Deadline.class);
    }

    /** springdoc does not look inside an Optional for the types that it is to ignore. */
    @Override
    public Operation customize(Operation operation, HandlerMethod handler) {
        if (operation.getParameters() != null) {
            Set<String> names = Arrays.stream(handler.getMethodParameters())
                    .filter(DeadlineParameter::matches)
                    .map(parameter -> parameter.getParameter().getName())
                    .collect(Collectors.toSet());
            operation
                    .getParameters()
                    .removeIf(parameter -> "query".equals(parameter.getIn()) && names.contains(parameter.getName()));
        }
        return operation;
    }
}

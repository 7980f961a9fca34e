package dev.httputil.spring.autoconfigure;

import dev.httputil.spring.client.audit.AuditingPostProcessor;
import dev.httputil.spring.client.audit.ClientAudit;
import dev.httputil.spring.client.settings.ClientSettings;
import dev.httputil.spring.web.deadline.RequestDeadlines;
import dev.httputil.timeout.Timeout;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Warns of whatever would leave a limit unenforced. It needs none of Boot's client support, whose absence it reports. */
@AutoConfiguration(after = HttpUtilClientAutoConfiguration.class)
@ConditionalOnPart("client")
@Conditional(HttpUtilClientAuditAutoConfiguration.OnWarnings.class)
public final class HttpUtilClientAuditAutoConfiguration {
    private static final Log LOG = LogFactory.getLog(HttpUtilClientAuditAutoConfiguration.class);

    HttpUtilClientAuditAutoConfiguration() {}

    @Bean
    static AuditingPostProcessor httpUtilAuditingPostProcessor(ApplicationContext context) {
        return new AuditingPostProcessor(context, () -> audit(context));
    }

    private static ClientAudit audit(ApplicationContext context) {
        Environment environment = context.getEnvironment();
        ClientSettings properties = TimeoutProperties.settings(environment);
        Timeout bean = context.getBeanProvider(Timeout.class).getIfUnique(Timeout::unset);
        boolean hasDeadline = DeadlineProperties.read(environment).statesAny()
                || context.getBeanProvider(RequestDeadlines.class).stream().anyMatch(RequestDeadlines::areInUse);
        return new ClientAudit(context, properties.withBean(bean), hasDeadline, ClientScope.isAll(environment), LOG);
    }

    static final class OnWarnings implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return Setting.isOn(context.getEnvironment(), "http-util.client.warnings", true);
        }
    }
}

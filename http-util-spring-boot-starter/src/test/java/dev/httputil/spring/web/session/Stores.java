package dev.httputil.spring.web.session;

import jakarta.servlet.DispatcherType;
import javax.sql.DataSource;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.web.servlet.DelegatingFilterProxyRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.support.GenericConversionService;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.data.redis.serializer.GenericJacksonJsonRedisSerializer;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.session.config.ReactiveSessionRepositoryCustomizer;
import org.springframework.session.config.SessionRepositoryCustomizer;
import org.springframework.session.data.redis.ReactiveRedisIndexedSessionRepository;
import org.springframework.session.data.redis.ReactiveRedisSessionRepository;
import org.springframework.session.data.redis.RedisIndexedSessionRepository;
import org.springframework.session.data.redis.RedisSessionRepository;
import org.springframework.session.data.redis.config.annotation.web.http.EnableRedisHttpSession;
import org.springframework.session.data.redis.config.annotation.web.http.EnableRedisIndexedHttpSession;
import org.springframework.session.data.redis.config.annotation.web.server.EnableRedisIndexedWebSession;
import org.springframework.session.data.redis.config.annotation.web.server.EnableRedisWebSession;
import org.springframework.session.jdbc.config.annotation.web.http.EnableJdbcHttpSession;
import org.springframework.session.web.http.SessionRepositoryFilter;

/** Spring Session's stores. Instances with the same {@code store.name} share one, in the {@code store.format} jdk or json. */
final class Stores {
    private Stores() {}

    static class Serializer {
        @Bean
        RedisSerializer<Object> springSessionDefaultRedisSerializer(@Value("${store.format}") String format) {
            return format.equals("json")
                    ? GenericJacksonJsonRedisSerializer.builder().build()
                    : RedisSerializer.java();
        }
    }

    /** As Boot's module for Spring Session registers it. */
    static class SessionFilter {
        @Bean
        DelegatingFilterProxyRegistrationBean sessionFilter() {
            var filter = new DelegatingFilterProxyRegistrationBean("springSessionRepositoryFilter");
            filter.setDispatcherTypes(DispatcherType.REQUEST, DispatcherType.ASYNC, DispatcherType.ERROR);
            filter.setOrder(SessionRepositoryFilter.DEFAULT_ORDER);
            return filter;
        }
    }

    static class RedisConnection {
        @Bean
        LettuceConnectionFactory redis(@Value("${redis.port}") int port) {
            return new LettuceConnectionFactory("127.0.0.1", port);
        }
    }

    @EnableJdbcHttpSession
    @Import({Serializer.class, SessionFilter.class})
    static class Jdbc {
        @Bean
        DataSource dataSource(@Value("${store.name}") String name) {
            DataSource database =
                    new DriverManagerDataSource("jdbc:h2:mem:" + name + ";DB_CLOSE_DELAY=-1;LOCK_TIMEOUT=30000");
            JdbcTemplate sql = new JdbcTemplate(database);
            if (sql.queryForList("SHOW TABLES").isEmpty()) {
                sql.execute("RUNSCRIPT FROM 'classpath:org/springframework/session/jdbc/schema-h2.sql'");
            }
            return database;
        }

        @Bean
        DataSourceTransactionManager transactionManager(DataSource database) {
            return new DataSourceTransactionManager(database);
        }

        @Bean
        ConversionService springSessionConversionService(RedisSerializer<Object> serializer) {
            GenericConversionService conversions = new GenericConversionService();
            conversions.addConverter(Object.class, byte[].class, serializer::serialize);
            conversions.addConverter(byte[].class, Object.class, serializer::deserialize);
            return conversions;
        }
    }

    @EnableRedisHttpSession
    @Import({Serializer.class, SessionFilter.class, RedisConnection.class})
    static class Redis {
        @Bean
        SessionRepositoryCustomizer<RedisSessionRepository> namespace(@Value("${store.name}") String name) {
            return repository -> repository.setRedisKeyNamespace(name);
        }
    }

    @EnableRedisWebSession
    @Import({Serializer.class, RedisConnection.class})
    static class ReactiveRedis {
        @Bean
        ReactiveSessionRepositoryCustomizer<ReactiveRedisSessionRepository> namespace(
                @Value("${store.name}") String name) {
            return repository -> repository.setRedisKeyNamespace(name);
        }
    }

    @EnableRedisIndexedHttpSession
    @Import({Serializer.class, SessionFilter.class, RedisConnection.class})
    static class IndexedRedis {
        @Bean
        SessionRepositoryCustomizer<RedisIndexedSessionRepository> namespace(@Value("${store.name}") String name) {
            return repository -> repository.setRedisKeyNamespace(name);
        }
    }

    @EnableRedisIndexedWebSession
    @Import({Serializer.class, RedisConnection.class})
    static class ReactiveIndexedRedis {
        @Bean
        ReactiveSessionRepositoryCustomizer<ReactiveRedisIndexedSessionRepository> namespace(
                @Value("${store.name}") String name) {
            return repository -> repository.setRedisKeyNamespace(name);
        }
    }
}

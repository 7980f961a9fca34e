package dev.httputil.spring.web.session.servlet;

import dev.httputil.spring.internal.PrivateState;
import dev.httputil.spring.web.session.RedisFields;
import java.util.Collection;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.data.redis.core.RedisOperations;
import org.springframework.session.data.redis.RedisIndexedSessionRepository;
import org.springframework.session.data.redis.RedisSessionRepository;

/** {@link RedisFields} for the blocking repositories. */
public final class ServletRedisFields extends RedisFields<RedisOperations<String, Object>> {
    public ServletRedisFields(ListableBeanFactory beans) {
        super(beans);
    }

    @Override
    protected void findStores() {
        addStores(
                RedisSessionRepository.class,
                PrivateState.REDIS_NAMESPACE,
                RedisSessionRepository::getSessionRedisOperations);
        addStores(
                RedisIndexedSessionRepository.class,
                PrivateState.INDEXED_REDIS_NAMESPACE,
                RedisIndexedSessionRepository::getSessionRedisOperations);
    }

    /** Call it once their removal is saved. */
    public void delete(String sessionId, Collection<String> attributes) {
        try {
            keysOf(sessionId).forEach((key, redis) -> redis.opsForHash().delete(key, fieldsOf(attributes)));
        } catch (RuntimeException e) {
            warnOf(e);
        }
    }
}

package dev.httputil.spring.web.session.reactive;

import dev.httputil.spring.internal.PrivateState;
import dev.httputil.spring.web.session.RedisFields;
import java.util.Collection;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.data.redis.core.ReactiveRedisOperations;
import org.springframework.session.data.redis.ReactiveRedisIndexedSessionRepository;
import org.springframework.session.data.redis.ReactiveRedisSessionRepository;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** {@link RedisFields} for the reactive repositories. */
public final class ReactiveRedisFields extends RedisFields<ReactiveRedisOperations<String, Object>> {
    public ReactiveRedisFields(ListableBeanFactory beans) {
        super(beans);
    }

    @Override
    protected void findStores() {
        addStores(
                ReactiveRedisSessionRepository.class,
                PrivateState.REACTIVE_REDIS_NAMESPACE,
                ReactiveRedisSessionRepository::getSessionRedisOperations);
        addStores(
                ReactiveRedisIndexedSessionRepository.class,
                PrivateState.REACTIVE_INDEXED_REDIS_NAMESPACE,
                ReactiveRedisIndexedSessionRepository::getSessionRedisOperations);
    }

    /** Subscribe once their removal is saved. */
    public Mono<Void> delete(String sessionId, Collection<String> attributes) {
        return Flux.fromIterable(keysOf(sessionId).entrySet())
                .concatMap(store -> store.getValue().opsForHash().remove(store.getKey(), fieldsOf(attributes)))
                .doOnError(failure -> warnOf(failure))
                .onErrorComplete()
                .then();
    }
}

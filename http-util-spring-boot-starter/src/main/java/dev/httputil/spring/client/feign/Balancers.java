package dev.httputil.spring.client.feign;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.internal.PrivateMember;
import dev.httputil.spring.internal.PrivateState;
import feign.Client;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Gets below Spring Cloud's load balancers, which are known by name to save a dependency on a second release train. */
final class Balancers {

    /** What each one's constructor takes after its delegate. */
    private static final List<List<PrivateMember>> PARTS = List.of(
            List.of(PrivateState.BALANCER_CLIENT, PrivateState.BALANCER_FACTORY, PrivateState.BALANCER_TRANSFORMERS),
            List.of(
                    PrivateState.RETRYING_CLIENT,
                    PrivateState.RETRYING_POLICIES,
                    PrivateState.RETRYING_FACTORY,
                    PrivateState.RETRYING_TRANSFORMERS));

    private Balancers() {}

    /** Returns a like balancer around its wrapped delegate. Any other client is wrapped whole. */
    static Client below(Client client, UnaryOperator<Client> wrapper) {
        return PARTS.stream()
                .filter(parts ->
                        parts.stream().allMatch(part -> part.isDeclaredFor(client.getClass()) && part.require()))
                .flatMap(parts -> Arrays.stream(client.getClass().getConstructors())
                        .filter(constructor -> constructor.getParameterCount() == parts.size() + 1)
                        .map(constructor -> copy(client, constructor, parts, wrapper)))
                .findFirst()
                .orElseGet(() -> wrapper.apply(client));
    }

    private static Client copy(
            Client balancer, Constructor<?> constructor, List<PrivateMember> parts, UnaryOperator<Client> wrapper) {
        Object delegate =
                ReflectionUtils.invokeMethod(ClassUtils.getMethod(balancer.getClass(), "getDelegate"), balancer);
        List<@Nullable Object> arguments = new ArrayList<>(List.of(wrapper.apply((Client) requireNonNull(delegate))));
        parts.forEach(part -> arguments.add(part.read(balancer, Object.class).orElse(null)));
        return (Client) BeanUtils.instantiateClass(constructor, arguments.toArray());
    }
}

package dev.httputil.spring.internal;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.boot.SpringBootVersion;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/** One entry of {@link PrivateState}. If a later version lacks it, that costs a feature and one warning. */
public final class PrivateMember {
    private static final Log LOG = LogFactory.getLog(PrivateState.class);
    private static final ClassLoader LOADER = PrivateMember.class.getClassLoader();
    private static final Set<String> LOST_FEATURES = ConcurrentHashMap.newKeySet();

    private enum Use {
        READ,
        WRITTEN,
        INTERCEPTED,
        MATCHED
    }

    private final Use use;
    private final String owner;
    private final String name;
    private final String feature;
    private final boolean onThisBoot;

    /** A field, a method or a class. It is looked up on first use, since its library may be absent. */
    private final SingletonSupplier<Optional<Object>> found = SingletonSupplier.of(this::lookUp);

    private PrivateMember(Use use, String owner, String name, String feature, boolean onThisBoot) {
        this.use = use;
        this.owner = owner;
        this.name = name;
        this.feature = feature;
        this.onThisBoot = onThisBoot;
    }

    /** The feature is a clause that says what holds thanks to this field. */
    static PrivateMember read(String owner, String field, String feature) {
        return new PrivateMember(Use.READ, owner, field, feature, true);
    }

    /** For a field that is set, or whose collection is changed. */
    static PrivateMember written(String owner, String field, String feature) {
        return new PrivateMember(Use.WRITTEN, owner, field, feature, true);
    }

    /** For a method whose calls go to a proxy. */
    static PrivateMember intercepted(String owner, String method, String feature) {
        return new PrivateMember(Use.INTERCEPTED, owner, method, feature, true);
    }

    /** For a class that is not public, and by which an object is recognised. */
    static PrivateMember matched(String type, String feature) {
        return new PrivateMember(Use.MATCHED, type, "", feature, true);
    }

    /** On an older Boot it is neither found nor missed. Takes a version such as "4.0". */
    PrivateMember sinceBoot(String version) {
        return new PrivateMember(use, owner, name, feature, onThisBoot && isBootAtLeast(version));
    }

    PrivateMember beforeBoot(String version) {
        return new PrivateMember(use, owner, name, feature, onThisBoot && !isBootAtLeast(version));
    }

    public String name() {
        return name;
    }

    /** Returns the class that declares a method. */
    public Optional<Class<?>> owner() {
        return found.obtain().filter(Method.class::isInstance).map(method -> ((Method) method).getDeclaringClass());
    }

    /** Tells whether it is there, and warns if not. Call it at start-up, in an application that needs the feature. */
    public boolean require() {
        if (onThisBoot && found.obtain().isEmpty()) {
            warnOfLoss("this version has no " + this);
        }
        return found.obtain().isPresent();
    }

    public void warnOfLoss(String reason) {
        if (LOST_FEATURES.add(feature)) {
            LOG.warn("http-util has lost a feature, since " + reason + ". It can no longer ensure that " + feature
                    + ". Use a version of Spring Boot that http-util is tested on, or a later http-util.");
        }
    }

    /** Tells whether it is looked for in exactly this class, without loading its library. */
    public boolean isDeclaredFor(Class<?> type) {
        return type.getName().equals(owner);
    }

    public boolean isInstance(@Nullable Object object) {
        return found.obtain().orElse(null) instanceof Class<?> type && type.isInstance(object);
    }

    /** Is empty for a field that is null or gone, and for a target of another class. */
    public <T> Optional<T> read(Object target, Class<T> type) {
        Optional<Object> value = fieldOf(target).map(field -> ReflectionUtils.getField(field, target));
        if (value.isPresent() && !type.isInstance(value.get())) {
            warnOfLoss(this + " is no " + type.getSimpleName() + " in this version");
        }
        return value.filter(type::isInstance).map(type::cast);
    }

    public void write(Object target, Object value) {
        Assert.state(use == Use.WRITTEN, () -> this + " is not declared as written");
        fieldOf(target).ifPresent(field -> ReflectionUtils.setField(field, target, value));
    }

    public void registerHints(ReflectionHints hints) {
        Object member = found.obtain().orElse(null);
        if (member instanceof Field field) {
            hints.registerField(field);
        } else if (member instanceof Method method) {
            hints.registerMethod(method, ExecutableMode.INVOKE);
        } else if (member instanceof Class<?> type) {
            hints.registerType(type);
        }
    }

    /** Tells whether this Boot should have it, going by the libraries on the class path. */
    public boolean isExpected() {
        try {
            return onThisBoot && ClassUtils.forName(owner, LOADER).getDeclaredFields() != null;
        } catch (ClassNotFoundException renamedOrAbsent) {
            return LOADER.getResource(ClassUtils.getPackageName(owner).replace('.', '/')) != null;
        } catch (LinkageError needsAnAbsentLibrary) {
            return false;
        }
    }

    @Override
    public String toString() {
        return name.isEmpty() ? owner : owner + '.' + name;
    }

    private Optional<Field> fieldOf(Object target) {
        return require()
                        && found.obtain().orElse(null) instanceof Field field
                        && field.getDeclaringClass().isInstance(target)
                ? Optional.of(field)
                : Optional.empty();
    }

    private Optional<Object> lookUp() {
        try {
            return onThisBoot ? Optional.ofNullable(memberOf(ClassUtils.forName(owner, LOADER))) : Optional.empty();
        } catch (ClassNotFoundException | LinkageError | IllegalStateException absent) {
            return Optional.empty(); // ReflectionUtils wraps the error for a class that needs an absent library
        }
    }

    private @Nullable Object memberOf(Class<?> type) {
        return switch (use) {
            case MATCHED -> type;
            case INTERCEPTED -> ReflectionUtils.findMethod(type, name, (Class<?>[]) null);
            case READ, WRITTEN -> {
                Field field = ReflectionUtils.findField(type, name);
                yield field != null && field.trySetAccessible() ? field : null;
            }
        };
    }

    private static boolean isBootAtLeast(String version) {
        return Arrays.compare(majorAndMinor(SpringBootVersion.getVersion()), majorAndMinor(version)) >= 0;
    }

    private static int[] majorAndMinor(String version) {
        return Arrays.stream(version.split("\\.", 3))
                .limit(2)
                .mapToInt(Integer::parseInt)
                .toArray();
    }
}

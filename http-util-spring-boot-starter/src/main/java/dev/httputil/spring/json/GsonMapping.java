package dev.httputil.spring.json;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonSerializer;
import com.google.gson.annotations.SerializedName;
import java.lang.reflect.Field;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.util.ReflectionUtils;

/** The application's Gson, which would otherwise write the private fields of credentials and of {@code java.time}. */
final class GsonMapping implements JsonMapping {
    private final Gson gson;

    private GsonMapping(Gson applications) {
        GsonBuilder builder = applications.newBuilder();
        JsonForm.ALL.forEach(form -> builder.registerTypeHierarchyAdapter(form.type(), writing(form::write)));
        JsonForm.TIME_TYPES.forEach(type -> builder.registerTypeHierarchyAdapter(type, writing(Object::toString)));
        this.gson = builder.create();
    }

    static Optional<JsonMapping> of(Object mapper) {
        return mapper instanceof Gson gson ? Optional.of(new GsonMapping(gson)) : Optional.empty();
    }

    @Override
    public String write(Object value) {
        return gson.toJson(value);
    }

    @Override
    public Optional<JsonMember> member(Class<?> owner, String property) {
        return Optional.ofNullable(ReflectionUtils.findField(owner, property))
                .map(field -> JsonMember.named(nameOf(field)));
    }

    private String nameOf(Field field) {
        SerializedName name = field.getAnnotation(SerializedName.class);
        return name != null ? name.value() : gson.fieldNamingStrategy().translateName(field);
    }

    private static JsonSerializer<Object> writing(Function<Object, Object> form) {
        return (value, type, context) -> context.serialize(form.apply(value));
    }
}

package dev.httputil.spring.json;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.databind.jsontype.SubtypeResolver;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** The application's Jackson 2 mapper. */
final class Jackson2Mapping implements JsonMapping {
    private final ObjectMapper mapper;

    private Jackson2Mapping(ObjectMapper applications) {
        this.mapper = completed(applications);
    }

    static Optional<JsonMapping> of(Object mapper) {
        return mapper instanceof ObjectMapper jackson ? Optional.of(new Jackson2Mapping(jackson)) : Optional.empty();
    }

    @Override
    public String write(Object value) throws IOException {
        return mapper.writer().without(SerializationFeature.WRAP_ROOT_VALUE).writeValueAsString(value);
    }

    @Override
    public Optional<JsonMember> member(Class<?> owner, String property) {
        BeanDescription bean = describe(owner);
        if (bean.findJsonValueAccessor() != null) {
            return Optional.empty();
        }
        // A builder's properties cannot be set, but have a field. A computed one has neither.
        // The case may differ, as between the field xPos and the setter setXPos.
        return bean.findProperties().stream()
                .filter(found -> property.equalsIgnoreCase(found.getInternalName()))
                .filter(found -> found.couldDeserialize() || ReflectionUtils.findField(owner, property) != null)
                .max(Comparator.comparing(found -> property.equals(found.getInternalName())))
                .map(Jackson2Mapping::member);
    }

    @Override
    public Optional<Subtypes> subtypes(Class<?> type, JsonFault.@Nullable Reference holder) {
        DeserializationConfig config = mapper.getDeserializationConfig();
        SubtypeResolver resolver = config.getSubtypeResolver();
        AnnotatedClass annotated = describe(type).getClassInfo();
        List<NamedType> known = new ArrayList<>(resolver.collectAndResolveSubtypesByTypeId(config, annotated));
        JsonTypeInfo info = annotated.getAnnotation(JsonTypeInfo.class);
        AnnotatedMember member = holder == null ? null : memberAt(holder);
        if (member != null) {
            known.addAll(resolver.collectAndResolveSubtypesByTypeId(config, member, mapper.constructType(type)));
            info = member.hasAnnotation(JsonTypeInfo.class) ? member.getAnnotation(JsonTypeInfo.class) : info;
        }
        return JacksonSubtypes.of(type, info, known, NamedType::getType, NamedType::getName);
    }

    private @Nullable AnnotatedMember memberAt(JsonFault.Reference holder) {
        return describe(holder.from()).findProperties().stream()
                .filter(property -> property.getName().equals(holder.key()))
                .findFirst()
                .map(BeanPropertyDefinition::getPrimaryMember)
                .orElse(null);
    }

    private BeanDescription describe(Class<?> type) {
        return mapper.getDeserializationConfig().introspect(mapper.constructType(type));
    }

    private static JsonMember member(BeanPropertyDefinition property) {
        AnnotatedMember member = property.getPrimaryMember();
        JsonUnwrapped unwrapped = member == null ? null : member.getAnnotation(JsonUnwrapped.class);
        return unwrapped != null && unwrapped.enabled()
                ? JsonMember.unwrapped(unwrapped.prefix(), unwrapped.suffix())
                : JsonMember.named(property.getName());
    }

    private static ObjectMapper completed(ObjectMapper applications) {
        ObjectMapper copy;
        try {
            copy = applications.copy();
        } catch (IllegalStateException subclassWithoutCopy) {
            return applications;
        }
        copy.registerModule(Jackson2.module()); // does nothing if it is there
        if (!writesTime(applications)) {
            SimpleModule time = new SimpleModule(JsonForm.MODULE_NAME + "-time");
            JsonForm.TIME_TYPES.forEach(type -> time.addSerializer(type, ToStringSerializer.instance));
            copy.registerModule(time);
        }
        return copy;
    }

    private static boolean writesTime(ObjectMapper mapper) {
        try {
            mapper.writeValueAsString(Instant.EPOCH);
            return true;
        } catch (IOException noModule) {
            return false;
        }
    }
}

package dev.httputil.spring.json;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.ClassIntrospector;
import tools.jackson.databind.jsontype.NamedType;
import tools.jackson.databind.jsontype.SubtypeResolver;

/** The application's Jackson 3 mapper. */
final class Jackson3Mapping implements JsonMapping {
    private final ObjectMapper mapper;

    private Jackson3Mapping(ObjectMapper applications) {
        boolean knowsOurValues = applications.registeredModules().stream()
                .anyMatch(module -> JsonForm.MODULE_NAME.equals(module.getModuleName()));
        this.mapper = knowsOurValues
                ? applications
                : applications.rebuild().addModule(Jackson3.module()).build();
    }

    static Optional<JsonMapping> of(Object mapper) {
        return mapper instanceof ObjectMapper jackson ? Optional.of(new Jackson3Mapping(jackson)) : Optional.empty();
    }

    @Override
    public String write(Object value) {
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
                .map(Jackson3Mapping::member);
    }

    @Override
    public Optional<Subtypes> subtypes(Class<?> type, JsonFault.@Nullable Reference holder) {
        DeserializationConfig config = mapper.deserializationConfig();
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
        DeserializationConfig config = mapper.deserializationConfig();
        ClassIntrospector introspector = config.classIntrospectorInstance().forOperation(config);
        JavaType resolved = mapper.constructType(type);
        return introspector.introspectForDeserialization(resolved, introspector.introspectClassAnnotations(resolved));
    }

    private static JsonMember member(BeanPropertyDefinition property) {
        AnnotatedMember member = property.getPrimaryMember();
        JsonUnwrapped unwrapped = member == null ? null : member.getAnnotation(JsonUnwrapped.class);
        return unwrapped != null && unwrapped.enabled()
                ? JsonMember.unwrapped(unwrapped.prefix(), unwrapped.suffix())
                : JsonMember.named(property.getName());
    }
}

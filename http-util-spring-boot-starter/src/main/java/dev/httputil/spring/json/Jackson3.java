package dev.httputil.spring.json;

import dev.httputil.ValidationException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** Our JSON forms for Jackson 3, which Boot 4 uses. */
public final class Jackson3 {
    private Jackson3() {}

    public static JacksonModule module() {
        SimpleModule module = new SimpleModule(JsonForm.MODULE_NAME);
        JsonForm.ALL.forEach(form -> register(module, form));
        return module;
    }

    static Object read(byte[] json) {
        return JsonMapper.shared().readValue(json, Object.class);
    }

    private static <T> void register(SimpleModule module, JsonForm<T> form) {
        module.addSerializer(form.type(), new ValueSerializer<T>() {
            @Override
            public void serialize(T value, JsonGenerator generator, SerializationContext context) {
                context.writeValue(generator, form.writer().apply(value));
            }
        });
        module.addDeserializer(form.type(), new ValueDeserializer<T>() {
            @Override
            public T deserialize(JsonParser parser, DeserializationContext context) {
                return readForm(form, context.readValue(parser, Object.class), context);
            }
        });
        if (!form.type().isEnum()) {
            module.addKeyDeserializer(form.type(), new KeyDeserializer() {
                @Override
                public Object deserializeKey(String key, DeserializationContext context) {
                    return readForm(form, key, context);
                }
            });
        }
    }

    private static <T> T readForm(JsonForm<T> form, Object json, DeserializationContext context) {
        try {
            return form.reader().apply(json);
        } catch (ValidationException e) {
            return context.reportInputMismatch(form.type(), "%s", e.getMessage());
        }
    }
}

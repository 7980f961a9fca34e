package dev.httputil.spring.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.httputil.ValidationException;
import java.io.IOException;

/** Our JSON forms for Jackson 2, which Boot 3 uses. */
public final class Jackson2 {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private Jackson2() {}

    public static SimpleModule module() {
        SimpleModule module = new SimpleModule(JsonForm.MODULE_NAME);
        JsonForm.ALL.forEach(form -> register(module, form));
        return module;
    }

    static Object read(byte[] json) throws IOException {
        return MAPPER.readValue(json, Object.class);
    }

    private static <T> void register(SimpleModule module, JsonForm<T> form) {
        module.addSerializer(form.type(), new JsonSerializer<T>() {
            @Override
            public void serialize(T value, JsonGenerator generator, SerializerProvider provider) throws IOException {
                provider.defaultSerializeValue(form.writer().apply(value), generator);
            }
        });
        module.addDeserializer(form.type(), new JsonDeserializer<T>() {
            @Override
            public T deserialize(JsonParser parser, DeserializationContext context) throws IOException {
                return readForm(form, context.readValue(parser, Object.class), context);
            }
        });
        if (!form.type().isEnum()) {
            module.addKeyDeserializer(form.type(), new KeyDeserializer() {
                @Override
                public Object deserializeKey(String key, DeserializationContext context) throws IOException {
                    return readForm(form, key, context);
                }
            });
        }
    }

    private static <T> T readForm(JsonForm<T> form, Object json, DeserializationContext context) throws IOException {
        try {
            return form.reader().apply(json);
        } catch (ValidationException e) {
            return context.reportInputMismatch(form.type(), "%s", e.getMessage());
        }
    }
}

package org.crosspatch.gateway.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.StreamSupport;

/** Reads JSON, and compares it in the way that the API promises: fields and entries may be added. */
final class Json {
    static final ObjectMapper MAPPER = new ObjectMapper();

    private Json() {}

    static JsonNode parse(String text) throws IOException {
        return MAPPER.readTree(text);
    }

    static void assertIncludes(JsonNode actual, JsonNode recorded) {
        assertThat(recorded).as("the recorded reply").isNotEmpty();
        assertThat(differences("", actual, recorded)).isEmpty();
    }

    private static List<String> differences(String path, JsonNode actual, JsonNode recorded) {
        List<String> found = new ArrayList<>();
        if (recorded.isObject() && actual.isObject()) {
            recorded.properties()
                    .forEach(field -> found.addAll(
                            differences(path + "/" + field.getKey(), actual.path(field.getKey()), field.getValue())));
        } else if (recorded.isArray() && actual.isArray()) {
            for (int i = 0; i < recorded.size(); i++) {
                found.addAll(differencesFromNearest(path + "/" + i, actual, recorded.get(i)));
            }
        } else if (!recorded.equals(actual)) {
            found.add(path + " was " + recorded + " and is " + (actual.isMissingNode() ? "missing" : actual));
        }
        return found;
    }

    private static List<String> differencesFromNearest(String path, JsonNode entries, JsonNode recorded) {
        return StreamSupport.stream(entries.spliterator(), false)
                .map(entry -> differences(path, entry, recorded))
                .min(Comparator.comparingInt(List::size))
                .orElse(List.of(path + " was " + recorded + " and is missing"));
    }
}

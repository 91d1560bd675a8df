package org.crosspatch.gateway.release;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the gateway's descriptions of itself into one line for each thing that somebody may rely on. */
final class Inventories {
    private static final Pattern LABEL = Pattern.compile("(\\w+)=\"([^\"]*)\"");

    private Inventories() {}

    /** The JVM's label values and collector metrics depend on how it was started, so they are left out. */
    static Set<String> metrics(String scrape) {
        Set<String> lines = new TreeSet<>();
        for (String line : scrape.lines().toList()) {
            String name = line.replaceFirst("^# TYPE ", "").split("[{ ]")[0];
            if (name.equals("#") || name.startsWith("jvm_gc_")) {
                continue;
            }
            if (line.startsWith("#")) {
                lines.add(line.substring("# TYPE ".length()));
            }
            for (Matcher label = LABEL.matcher(line); label.find(); ) {
                lines.add(name + " " + label.group(1) + "=" + (name.startsWith("crosspatch_") ? label.group(2) : ""));
            }
        }
        return lines;
    }

    /** Routes with their roles, parameters and fields. A schema's own name is not held, as no request or reply has it. */
    static Set<String> api(JsonNode openApi) {
        Set<String> lines = new TreeSet<>();
        for (var path : openApi.required("paths").properties()) {
            for (var method : path.getValue().properties()) {
                String route = method.getKey() + " " + path.getKey();
                JsonNode operation = method.getValue();
                lines.add(
                        route + " needs " + operation.at("/security/0/token/0").asText("nothing"));
                operation.path("parameters").forEach(each -> lines.add(route + " parameter " + each.get("name")));
                addContent(openApi, route + " takes", operation.path("requestBody"), lines);
                operation.path("responses").properties().forEach(response -> {
                    lines.add(route + " gives " + response.getKey());
                    addContent(openApi, route + " gives " + response.getKey(), response.getValue(), lines);
                });
            }
        }
        return lines;
    }

    private static void addContent(JsonNode openApi, String start, JsonNode body, Set<String> lines) {
        for (var type : body.path("content").properties()) {
            addFields(
                    openApi, start + " " + type.getKey() + " ", type.getValue().path("schema"), Set.of(), lines);
        }
    }

    private static void addFields(
            JsonNode openApi, String path, JsonNode schema, Set<String> outer, Set<String> lines) {
        lines.add(path);
        if (schema.has("$ref")) {
            String reference = schema.get("$ref").asText();
            Set<String> open = new HashSet<>(outer);
            if (open.add(reference)) {
                addFields(openApi, path, openApi.requiredAt(reference.substring(1)), open, lines);
            }
        }
        if (schema.has("type")) {
            lines.add(path + " is " + schema.get("type").asText());
        }
        schema.path("enum").forEach(choice -> lines.add(path + " may be " + choice));
        schema.path("anyOf").forEach(each -> addFields(openApi, path, each, outer, lines));
        schema.path("properties")
                .properties()
                .forEach(field -> addFields(openApi, path + "." + field.getKey(), field.getValue(), outer, lines));
        for (String entries : List.of("items", "additionalProperties")) {
            if (schema.has(entries)) {
                addFields(openApi, path + "[]", schema.get(entries), outer, lines);
            }
        }
    }

    /** Each key with its choices, and whether it may be left out or be a list. */
    static Set<String> configurationKeys(JsonNode schema) {
        Set<String> lines = new TreeSet<>();
        addKeys("", schema.required("top"), lines);
        schema.required("drivers").forEach(driver -> addKeys(driver.get("name").asText() + ": ", driver, lines));
        return lines;
    }

    private static void addKeys(String start, JsonNode section, Set<String> lines) {
        for (JsonNode field : section.required("fields")) {
            String key = start + field.get("key").asText();
            lines.add(key);
            field.path("choices").forEach(choice -> lines.add(key + " may be " + choice));
            if (!field.path("required").asBoolean()) {
                lines.add(key + " may be left out");
            }
            // A single value may become a list, since a list of one needs no brackets.
            if (!field.path("shape").asText().equals("single")) {
                lines.add(key + " is a " + field.path("shape").asText());
            }
        }
        section.path("lists").forEach(list -> addKeys(start + list.get("key").asText() + "[].", list, lines));
    }
}

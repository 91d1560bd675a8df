package org.crosspatch.web.api;

import static org.crosspatch.web.account.Role.VIEWER;
import static org.crosspatch.web.http.Route.route;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.operations.status.ActionResult;
import org.crosspatch.web.account.Role;
import org.crosspatch.web.http.Failure;
import org.crosspatch.web.http.Reply;
import org.crosspatch.web.http.Route;
import org.jspecify.annotations.Nullable;

/** Describes the API in OpenAPI 3.1, from the route table and the records that the routes take and give. */
public final class OpenApi {
    private static final Pattern PARAMETER = Pattern.compile("\\{(\\w+)}");
    private static final Map<String, String> QUERY = Map.ofEntries(
            Map.entry("q", "Text to look for, in any letter case."),
            Map.entry("show", "all (the default), active or trouble."),
            Map.entry("severity", "The least severity: critical, major, minor or warning."),
            Map.entry("kind", "emergency, imminent-peril or alert."),
            Map.entry(
                    ConfigurationApi.END_EMERGENCY,
                    "The ID of a group that may be removed although it has an emergency or an alert. Repeat it for each."),
            Map.entry("offset", "How many to pass over."),
            Map.entry("limit", "The most to give; 100 by default."),
            Map.entry("fleet", "The radios' fleet. Left out, the unnamed fleet, or those that the file names."),
            Map.entry(
                    "mode", "merge (the default) keeps the radios that the file does not list; replace removes them."),
            Map.entry("revision", "The configuration's revision that the change was made from. Required."),
            Map.entry("talkgroup", "The talkgroup's number; by default the channel's first."),
            Map.entry("length", "A time with its unit, such as 3s or 5m."),
            Map.entry("group", "Any part of a group's ID."),
            Map.entry(
                    "talker",
                    "Any part of a talker's MCPTT ID or alias, or a radio number; FLEET/NUMBER finds that one radio."),
            Map.entry("outcome", "in-progress, completed, refused, speech-lost or interrupted."),
            Map.entry("emergency", "true for emergency calls only."),
            Map.entry(
                    "imminent-peril", "true for imminent peril calls only; with emergency or alert, for any of them."),
            Map.entry("alert", "true only for calls during which an emergency alert stood."),
            Map.entry("from", "The earliest start of a call, or end of an alarm or emergency, in ISO 8601."),
            Map.entry("until", "The first start that is too late, in ISO 8601."),
            Map.entry("before", "The 'next' of the page before."));

    private final Map<String, Object> schemas = new TreeMap<>();

    private OpenApi() {}

    /** The route that serves the description of the given routes and of itself. */
    public static Route describing(List<Route> others) {
        return route("GET /api/v1/openapi.json", VIEWER, "Read this description", request -> {
                    List<Route> all = new ArrayList<>(others);
                    all.add(describing(others));
                    return Reply.json(new OpenApi().document(all));
                })
                .gives("application/json");
    }

    private Map<String, Object> document(List<Route> routes) {
        Map<String, Map<String, Object>> paths = new TreeMap<>();
        for (Route route : routes) {
            paths.computeIfAbsent(route.path(), path -> new TreeMap<>())
                    .put(route.method().toLowerCase(Locale.ROOT), operation(route));
        }
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("openapi", "3.1.0");
        document.put("info", Map.of("title", "Crosspatch", "version", "1"));
        document.put("paths", paths);
        document.put(
                "components",
                Map.of(
                        "schemas",
                        schemas,
                        "securitySchemes",
                        Map.of("token", Map.of("type", "http", "scheme", "bearer"))));
        return document;
    }

    private Map<String, Object> operation(Route route) {
        Map<String, Object> operation = new LinkedHashMap<>();
        Role least = route.least();
        Object takes = route.traits().takes();

        operation.put("summary", route.summary());
        operation.put(
                "security", least == null ? List.of() : List.of(Map.of("token", List.of(ValueTypes.spell(least)))));
        operation.put(
                "parameters",
                Stream.concat(
                                PARAMETER
                                        .matcher(route.path())
                                        .results()
                                        .map(name -> Map.of(
                                                "name",
                                                name.group(1),
                                                "in",
                                                "path",
                                                "required",
                                                true,
                                                "schema",
                                                type("string"))),
                                route.traits().query().stream()
                                        .map(name -> Map.of(
                                                "name",
                                                name,
                                                "in",
                                                "query",
                                                "description",
                                                Objects.requireNonNull(QUERY.get(name)),
                                                "schema",
                                                type("string"))))
                        .toList());
        if (takes != null) {
            operation.put("requestBody", Map.of("required", true, "content", content(takes)));
        }
        operation.put("responses", responses(route.traits().gives()));
        return operation;
    }

    private Map<String, Object> responses(@Nullable Object gives) {
        Map<String, Object> responses = new TreeMap<>();
        if (ActionResult.class.equals(gives)) {
            responses.put(
                    "202",
                    Map.of(
                            "description",
                            "Begun, but not yet true everywhere.",
                            "content",
                            content(ActionResult.class)));
        }
        if (gives == null || ActionResult.class.equals(gives)) {
            responses.put("204", Map.of("description", "Done."));
        } else {
            responses.put("200", Map.of("description", "Done.", "content", content(gives)));
        }
        responses.put(
                "default", Map.of("description", "Refused, with the reason.", "content", content(Failure.Body.class)));
        return responses;
    }

    private Map<String, Object> content(Object body) {
        return body instanceof Class<?> type
                ? Map.of("application/json", Map.of("schema", schema(type)))
                : Map.of(body.toString(), Map.of());
    }

    private Map<String, Object> schema(Type generic) {
        if (generic instanceof ParameterizedType container) {
            Type[] arguments = container.getActualTypeArguments();
            return container.getRawType().equals(Map.class)
                    ? Map.of("type", "object", "additionalProperties", schema(arguments[1]))
                    : Map.of("type", "array", "items", schema(arguments[0]));
        }
        Class<?> type = (Class<?>) generic;
        if (type.isArray()) {
            return Map.of("type", "array", "items", schema(type.getComponentType()));
        }
        if (type.isEnum()) {
            return Map.of("type", "string", "enum", List.of(type.getEnumConstants()));
        }
        if (type.isRecord()) {
            return reference(type);
        }
        return switch (type.getSimpleName()) {
            case "String" -> type("string");
            case "int", "long", "Integer", "Long" -> type("integer");
            case "double" -> type("number");
            case "boolean", "Boolean" -> type("boolean");
            case "Instant" -> Map.of("type", "string", "format", "date-time");
            case "Duration" -> Map.of("type", "number", "description", "Seconds.");
            case "Object" -> Map.of();
            default -> throw new IllegalArgumentException("No schema for " + type);
        };
    }

    private Map<String, Object> reference(Class<?> record) {
        String name = record.getName()
                .substring(record.getPackageName().length() + 1)
                .replace("Api$", "")
                .replace("$", "");
        if (!schemas.containsKey(name)) {
            Map<String, Object> properties = new LinkedHashMap<>();
            List<String> required = new ArrayList<>();
            schemas.put(name, Map.of("type", "object", "properties", properties, "required", required));
            for (RecordComponent part : record.getRecordComponents()) {
                Map<String, Object> schema = schema(part.getGenericType());
                boolean nullable = part.getAnnotatedType().isAnnotationPresent(Nullable.class);
                properties.put(part.getName(), nullable ? Map.of("anyOf", List.of(schema, type("null"))) : schema);
                if (!nullable) {
                    required.add(part.getName());
                }
            }
        }
        return Map.of("$ref", "#/components/schemas/" + name);
    }

    private static Map<String, Object> type(String name) {
        return Map.of("type", name);
    }
}

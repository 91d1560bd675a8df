package org.crosspatch.gateway.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Scripts, bookmarks and dashboards rely on these names, so a version may add to them and never remove or rename. */
class InterfacesOnlyGrowTest extends OnStoredSite {
    @Test
    void everyConfigurationKeyRemains() throws Exception {
        assertNoneMissing(
                Inventories.configurationKeys(release.json("interface/config-schema.json")),
                Inventories.configurationKeys(api.get("config/schema")));
    }

    @Test
    void everyApiRouteKeepsItsRoleParametersAndFields() throws Exception {
        assertNoneMissing(
                Inventories.api(release.json("interface/openapi.json")), Inventories.api(api.get("openapi.json")));
    }

    @Test
    void everyMetricKeepsItsTypeAndLabels() throws Exception {
        Set<String> recorded = new TreeSet<>(release.lines("interface/metrics.txt"));

        // Channels register their counters as they open.
        Await.untilAsserted(() -> assertNoneMissing(recorded, Inventories.metrics(api.text("/metrics"))));
    }

    /** A viewer is refused a route that needs more, so that it is seen to exist and changes nothing. */
    @Test
    void everyRouteIsStillServed() throws Exception {
        WebClient viewer = gateway.web().signIn("vera", release.secret("viewer-password"));
        assertThat(viewer.send("POST", "/no-such-page", new byte[0]).statusCode())
                .isEqualTo(404);
        List<String> routes = new ArrayList<>(release.lines("interface/routes.txt"));
        routes.sort(Comparator.comparing(route -> route.startsWith("POST /logout")));
        List<String> broken = new ArrayList<>();

        for (String route : routes) {
            String[] words = route.split(" ");
            for (String path : examples(words[1])) {
                int status = viewer.send(words[0], path, new byte[0]).statusCode();
                if (!isExpected(words[0], words[2], status)) {
                    broken.add(route + ": " + path + " gives " + status);
                }
            }
        }

        assertThat(routes).isNotEmpty();
        assertThat(broken).isEmpty();
    }

    private static boolean isExpected(String method, String leastRole, int status) {
        if (leastRole.equals("technician") || leastRole.equals("admin")) {
            return status == 403;
        }
        // The forms are sent empty, and may be refused for that.
        return method.equals("GET") ? status < 400 : status != 404 && status < 500;
    }

    private List<String> examples(String pattern) throws Exception {
        String call = release.json("replies/calls.json").at("/calls/0/id").asText();
        String path =
                pattern.replace("{id}", call).replace("{channel}", "ridge").replace("{name}", "county");
        List<String> subjects =
                path.contains("{subject}") ? List.of("settings", "systems", "channels", "groups") : List.of("");
        return subjects.stream()
                .map(subject -> path.replace("{subject}", subject).replaceAll("\\{\\w+}", "1"))
                .toList();
    }

    private static void assertNoneMissing(Set<String> recorded, Set<String> present) {
        assertThat(recorded).isNotEmpty();
        assertThat(recorded.stream().filter(line -> !present.contains(line)))
                .as("what the release had and this version lacks")
                .isEmpty();
    }
}

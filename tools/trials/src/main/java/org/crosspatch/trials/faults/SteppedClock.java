package org.crosspatch.trials.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.crosspatch.gateway.calls.Site;
import org.crosspatch.simulator.ServiceProcess;
import org.crosspatch.simulator.Wait;
import org.crosspatch.trials.Checks;

/** The time of day of the gateway's process, and of no other, is stepped in the middle of overs by libfaketime. */
final class SteppedClock {
    private static final int OVER_SECONDS = 4;
    private static final int TIMEOUT_SECONDS = 6;
    private static final List<Integer> STEPS_DAYS = List.of(400, -400, 0);

    private record Link(LinkKind kind, RadioSide radios, McpttSide users) {
        @Override
        public String toString() {
            return kind.toString();
        }
    }

    private SteppedClock() {}

    static void run(Checks checks) throws IOException, InterruptedException {
        try (Site site = new Site()) {
            List<GatewayRole> roles = List.of(GatewayRole.values());
            List<Link> links = new ArrayList<>();
            List<String> groups = new ArrayList<>();
            for (LinkKind kind : LinkKind.values()) {
                GatewayRole role = roles.get(links.size() % roles.size());
                RadioSide radios = kind.start();
                site.channel(
                        kind.toString(), radios.far(), radios.far().channel().with("timeout", TIMEOUT_SECONDS + "s"));
                links.add(new Link(kind, radios, role.party(site.mcptt(), kind.toString())));
                groups.add(role.group(kind.toString(), kind));
            }
            Path offset = site.folder().resolve("offset");
            step(offset, 0);
            String prelude =
                    "export LD_PRELOAD=%s FAKETIME_TIMESTAMP_FILE=%s FAKETIME_CACHE_DURATION=1 FAKETIME_DONT_FAKE_MONOTONIC=1 FAKETIME_FORCE_MONOTONIC_FIX=0"
                            .formatted(System.getProperty("crosspatch.libfaketime"), offset);
            try (ServiceProcess gateway = ServiceProcess.run(site.configure("groups: " + groups), prelude)) {
                gateway.awaitLog("ready");
                links.forEach(link -> link.radios().far().awaitLink(Wait.LIMIT));
                Thread.sleep(3000);
                converse(checks, "clock true", links);
                for (int days : STEPS_DAYS) {
                    stepUnderOvers(checks, links, offset, days);
                    checks.check("clock at %+d days: the log shows it".formatted(days), () -> {
                        assertThat(gateway.log().lines().reduce("", (earlier, later) -> later))
                                .contains(LocalDate.now(ZoneId.systemDefault())
                                        .plusDays(days)
                                        .toString());
                        return "";
                    });
                }
                timeOutAcrossAStep(checks, links.get(0), offset);
                System.err.println(gateway.log());
            }
        }
    }

    private static void stepUnderOvers(Checks checks, List<Link> links, Path offset, int days) throws IOException {
        String what = "clock at %+d days".formatted(days);
        Map<Link, Integer> before = new HashMap<>();
        for (Link link : links) {
            before.put(link, link.radios().heard().size());
            link.users().talk(OVER_SECONDS);
        }
        links.forEach(link -> Wait.until(link + " is keyed", link.radios()::isKeyed));
        step(offset, days);
        checks.checkEach(what, links, link -> {
            int earlier = Objects.requireNonNull(before.get(link));
            Wait.until(
                    "the over ends",
                    CallSide.TIMEOUT,
                    () -> link.radios().heard().size() > earlier);
            assertThat(link.radios().heard().get(earlier))
                    .as("milliseconds heard")
                    .isGreaterThan(OVER_SECONDS * 900);
            link.radios().awaitQuiet();
            link.users().party().hangUp();
            Thread.sleep(1500);
            link.radios().converseWith(link.users());
            return "the over is whole, and a new call is made";
        });
    }

    private static void timeOutAcrossAStep(Checks checks, Link link, Path offset) {
        checks.check("clock stepped back: the transmit time-out holds", () -> {
            link.users().talk(25);
            Wait.until("it is keyed", link.radios()::isKeyed);
            long start = System.nanoTime();
            step(offset, -1);
            link.radios().awaitQuiet();
            return "unkeyed after " + Checks.since(start) + " of " + TIMEOUT_SECONDS;
        });
    }

    private static void converse(Checks checks, String what, List<Link> links) {
        checks.checkEach(what, links, link -> {
            link.radios().converseWith(link.users());
            return "";
        });
    }

    private static void step(Path offset, int days) throws IOException {
        Path draft = Files.writeString(offset.resolveSibling("offset.new"), "%+dd".formatted(days));
        Files.move(draft, offset, StandardCopyOption.ATOMIC_MOVE);
    }
}

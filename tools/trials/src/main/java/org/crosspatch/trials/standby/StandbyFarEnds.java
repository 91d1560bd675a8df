package org.crosspatch.trials.standby;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.media.codec.Codecs;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.McpttSystem;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.radio.FarEnd;
import org.jspecify.annotations.Nullable;

/**
 * The MCPTT system and the base station of scripts/check-standby. It writes the gateways'
 * configuration and affiliations, and answers each line of its input, {@code call} or {@code talk}, with yes or no.
 */
final class StandbyFarEnds {
    private static final int GROUPS = 120;
    private static final int TRIES = 12;
    private static final long TRY_EVERY_MILLIS = 250;

    private final McpttSystem mcptt;
    private final FarEnd station;
    private final ExecutorService callers = Executors.newCachedThreadPool();
    private int next = 1;
    private @Nullable Client inCall;

    private StandbyFarEnds(String service) throws IOException {
        mcptt = McpttSystem.start(new InetSocketAddress(service, 5060), "sip:iwf@lmr.example");
        station = DfsiStation.facing(new InetSocketAddress(service, 7100));
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Codecs.warmUp();
        StandbyFarEnds farEnds = new StandbyFarEnds(arguments[0]);
        farEnds.describe(Path.of(arguments[1]));
        System.out.println("yes");
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            System.out.println((line.equals("call") ? farEnds.call() : farEnds.talk()) ? "yes" : "no");
        }
        System.exit(0);
    }

    /** Each try has a group and a user of its own, who is affiliated by the saved state alone. */
    private void describe(Path folder) throws IOException {
        Files.writeString(
                folder.resolve("field.yaml"),
                "systems: [{name: county, %s}]%nchannels: [%s]%ngroups:%n%s"
                        .formatted(
                                String.join(", ", mcptt.settings()),
                                station.channel().with("voice-port", "7101").yaml("ridge"),
                                each(
                                        "  - {id: 'sip:g%1$d@lmr.example', hang-time: 5m, talkgroups: [{channel: ridge, id: %1$d}], members: [{id: 'sip:u%1$d@mc.example'}]}%n")));
        Files.writeString(
                folder.resolve("gateway.state"),
                "crosspatch-state 1\n" + each("affiliated sip:g%1$d@lmr.example sip:u%1$d@mc.example <phone>%n")
                        + "end\n");
    }

    private static String each(String line) {
        return IntStream.rangeClosed(1, GROUPS).mapToObj(line::formatted).collect(Collectors.joining());
    }

    /** Users keep trying, as they would, until the station has transmitted an over of one of them. */
    private boolean call() throws InterruptedException {
        CompletableFuture<Client> heard = new CompletableFuture<>();
        for (int i = 0; i < TRIES && !heard.isDone(); i++) {
            int group = next++;
            callers.execute(() -> tryCall(group, heard));
            Thread.sleep(TRY_EVERY_MILLIS);
        }
        inCall = heard.completeOnTimeout(null, 30, TimeUnit.SECONDS).join();
        return inCall != null;
    }

    private void tryCall(int group, CompletableFuture<Client> heard) {
        Client user = mcptt.client("sip:u" + group + "@mc.example");
        if (user.call("sip:g" + group + "@lmr.example").status() != 200) {
            return;
        }
        synchronized (heard) {
            if (!heard.isDone()) {
                user.talk(tone(0.5)).await();
                if (soon(() -> station.heard().stream()
                        .anyMatch(over -> over.talkgroup().equals(new TalkgroupId(group))
                                && over.frames().size() >= 25))) {
                    heard.complete(user);
                }
            }
        }
    }

    /** Starts a long over in the last call, and returns once the station is keyed. */
    private boolean talk() {
        if (inCall == null || !soon(() -> !station.isKeyed())) {
            return false;
        }
        inCall.talk(tone(10));
        return soon(station::isKeyed);
    }

    private static boolean soon(BooleanSupplier condition) {
        try {
            Wait.until("the station changes", Duration.ofSeconds(4), condition);
            return true;
        } catch (IllegalStateException e) {
            return false;
        }
    }

    private static Wav tone(double seconds) {
        short[] samples = new short[(int) (seconds * 16_000)];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (short) (6000 * Math.sin(i / 8.0));
        }
        return new Wav(16_000, samples);
    }
}

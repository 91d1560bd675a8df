package org.crosspatch.gateway.release;

import java.lang.reflect.AccessibleObject;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.net.ssl.SSLSocket;
import org.crosspatch.core.identity.McpttId;
import org.crosspatch.gateway.Gateway;
import org.crosspatch.gateway.cli.Crosspatch;
import org.crosspatch.gateway.config.Configuration;
import org.crosspatch.keys.identity.KmsCertificate;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.Secret;
import org.crosspatch.keys.material.SharedKey;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.mcptt.Voice;
import org.crosspatch.web.WebServer;
import org.crosspatch.web.http.Route;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What the recorder takes from the release's own classes, because no port shows it. */
final class ReleaseInternals {
    private ReleaseInternals() {}

    /** A whole command line for each command, and for each spelling of each flag. */
    static List<String> commands() {
        List<String> lines = new ArrayList<>();
        addCommand(Crosspatch.commandLine(), lines);
        return lines.stream().distinct().sorted().toList();
    }

    private static void addCommand(CommandLine command, List<String> lines) {
        CommandSpec spec = command.getCommandSpec();
        command.getSubcommands().values().forEach(child -> addCommand(child, lines));
        if (command.getSubcommands().isEmpty()) {
            lines.add(spec.qualifiedName() + required(spec, null));
        }
        for (OptionSpec option : spec.options()) {
            if (spec.parent() == null || !(option.usageHelp() || option.versionHelp())) {
                for (String name : option.names()) {
                    lines.add(spec.qualifiedName() + required(spec, option) + " " + name + value(option));
                }
            }
        }
    }

    private static String required(CommandSpec spec, OptionSpec but) {
        StringBuilder words = new StringBuilder();
        spec.positionalParameters().stream().filter(ArgSpec::required).forEach(each -> words.append(value(each)));
        spec.options().stream()
                .filter(option -> option.required() && option != but)
                .forEach(option -> words.append(" " + option.longestName() + value(option)));
        return words.toString();
    }

    private static String value(ArgSpec argument) {
        if (argument.arity().max() == 0) {
            return "";
        }
        return argument.paramLabel().equals("CODEC") ? " imbe" : " 1";
    }

    /** The table by which the running web server routes. */
    static List<String> routes(Path file) throws Exception {
        try (Gateway gateway = Gateway.start(Configuration.load(file))) {
            List<?> routes = (List<?>) open(WebServer.class.getDeclaredField("routes"))
                    .get(gateway.web().orElseThrow());
            return routes.stream()
                    .map(Route.class::cast)
                    .map(route -> route + " "
                            + (route.least() == null
                                    ? "anybody"
                                    : route.least().name().toLowerCase(Locale.ROOT)))
                    .sorted()
                    .toList();
        }
    }

    static SSLSocket asStandby(Socket plain, Path keyFile) throws Exception {
        Class<?> type = Class.forName("org.crosspatch.gateway.standby.PairKey");
        Object key = open(type.getDeclaredMethod("read", Path.class)).invoke(null, keyFile);
        return (SSLSocket) open(type.getDeclaredMethod("secure", Socket.class, boolean.class))
                .invoke(key, plain, true);
    }

    /** The simulated KMS's answers, with a key period of a century in place of a month. */
    static Map<String, Object> kmsAnswers(String user) throws Exception {
        Class<?> type = Class.forName("org.crosspatch.simulator.kms.Issuer");
        Object issuer = open(type.getDeclaredConstructor(String.class)).newInstance("kms.mc.example");
        var field = open(type.getDeclaredField("certificate"));
        KmsCertificate monthly = (KmsCertificate) field.get(issuer);
        long century = Duration.ofDays(36_500).toSeconds();
        long offset = (Instant.parse("2020-01-01T00:00:00Z").getEpochSecond() + KmsCertificate.NTP_EPOCH) % century;
        field.set(
                issuer,
                new KmsCertificate(
                        monthly.uri(), century, offset, monthly.encryptionKey(), monthly.authenticationKey()));
        return Map.of(
                "init", open(type.getDeclaredMethod("init", String.class)).invoke(issuer, user),
                "keyprov",
                        open(type.getDeclaredMethod("keyProvision", String.class))
                                .invoke(issuer, user));
    }

    /** A second of 1000 Hz as the simulated client sends it: octet-aligned AMR-WB in SRTP. */
    static List<String> encryptedTone(String talker, int keyId, String key, String rand) throws Exception {
        HexFormat hex = HexFormat.of();
        Class<?> type = Class.forName("org.crosspatch.simulator.mcptt.Encryption");
        Object encryption = open(type.getDeclaredConstructor(McpttId.class)).newInstance(new McpttId(talker));
        open(type.getDeclaredMethod("useGroupKey", SharedKey.class))
                .invoke(
                        encryption,
                        new SharedKey(new KeyId(keyId), new Secret(hex.parseHex(key)), new Secret(hex.parseHex(rand))));
        short[] samples = new short[50 * TextRadio.FRAME_SAMPLES];
        short[] cycle = TextRadio.tone(1000);
        for (int i = 0; i < samples.length; i++) {
            samples[i] = cycle[i % cycle.length];
        }
        List<String> packets = new ArrayList<>();
        for (byte[] frame : Voice.AMR_WB.encode(new Wav(8000, samples))) {
            ByteBuffer rtp = ByteBuffer.allocate(13 + frame.length)
                    .put((byte) 0x80)
                    .put((byte) 97)
                    .putShort((short) packets.size())
                    .putInt(320 * packets.size())
                    .putInt(1)
                    .put((byte) 0xF0)
                    .put(frame)
                    .flip();
            ByteBuffer sealed = (ByteBuffer)
                    open(type.getDeclaredMethod("sealSpeech", ByteBuffer.class)).invoke(encryption, rtp);
            packets.add(hex.formatHex(sealed.array()));
        }
        return packets;
    }

    private static <T extends AccessibleObject> T open(T member) {
        member.setAccessible(true);
        return member;
    }
}

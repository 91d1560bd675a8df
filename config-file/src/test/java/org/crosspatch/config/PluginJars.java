package org.crosspatch.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;

/** Builds plugin jars as a third party would: compiled apart, and never on the tests' class path. */
final class PluginJars {
    static final String SERVICE = "META-INF/services/org.crosspatch.core.driver.Driver";

    private static final String BENCH_DRIVER = """
            import java.util.List;
            import org.crosspatch.core.driver.*;
            import org.crosspatch.core.settings.*;

            public class Bench implements Driver {
                static final Setting<Boolean> ANALOG = Setting.withDefault("analog", ValueTypes.flag(), "false", "No numbers.");
                static final Setting<Integer> BAUD = Setting.optional("serial.baud", ValueTypes.integer(1, 9600), "Speed.");
                static final Setting<String> PORT =
                        Setting.optional("serial.port", ValueTypes.text(ValueType.Kind.SERIAL_PORT), "Device.");

                public String name() { return "bench"; }
                public String summary() { return "For tests."; }
                public List<Setting<?>> settings() {
                    return List.of(ANALOG, BAUD, PORT,
                            Setting.required("listen", ValueTypes.socketAddress(), "Our port."),
                            Setting.table("peers", ValueTypes.socketAddress(), "Their ports."),
                            Setting.optional("pin", new ValueType<>(ValueType.Kind.SECRET, ValueTypes.integer(0, 9999).parser()), "PIN."));
                }
                public TalkgroupRange talkgroups(Settings settings) {
                    return settings.get(ANALOG) ? TalkgroupRange.UNNUMBERED : new TalkgroupRange(1, 999, 2);
                }
                public List<Mistake> check(Settings settings) {
                    return settings.find(BAUD).isPresent() && settings.find(PORT).isEmpty()
                            ? List.of(new Mistake("serial.baud", "There is no port.", "Add one."))
                            : List.of();
                }
                public RadioChannel open(Settings settings, ChannelHost host) throws java.io.IOException {
                    throw new java.io.IOException("It connects nothing.");
                }
            }
            """;

    private static byte[] bench;

    private PluginJars() {}

    /** A jar with the driver {@code bench}, which has a key of each shape. */
    static synchronized byte[] bench(Path scratch) throws IOException {
        if (bench == null) {
            bench = compile(scratch, BENCH_DRIVER);
        }
        return bench;
    }

    /** The same driver, with a key of its own whose value is a number. */
    static byte[] benchWith(Path scratch, String key) throws IOException {
        return compile(
                scratch,
                BENCH_DRIVER.replace(
                        "List.of(ANALOG,",
                        "List.of(Setting.optional(\"" + key + "\", ValueTypes.integer(1, 99), \"Its own.\"), ANALOG,"));
    }

    private static byte[] compile(Path scratch, String driver) throws IOException {
        Path source = Files.writeString(scratch.resolve("Bench.java"), driver);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                source.toString()))
                .isZero();
        return jar(Map.of(
                "Bench.class",
                Files.readAllBytes(scratch.resolve("Bench.class")),
                SERVICE,
                "Bench".getBytes(StandardCharsets.UTF_8)));
    }

    static byte[] jar(Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                jar.putNextEntry(new JarEntry(file.getKey()));
                jar.write(file.getValue());
            }
        }
        return bytes.toByteArray();
    }
}

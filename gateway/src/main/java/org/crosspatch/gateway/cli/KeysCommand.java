package org.crosspatch.gateway.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.ConfigurationException;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.keys.KeyEntry;
import org.crosspatch.keys.KeyRing;
import org.crosspatch.keys.document.KeyText;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.KeyInfo;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Key material is never an argument, which every user of the machine and the shell's history would see. */
@Command(
        name = "keys",
        description = "Lists, enters and deletes encryption keys. A running gateway picks each change up.",
        synopsisSubcommandLabel = "COMMAND")
@SuppressWarnings("NullAway.Init") // picocli fills the field.
final class KeysCommand {
    private static final String KEY_FILE =
            "With the lines id:, key: and rand:, in hexadecimal, and perhaps from: and until:. Left out, it is standard input.";
    private static final String ROW = "%-8s  %-8s  %-6s  %-20s  %-20s  %-11s  %s%n";

    @Spec
    private CommandSpec spec;

    @Command(name = "list", description = "Shows every key's id and validity, never the key itself.")
    int list(@Mixin ConfigOption config) throws ConfigurationException, KeyException {
        KeyRing ring = ringOf(Configuration.load(config.file()));
        ring.reload();
        return show(ring.list());
    }

    @Command(name = "add-group", description = "Enters a group's key (GMK), which protects its speech.")
    int addGroup(
            @Parameters(paramLabel = "GROUP", description = "Its MCPTT ID; it may be a partner's temporary group.")
                    String group,
            @Parameters(paramLabel = "FILE", arity = "0..1", description = KEY_FILE) @Nullable Path file,
            @Mixin ConfigOption config)
            throws ConfigurationException, IOException, KeyException {
        Configuration configuration = Configuration.load(config.file());
        GroupId id = group(group);
        KeyInfo key = ringOf(configuration).enterGroupKey(id, KeyEntry.read(read(file)));
        if (configuration.core().groups().stream().noneMatch(known -> known.id().equals(id))) {
            spec.commandLine()
                    .getErr()
                    .println("Note: " + id
                            + " is not in the configuration. That is right only for a partner's temporary group.");
        }
        return show(List.of(key));
    }

    @Command(
            name = "add-system",
            description = "Enters a partner system's key (SPK), which protects floor control and XML.")
    int addSystem(
            @Parameters(paramLabel = "SYSTEM", description = "Its name in the configuration.") String system,
            @Parameters(paramLabel = "FILE", arity = "0..1", description = KEY_FILE) @Nullable Path file,
            @Mixin ConfigOption config)
            throws ConfigurationException, IOException, KeyException {
        Configuration configuration = Configuration.load(config.file());
        List<String> names =
                configuration.core().systems().stream().map(PartnerSystem::name).toList();
        String name = names.stream()
                .filter(system::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new KeyException(
                        "The configuration has no system of that name. It has: " + String.join(", ", names) + "."));
        return show(List.of(ringOf(configuration).enterSystemKey(name, KeyEntry.read(read(file)))));
    }

    @Command(
            name = "import-identity",
            description = "Takes the gateway's identity keys from a KMS's answers to init and keyprov.")
    int importIdentity(
            @Parameters(paramLabel = "FILE.xml", arity = "1..2", description = "Both answers, in one file or two.")
                    List<Path> files,
            @Mixin ConfigOption config)
            throws ConfigurationException, IOException, KeyException {
        KeyRing ring = ringOf(Configuration.load(config.file()));
        List<byte[]> answers = new ArrayList<>();
        for (Path file : files) {
            answers.add(read(file));
        }
        spec.commandLine().getErr().println("Checking the keys against their KMS's certificate.");
        return show(ring.importIdentityKeys(answers));
    }

    @Command(name = "import-group", description = "Takes a group's keys from a MIKEY-SAKKE message or a GKTP document.")
    int importGroup(
            @Parameters(paramLabel = "GROUP", description = "Its MCPTT ID.") String group,
            @Parameters(paramLabel = "FILE", arity = "0..1", description = "Left out, it is standard input.") @Nullable
                    Path file,
            @Option(
                            names = "--signer",
                            required = true,
                            paramLabel = "ID",
                            description = "The identity of the group server that signed them.")
                    String signer,
            @Mixin ConfigOption config)
            throws ConfigurationException, IOException, KeyException {
        KeyRing ring = ringOf(Configuration.load(config.file()));
        return show(ring.importGroupKeys(group(group), signer, read(file)));
    }

    @Command(name = "delete", description = "Deletes one key.")
    int delete(
            @Parameters(paramLabel = "OWNER", description = "The group, system or identity, as the list shows it.")
                    String owner,
            @Parameters(paramLabel = "ID", description = "The key's id.") String id,
            @Mixin ConfigOption config)
            throws ConfigurationException, KeyException {
        KeyRing ring = ringOf(Configuration.load(config.file()));
        ring.reload();
        KeyInfo key = ring.list().stream()
                .filter(held ->
                        held.owner().equalsIgnoreCase(owner) && held.id().equalsIgnoreCase(id))
                .min(Comparator.comparing(held -> !held.owner().equals(owner)))
                .orElseThrow(() ->
                        new KeyException("There is no such key. 'crosspatch keys list' shows those that there are."));
        ring.delete(key.purpose(), key.owner(), key.id());
        spec.commandLine().getOut().println("Key " + key.id() + " of " + key.owner() + " is deleted.");
        return ExitCode.OK;
    }

    private int show(List<KeyInfo> keys) {
        PrintWriter out = spec.commandLine().getOut();
        if (keys.isEmpty()) {
            out.println("No keys.");
            return ExitCode.OK;
        }
        out.printf(ROW, "KIND", "ID", "IN USE", "FROM", "UNTIL", "SOURCE", "OWNER");
        keys.forEach(key -> out.printf(
                ROW,
                ValueTypes.spell(key.purpose()),
                key.id(),
                key.inUse() ? "yes" : "no",
                key.validFrom(),
                key.validUntil() == null ? "-" : key.validUntil(),
                ValueTypes.spell(key.source()),
                key.owner()));
        return ExitCode.OK;
    }

    /** The file's name is not quoted, in case the key itself was written there. */
    private byte[] read(@Nullable Path file) throws IOException {
        if (file == null || file.toString().equals("-")) {
            if (System.in.available() == 0) {
                spec.commandLine()
                        .getErr()
                        .println("Reading standard input. At a keyboard, paste the lines and press Ctrl-D.");
            }
            return System.in.readNBytes(KeyText.MAX_BYTES + 1);
        }
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(KeyText.MAX_BYTES + 1);
        } catch (IOException e) {
            throw new IOException(
                    "That file cannot be read. Check its name; a key is given in a file or on standard input, never as an argument.",
                    e);
        }
    }

    private static GroupId group(String text) throws KeyException {
        return McpttId.parse(text)
                .map(GroupId::new)
                .orElseThrow(
                        () -> new KeyException("The group is not an MCPTT ID. Write it like sip:fire@lmr.example."));
    }

    private static KeyRing ringOf(Configuration configuration) {
        return new KeyRing(configuration.stateDir(), Clock.systemUTC());
    }
}

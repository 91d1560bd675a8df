package org.crosspatch.gateway.calls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.crosspatch.gateway.cli.Crosspatch;
import org.crosspatch.keys.material.Derivations;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.KeyInfo;
import org.crosspatch.keys.material.Secret;
import org.crosspatch.operations.Backend;
import org.crosspatch.operations.backup.Backups;
import org.crosspatch.operations.log.RecentLog;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.kms.Kms;
import org.crosspatch.simulator.mcptt.Client;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keys are planted through the command line, used in a call, and then looked for in all that leaves the gateway. */
class KeysStaySecretTest extends ProtectedCallTest {
    private static final String PASSPHRASE = "four ladders, one hosé";

    private final StringWriter terminal = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void inLogsCapturesBundlesRepliesAndBackups() throws Exception {
        startFireGroup(members(ANA));
        List<Secret> planted = new ArrayList<>(List.of(systemKey.key(), systemKey.rand(), fireKey.key()));
        try (Kms kms = new Kms("sip:iwf@lmr.example")) {
            kms.publish(FIRE, fireKey);
            planted.addAll(List.of(
                    kms.identityKey().receiverKey(),
                    kms.identityKey().signingKey().secret()));
            assertThat(keys(
                            "add-system",
                            "COUNTY",
                            file("id: %s\nkey: %s\nrand: %s"
                                    .formatted(systemKey.id(), hex(systemKey.key()), hex(systemKey.rand())))))
                    .isZero();
            assertThat(keys("import-identity", file(kms.identityFile()))).isZero();
            assertThat(keys("import-group", FIRE, file(kms.document(FIRE)), "--signer", Kms.GROUP_SERVER))
                    .isZero();
        }
        assertThat(keys("add-group", FIRE, hex(fireKey.key()))).isOne();
        assertThat(keys("add-group", FIRE, file(hex(fireKey.key())))).isOne();
        assertThat(keys("list")).isZero();
        Wait.until(
                "the gateway has picked the keys up",
                () -> site.gateway().keys().list().size() == 3);
        makeCall();
        planted.add(Derivations.srtp(systemKey, Derivations.FLOOR_CONTROL, systemKey.id())
                .key());
        planted.add(Derivations.srtp(fireKey, Derivations.GROUP_SPEECH, new KeyId((int) mki(fireKey, ENGINE_7_ID)))
                .key());

        Backend backend = site.gateway().backend();
        Path state = site.gateway().configuration().stateDir();
        String bundle = unzipped(backend.maintenance().supportBundle());
        assertThat(bundle).contains("RTP/SAVP");
        assertThat(terminal.toString()).contains(fireKey.id().toString(), "key-message");
        assertThat(Files.readString(state.resolve("keys/store"))).contains(hex(fireKey.key()));
        List<String> places = List.of(
                terminal.toString(),
                bundle,
                RecentLog.text(),
                backend.live().snapshot() + " " + site.gateway().keys().list()
                        + site.gateway().configuration(),
                unzipped(backend.backups().make()),
                new String(backend.backups().make(PASSPHRASE), ISO_8859_1),
                allBut(state, state.resolve("keys/store")));
        for (Secret secret : planted) {
            byte[] octets = secret.reveal();
            List<String> forms = List.of(
                    hex(secret),
                    hex(secret).toUpperCase(Locale.ROOT),
                    new String(octets, ISO_8859_1),
                    Base64.getEncoder().encodeToString(Arrays.copyOf(octets, 15)),
                    Arrays.toString(octets));
            assertThat(places.stream().map(place -> forms.stream().anyMatch(place::contains)))
                    .containsOnly(false);
        }
    }

    @Test
    void aBackupGivesThemOnlyForItsPassphrase() throws Exception {
        startFireGroup();
        enterKey(FIRE, fireKey);
        Backups backups = site.gateway().backend().backups();
        byte[] backup = backups.make(PASSPHRASE);
        assertThat(keys("delete", FIRE, fireKey.id().toString())).isZero();
        Wait.until("the key has gone", () -> site.gateway().keys().list().isEmpty());
        enterSystemKey(systemKey);

        assertThatThrownBy(() -> backups.make("short")).hasMessageContaining("12 characters");
        assertThatThrownBy(() -> backups.restore(backup, "", "admin", List.of()))
                .hasMessageContaining("Give its passphrase");
        assertThatThrownBy(() -> backups.restore(backup, PASSPHRASE + "s", "admin", List.of()))
                .hasMessageContaining("wrong");
        assertThat(site.gateway().keys().list()).hasSize(1);
        backups.restore(backup, PASSPHRASE.replace("é", "e\u0301"), "admin", List.of());

        assertThat(site.gateway().keys().list())
                .extracting(KeyInfo::id)
                .containsExactly(fireKey.id().toString(), systemKey.id().toString());
    }

    private void makeCall() {
        Client ana = site.mcptt().client(ANA);
        RadioTalk talk = radioTalks(Sounds.unbroken(0.6));
        assertWhole(ana.awaitOver().frames(), talk.frames());
        ana.sendToFloorPort(new byte[60]);
        awaitAlarm("wrong key from county");
        ana.hangUp();
        Wait.until("the call is in the history", this::isRecorded);
    }

    private boolean isRecorded() {
        try {
            return unzipped(site.gateway().backend().maintenance().supportBundle())
                    .contains("BYE sip:");
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    private int keys(String... arguments) {
        PrintWriter out = new PrintWriter(terminal, true);
        String config = "--config=" + site.gateway().configuration().source().file();
        return Crosspatch.commandLine()
                .setOut(out)
                .setErr(out)
                .execute(Stream.of(List.of("keys"), List.of(arguments), List.of(config))
                        .flatMap(List::stream)
                        .toArray(String[]::new));
    }

    private String file(String content) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "key", ".txt"), content)
                .toString();
    }

    private static String hex(Secret secret) {
        return HexFormat.of().formatHex(secret.reveal());
    }

    private static String unzipped(byte[] zip) throws IOException {
        StringBuilder text = new StringBuilder();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(zip))) {
            while (in.getNextEntry() != null) {
                text.append(new String(in.readAllBytes(), ISO_8859_1));
            }
        }
        return text.toString();
    }

    private static String allBut(Path root, Path store) throws IOException {
        StringBuilder text = new StringBuilder();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(file -> !file.equals(store))
                    .toList()) {
                text.append(Files.readString(file, ISO_8859_1));
            }
        }
        return text.toString();
    }
}

package org.crosspatch.gateway.technician;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.crosspatch.config.edit.ConfigurationEditor;
import org.crosspatch.config.edit.Rights;
import org.crosspatch.config.edit.Schema;
import org.crosspatch.config.problem.Problem;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.config.problem.RefusedException.Reason;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.radio.FarEnd;
import org.junit.jupiter.api.Test;

class ChangesTouchOnlyWhatChangedTest extends AtASite {
    @Test
    void anOverGoesOnWhileAnotherChannelIsReopenedAndAGroupAdded() throws Exception {
        FarEnd valley = site.channel("valley", DfsiStation.start());
        site.start(YAML);
        CompletableFuture<Void> talk = radioTalks(3.6, false);
        ana.awaitFramesHeard(5);

        ConfigurationEditor.Applied applied = change(tree -> list(tree, "groups")
                .add(Map.of("id", "sip:ems@lmr.example", "talkgroups", List.of(Map.of("channel", "valley", "id", 7)))));

        assertThat(applied.done().changes()).containsExactly("Group sip:ems@lmr.example is added.");
        assertThat(applied.done().interruptions()).singleElement().asString().startsWith("Channel valley is reopened");
        talk.join();
        assertThat(ana.awaitOver().frames()).hasSizeGreaterThanOrEqualTo(180);
        assertThat(site.events(GroupEvent.Kind.CALL_ENDED)).isEmpty();
        Wait.until("valley is linked again", () -> gateway().isLinked("valley"));
        valley.talk(new TalkgroupId(7), ENGINE_7, false, new short[4000]);
        Wait.until(
                "the new group hears it",
                () -> site.events(GroupEvent.Kind.RADIO_KEYED).toString().contains("talkgroup 7 on valley"));
    }

    @Test
    void theFileKeepsEveryOtherByteAndItsPermissions() throws Exception {
        site.start(YAML);
        Files.setPosixFilePermissions(file(), PosixFilePermissions.fromString("rw-r-----"));
        String before = Files.readString(file());

        ConfigurationEditor.Preview done =
                change(tree -> first(tree, "groups").put("hang-time", "10s")).done();

        assertThat(file()).hasContent(before.replace("30s", "10s"));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file())))
                .isEqualTo("rw-r-----");
        assertThat(done.changes()).containsExactly("Group sip:fire@lmr.example: hang-time changes from 30s to 10s.");
        assertThat(done.diff()).contains("+    hang-time: 10s      # agreed with dispatch");
        assertThat(done.interruptions()).isEmpty();
        assertThat(done.needsRestart()).isEmpty();
    }

    @Test
    void aPreviewSaysWhatBreaksAndWhatWaitsAndChangesNothing() throws Exception {
        site.start(YAML);
        ana.call(FIRE);
        ConfigurationEditor.Current current = backend().configuration().current();
        current.tree().remove("groups");
        current.tree().put("media", Map.of("ports", "20000-20100"));

        ConfigurationEditor.Preview preview =
                backend().configuration().preview(current.revision(), current.tree(), Rights.TECHNICIAN);

        assertThat(preview.interruptions()).anyMatch(sentence -> sentence.contains("The call in " + FIRE + " ends"));
        assertThat(preview.needsRestart()).singleElement().asString().contains("media.ports");
        assertThat(backend().configuration().current().revision()).isEqualTo(current.revision());
        assertThat(ana.isInCall()).isTrue();

        backend().configuration().apply(current.revision(), current.tree(), "kim", Rights.TECHNICIAN);
        Wait.until("the call has ended", () -> !ana.isInCall());
        assertThat(backend().configuration().current().awaitingRestart()).isEqualTo(preview.needsRestart());
    }

    @Test
    void aMistakeNamesItsFieldAndNothingIsSaved() throws Exception {
        site.start(YAML);
        String before = Files.readString(file());

        assertThatThrownBy(() -> change(tree -> {
                    first(tree, "channels").put("nac", "banana");
                    list(first(tree, "groups"), "members").add(Map.of("id", "ben"));
                }))
                .isInstanceOfSatisfying(
                        RefusedException.class,
                        refused -> assertThat(refused.mistakes())
                                .extracting(Problem::path)
                                .containsExactly("channels[0].nac", "groups[0].members[1].id"));

        assertThat(file()).hasContent(before);
    }

    @Test
    void neitherASecondEditorNorAnEditOnDiskIsOverwritten() throws Exception {
        site.start(YAML);
        ConfigurationEditor editor = backend().configuration();
        ConfigurationEditor.Current stale = editor.current();
        change(tree -> first(tree, "groups").put("chat", true));
        assertRefused(Reason.CONFLICT, () -> editor.apply(stale.revision(), stale.tree(), "lee", Rights.TECHNICIAN));

        ConfigurationEditor.Current fresh = editor.current();
        Files.writeString(file(), Files.readString(file()).replace("30s", "5s"));
        assertRefused(Reason.CONFLICT, () -> editor.apply(fresh.revision(), fresh.tree(), "lee", Rights.TECHNICIAN));
        assertThat(editor.current().inForce()).isFalse();
        assertThat(first(editor.current().tree(), "groups")).containsEntry("hang-time", "5s");
    }

    @Test
    void aRollbackBringsTheTextBackAndTheHistoryIsBounded() throws Exception {
        site.start(YAML);
        String original = Files.readString(file());
        ConfigurationEditor editor = backend().configuration();
        String revision = change(tree -> tree.remove("groups")).revision();
        assertThat(editor.history().get(0).author()).isEqualTo("kim");

        editor.rollback(revision, editor.history().get(1).number(), "lee", Rights.TECHNICIAN, List.of());

        assertThat(file()).hasContent(original);
        await("the group is back", () -> backend().live().snapshot().groups(), groups -> groups.size() == 1);
        for (int seconds = 31; seconds < 82; seconds++) {
            String time = seconds + "s";
            change(tree -> first(tree, "groups").put("hang-time", time));
        }
        assertThat(editor.history()).hasSize(50);
        assertRefused(Reason.NOT_FOUND, () -> editor.previewRollback(1, Rights.TECHNICIAN));
    }

    @Test
    void aReloadOfADamagedFileKeepsWhatIsInForceUntilItIsMended() throws Exception {
        site.start(YAML);
        Files.writeString(file(), "groups: [");
        gateway().reload();
        assertThat(alarms()).contains("configuration");
        assertThat(ana.call(FIRE).status()).isEqualTo(200);

        change(tree -> {});

        assertThat(alarms()).doesNotContain("configuration");
        assertThat(file()).content().endsWith(YAML);
        assertThat(Path.of(file() + ".replaced")).hasContent("groups: [");
    }

    @Test
    void aBlankGatewayIsSetUpWithoutARestart() throws Exception {
        site.start(YAML);
        Map<String, Object> wanted = backend().configuration().current().tree();
        Files.writeString(
                file(),
                Files.readAllLines(file()).stream()
                        .filter(line -> line.matches("(sip|media):.*"))
                        .collect(Collectors.joining("\n", "gateway: {domain: new.example}\n", "\n")));
        restart();
        assertThat(backend().live().snapshot().channels()).isEmpty();
        assertThat(backend().configuration().schema().drivers())
                .anySatisfy(driver -> assertThat(driver.fields())
                        .extracting(Schema.Field::key)
                        .contains("nac"));
        assertThat(backend().configuration().devices().addresses()).contains("127.0.0.1");

        assertThat(change(tree -> tree.putAll(wanted)).done().needsRestart()).isEmpty();

        Wait.until("the channel is linked", () -> gateway().isLinked("ridge"));
        radioTalks(0.54, false);
        assertThat(ana.awaitOver().talker()).hasToString("sip:radio-43981@lmr.example");
    }
}

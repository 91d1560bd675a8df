package org.crosspatch.sip.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.driver.Position;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Presence;
import org.crosspatch.core.signalling.part.Roster;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.sip.stack.jain.JainSyntax;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.WireMessage;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an independent server really sent. */
class AnotherServersSamplesTest {
    private static final McpttId ALICE = new McpttId("sip:alice@mcx.example");
    private static final McpttId BOB = new McpttId("sip:bob@mcx.example");
    private static final GroupId FIRE = GroupId.of("sip:fire@mcx.example");

    static List<byte[]> all() throws IOException {
        List<byte[]> samples = new ArrayList<>();
        try (Stream<Path> files = Files.list(Shared.data("mcptt/samples"))) {
            for (Path file : files.filter(path -> path.toString().endsWith(".sip"))
                    .sorted()
                    .toList()) {
                samples.add(Files.readAllBytes(file));
            }
        }
        return samples;
    }

    @Test
    void everyMessagePassesTheSyntaxCheck() throws IOException, MalformedException {
        assertThat(all()).hasSize(11);
        for (byte[] sample : all()) {
            JainSyntax.check(WireMessage.parse(sample).message());
            ContentRoundTrip.read(sample);
        }
    }

    @Test
    void aCallToTheControllingFunction() throws IOException {
        Content invite = sample("invite-participating-to-controlling");

        assertThat(invite.parts())
                .contains(
                        Part.Flag.ACCEPTS_MCPTT_TAG,
                        Part.Flag.ACCEPTS_MCPTT_SERVICE,
                        new Part.PeerContact("sip:127.0.0.1:15060;transport=udp", false));
        assertThat(invite.info().fields())
                .isEqualTo(Map.of(
                        InfoField.REQUEST_URI,
                        new McpttId("sip:lmr@mcx.example"),
                        InfoField.CALLING_USER,
                        ALICE,
                        InfoField.SESSION_TYPE,
                        "prearranged"));
        assertThat(media(invite).floor().priority()).isEqualTo(3);
    }

    @Test
    void anInvitationWithoutRtpmapOrFmtp() throws IOException {
        Content invite = sample("invite-controlling-to-member");

        assertThat(invite.parts())
                .contains(
                        new Part.PassedHeader("Answer-Mode", "Auto"),
                        new Part.PeerContact("sip:mcptt-session-d952eefa3e42a495@127.0.0.1", true));
        assertThat(invite.info().get(InfoField.CALLING_GROUP)).contains(FIRE.uri());
        assertThat(media(invite).speech().formats()).containsExactly(SpeechFormat.amrWb(96));
        assertThat(media(invite).floor().address().getPort()).isEqualTo(14_002);
    }

    @ParameterizedTest
    @ValueSource(strings = {"200-invite-group", "200-reinvite-upgrade"})
    void anAnswerThatNamesItsFormatTwice(String name) throws IOException {
        MediaDescription.FloorControl floor = media(sample(name)).floor();

        assertThat(floor.queueing()).isTrue();
        assertThat(floor.priority()).isZero();
    }

    @Test
    void theHeadersOfResponsesAndBye() throws IOException {
        assertThat(sample("200-reinvite-upgrade").parts()).contains(new Part.ResourcePriority("mcptt.0"));
        assertThat(sample("403-warning-120").parts()).containsExactly(Warning.NOT_AFFILIATED);
        assertThat(sample("180-invite-group").parts())
                .containsExactly(new Part.PeerContact("sip:127.0.0.1:15060;transport=udp", false));
        assertThat(sample("bye").parts()).isEmpty();
    }

    @Test
    void indicatorsThatAreNotWrapped() throws IOException {
        assertThat(sample("message-emergency").info().isTrue(InfoField.EMERGENCY))
                .isTrue();
        assertThat(sample("message-alert").info().isTrue(InfoField.ALERT)).isTrue();
        assertThat(sample("message-alert").info().get(InfoField.EMERGENCY)).isEmpty();
    }

    @Test
    void aClientsFormOfAffiliation() throws IOException {
        Presence presence = sample("notify-affiliation").find(Presence.class).orElseThrow();

        assertThat(presence.affiliations()).hasSize(3).contains(new Presence.Affiliation(FIRE, BOB, BOB.uri()));
        assertThat(presence.publicationId()).isEqualTo("sip:bob@mcx.example-1797730940");
    }

    @Test
    void aRoster() throws IOException {
        assertThat(sample("notify-conference").parts())
                .contains(new Roster(
                        FIRE, 1, true, List.of(ALICE, BOB, new McpttId("sip:carol@mcx.example")), List.of()));
    }

    @Test
    void aControllingServersEmergencyByMessageOrByPriorityAlone() throws IOException {
        McpttInfo message = file("interop/vc-message-emergency").info();
        Content invite = file("interop/vc-invite-emergency-by-resource-priority");

        assertThat(message.isTrue(InfoField.EMERGENCY)).isTrue();
        assertThat(message.get(InfoField.CALLING_GROUP)).contains(new McpttId("sip:ops@mc.example"));
        assertThat(message.get(InfoField.CALLING_USER)).contains(new McpttId("sip:alice@mc.example"));
        assertThat(invite.all(Part.ResourcePriority.class)).containsExactly(new Part.ResourcePriority("mcptt.0"));
        assertThat(invite.info().get(InfoField.EMERGENCY)).isEmpty();
    }

    @Test
    void aNotifyListsOnlyWhoIsAffiliatedByNow() throws IOException {
        String notify = Files.readString(Shared.data("interop/vc-notify-without-our-radio.sip"));
        String pending = notify.replace(
                "\"affiliated\" expires=\"2026-12-24T20:55:17Z\" display-name=\"ops\"",
                "\"affiliating\" expires=\"2026-12-24T20:55:17Z\" display-name=\"op\"");

        assertThat(affiliations(notify))
                .containsExactly(
                        "sip:iwf@lmr.example in sip:chat@mc.example", "sip:iwf@lmr.example in sip:ops@mc.example");
        assertThat(affiliations(pending)).containsExactly("sip:iwf@lmr.example in sip:chat@mc.example");
        assertThat(affiliations(pending.replace("NOTIFY", "PUBLISH"))).hasSize(2);
    }

    @Test
    void aPosition() throws IOException {
        Position position = file("messages/location-report")
                .find(Part.Location.class)
                .orElseThrow()
                .position();

        assertThat(position.latitude()).isCloseTo(48.8584, within(0.0001));
        assertThat(position.longitude()).isCloseTo(2.2945, within(0.0001));
        assertThat(position.accuracyMetres()).isNull();
    }

    private static List<String> affiliations(String message) {
        return ContentRoundTrip.read(message.getBytes(UTF_8)).find(Presence.class).orElseThrow().affiliations().stream()
                .map(each -> each.user() + " in " + each.group().uri())
                .toList();
    }

    private static Content file(String name) throws IOException {
        return ContentRoundTrip.read(Files.readAllBytes(Shared.data(name + ".sip")));
    }

    private static MediaDescription media(Content content) {
        return content.find(MediaDescription.class).orElseThrow();
    }

    private static Content sample(String name) throws IOException {
        return file("mcptt/samples/" + name);
    }
}

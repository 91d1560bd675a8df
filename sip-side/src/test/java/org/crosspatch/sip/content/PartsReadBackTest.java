package org.crosspatch.sip.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Presence;
import org.crosspatch.core.signalling.part.Regroup;
import org.crosspatch.core.signalling.part.Roster;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.sip.Examples;
import org.junit.jupiter.api.Test;

class PartsReadBackTest {
    @Test
    void everyTwoWayPartReadsAsItWasWritten() {
        Part[] parts = {
            Part.Flag.UNCONFIRMED,
            new Part.ResourcePriority("mcpttp.15"),
            new Part.RetryAfter(Duration.ofSeconds(5)),
            new Part.Expires(Part.Expires.FOREVER),
            new Part.MinExpires(Part.Expires.FOREVER),
            new Part.PassedHeader("Priv-Answer-Mode", "Auto;require"),
            new Part.PassedHeader("Referred-By", "\"Ana\" <sip:ana@mc.example>"),
            Warning.REGROUPED,
            Warning.INFO_PENDING,
            Examples.REFUSED,
            Examples.LOCATION,
            Examples.fullInfo(),
            Examples.media(40_000),
            Examples.FLOOR_REPORT,
            Examples.REGROUP,
            new Regroup(false, Examples.MERGED, null, List.of()),
            Examples.PRESENCE,
            new Presence(Examples.FIRE.uri(), List.of(), null),
            Examples.ROSTER,
            new Presence(Examples.ANA, Examples.PRESENCE.affiliations(), null),
            new Roster(Examples.FIRE, 9, false, List.of(Examples.ANA), List.of(Examples.BEN))
        };

        assertThat(ContentRoundTrip.read(ContentRoundTrip.write(parts)).parts()).containsExactlyInAnyOrder(parts);
    }

    @Test
    void theTargetOfARedirectReadsAsAContact() {
        assertThat(ContentRoundTrip.read(ContentRoundTrip.write(new Part.Redirect(Examples.PSI)))
                        .parts())
                .containsExactly(new Part.PeerContact(Examples.PSI.uri(), false));
    }

    @Test
    void extensionsCannotBreakOutOfTheirElement() {
        McpttInfo info =
                McpttInfo.EMPTY.with(InfoField.EXTENSIONS, "</anyExt><emergency-ind>true</emergency-ind><anyExt>");

        assertThat(ContentRoundTrip.read(ContentRoundTrip.write(info)).info()).isEqualTo(McpttInfo.EMPTY);
    }

    @Property(seed = "24379", tries = 300)
    void anyTextStaysText(@ForAll String text) {
        String markup = "]]></mc-org><emergency-ind>true</emergency-ind>&x;";

        McpttInfo read = ContentRoundTrip.read(
                        ContentRoundTrip.write(McpttInfo.EMPTY.with(InfoField.ORGANISATION, "[" + text + markup)))
                .info();

        assertThat(read.fields()).containsOnlyKeys(InfoField.ORGANISATION);
        assertThat(read.get(InfoField.ORGANISATION).orElseThrow())
                .endsWith(markup)
                .hasSize(1 + text.length() + markup.length());
    }

    @Property(seed = "4867", tries = 200)
    void anyDescriptionReadsBack(
            @ForAll @Size(7) List<Boolean> flags,
            @ForAll Set<@IntRange(min = 0, max = 8) Integer> modes,
            @ForAll int ssrc) {
        SpeechFormat amr = new SpeechFormat(
                110,
                Codec.AMR_WB,
                "AMR-WB",
                flags.get(0),
                modes.stream().sorted().toList());
        MediaDescription media = new MediaDescription(
                new MediaDescription.Speech(
                        new InetSocketAddress("2001:db8::1", 4000), List.of(amr), 60, flags.get(1), flags.get(2)),
                new MediaDescription.FloorControl(
                        new InetSocketAddress("192.0.2.1", 4002),
                        flags.get(3),
                        ssrc & 0xFF,
                        flags.get(4),
                        flags.get(5),
                        flags.get(6) ? ssrc : null,
                        ~ssrc));

        assertThat(ContentRoundTrip.read(ContentRoundTrip.write(media)).parts()).containsExactly(media);
    }
}

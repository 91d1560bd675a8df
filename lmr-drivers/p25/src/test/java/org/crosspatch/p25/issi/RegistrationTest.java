package org.crosspatch.p25.issi;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Mistake;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.message.WireMessage;
import org.crosspatch.testing.p25.IssiCapture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegistrationTest {
    @Test
    void everyTalkgroupIsRegisteredAtItsHomeAndDeregisteredAtClose() {
        Rig rig = Rig.serving();
        rig.channel.close();

        assertThat(rig.asked("REGISTER"))
                .map(Rig.Asked::request)
                .allMatch(request -> request.requestUri().equals("sip:" + Rig.A))
                .map(request -> request.value("Contact").orElseThrow().uri() + " "
                        + request.number("Expires").orElseThrow())
                .containsExactly(
                        "sip:abcde0020001@01.002.abcde.p25dr;user=TIA-P25-SG 86400",
                        "sip:abcde0020002@01.002.abcde.p25dr;user=TIA-P25-SG 86400",
                        "sip:abcde0020001@01.002.abcde.p25dr;user=TIA-P25-SG 0",
                        "sip:abcde0020002@01.002.abcde.p25dr;user=TIA-P25-SG 0");
    }

    /** It grants ten times the time asked for, names itself as Contact, and has short names with no Content-Type. */
    @Test
    void aRealHomesAnswerIsUnderstood() throws MalformedException {
        SipMessage answer = new IssiCapture("issi-real-multivendor.pcap")
                .sent(Rig.OWN, Rig.A).stream()
                        .map(packet -> WireMessage.parse(packet.payload()).message())
                        .findFirst()
                        .orElseThrow();
        Rig rig = Rig.serving();
        rig.asked("REGISTER").get(0).listener().accept(answer);
        rig.host.advance(Duration.ofMinutes(5));

        assertThat(answer.number("Expires")).contains(864_000L);
        assertThat(Parameters.of(answer).values()).containsEntry("g-s", "3").containsEntry("g-ag", "fffff fffffff");
        assertThat(rig.host.count("registrations_made")).isEqualTo(1);
        assertThat(rig.asked("REGISTER")).hasSize(4);
        assertThat(rig.host.notices()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "200, g-sec:2, only encrypted",
        "200, g-as:0, only emergency",
        "200, g-ec:0, not allow emergency",
        "404, x:1, cannot be registered"
    })
    void aRestrictiveGroupProfileIsReported(int status, String profile, String notice) {
        Rig rig = Rig.serving();
        Body body = Parameters.body(profile);
        rig.asked("REGISTER").get(0).answer(status, body);

        assertThat(
                        notice.startsWith("not allow")
                                ? rig.host.notices()
                                : List.copyOf(rig.host.talkgroupProblems().values()))
                .singleElement()
                .asString()
                .contains("Talkgroup 1", notice);
    }

    @Test
    void aHomeGivesAProfileAndStopsCallingAPeerThatDeregisters() throws MalformedException {
        Rig rig = new Rig(List.of(Rig.A, Rig.B));
        SipMessage answer = rig.send(
                rig.request("REGISTER", "sip:" + Rig.OWN, Rig.A, Rig.GROUP).with("Expires", 600));
        rig.send(rig.request("REGISTER", "sip:" + Rig.OWN, Rig.B, Rig.GROUP).with("Expires", 0));
        rig.transmit();

        assertThat(answer.number("Expires")).contains(600L);
        assertThat(Parameters.of(answer).values()).containsEntry("g-sec", "1").containsEntry("g-ecap", "1");
        assertThat(rig.asked("INVITE")).extracting(Rig.Asked::to).containsExactly(Rig.ADDRESSES.get(Rig.A));
    }

    @Test
    void aSilentHomeRaisesAnAlarmAndIsRegisteredAtAgainWhenItReturns() {
        Rig rig = Rig.serving();
        rig.silent.add(Rig.ADDRESSES.get(Rig.A));
        rig.host.advanceMillis(45_000);
        assertThat(rig.host.linkProblems())
                .singleElement()
                .asString()
                .contains(Rig.A + " at 127.0.0.2:5060 does not answer");

        rig.silent.clear();
        rig.host.advanceMillis(10_000);
        assertThat(rig.host.isLinkUp()).isTrue();
        assertThat(rig.asked("REGISTER")).hasSize(4);
    }

    @Test
    void oneSilentPeerOfTwoLeavesTheLinkUp() {
        Rig rig = new Rig(List.of(Rig.A, Rig.B));
        rig.silent.add(Rig.ADDRESSES.get(Rig.B));
        rig.host.advanceMillis(45_000);

        assertThat(rig.host.isLinkUp()).isTrue();
        assertThat(rig.host.notices()).singleElement().asString().contains(Rig.B);
    }

    @Test
    void eachTalkgroupMayHaveItsOwnHomeAndMistakesAreNamed() {
        Map<String, String> keys = Map.of("listen", "127.0.0.1", "rfss", Rig.OWN, "home", Rig.A);
        Settings good = new Settings(
                keys, Map.of(), Map.of("peers", Map.of(Rig.A, "127.0.0.2"), "homes", Map.of("0x10", Rig.OWN)));
        Settings bad = new Settings(
                keys, Map.of(), Map.of("peers", Map.of("county", "127.0.0.2"), "homes", Map.of("fire", Rig.OWN)));

        assertThat(new IssiDriver().check(good)).isEmpty();
        assertThat(IssiSettings.homes(good).apply(new TalkgroupId(16))).hasToString(Rig.OWN);
        assertThat(IssiSettings.homes(good).apply(new TalkgroupId(17))).hasToString(Rig.A);
        assertThat(new IssiDriver().check(bad)).extracting(Mistake::key).containsExactly("peers", "homes", "home");
    }
}

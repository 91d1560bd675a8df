package org.crosspatch.gateway.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.keys.KeyEntry;
import org.crosspatch.keys.KeyRing;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.operations.keys.KeyRingXmlKeys;
import org.crosspatch.operations.security.Security;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.HeardOver;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProtectedXmlCallTest extends CallTest {
    private static final String KEY = "000102030405060708090a0b0c0d0e0f";
    private static final String OTHER_KEY = "ff0102030405060708090a0b0c0d0e0f";
    private static final String BOTH = "protection: {xml-confidentiality: required, xml-integrity: required}";

    @TempDir
    Path partnersState;

    @Test
    void aServerCallsTheRadiosAndARadiosEmergencyReachesIt() throws Exception {
        HostedGroup server = start(BOTH, KEY);

        assertThat(server.invite(FIRE).status()).isEqualTo(200);
        radioTalks(ENGINE_7, true, Sounds.unbroken(0.5));

        HeardOver over = server.awaitOver();
        assertThat(over.talker()).isEqualTo(ENGINE_7_ID);
        assertThat(over.emergency()).isTrue();
        assertThat(site.count("xml_refused", "sip")).isZero();
    }

    @Test
    void aRadioCallsAMemberOnlyOnceThereIsAKey() throws Exception {
        site.mcptt().protectXml(new KeyRingXmlKeys(partnersKeys(KEY)), true, true);
        Client ana = site.mcptt().client(ANA);
        site.systemKey(BOTH);
        startFireGroup(members(ANA));
        radioTalks(Sounds.unbroken(0.4)).await();
        Wait.until("the invitation has failed", () -> site.count("xml_refused", "sip") > 0);
        assertThat(ana.requests()).isEmpty();
        assertThat(site.gateway().monitor().alarms()).containsKey("key of county");
        site.awaitEvent(GroupEvent.Kind.CALL_ENDED);

        site.gateway().keys().enterSystemKey("county", entry(KEY));
        radioTalks(Sounds.unbroken(0.4));

        assertThat(ana.awaitOver().talker()).isEqualTo(ENGINE_7_ID);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            xml-integrity       | wrong | 139 | does not match the system key 30000001
            xml-confidentiality | wrong | 140 | does not open with the system key 30000001
            xml-integrity       | none  | 139 | is not signed
            xml-confidentiality | none  | 140 | in clear
            """)
    void aWrongKeyOrNoneIsRefusedWithItsWarning(String piece, String key, int warning, String reason) throws Exception {
        HostedGroup server = start("protection: {" + piece + ": required}", key.equals("none") ? "" : OTHER_KEY);

        Response refusal = server.invite(FIRE);

        assertThat(refusal.status()).isEqualTo(403);
        assertThat(refusal.content().find(Warning.class).map(Warning::code)).contains(warning);
        Security.State state = site.gateway().backend().security().state();
        assertThat(state.counters()).containsExactly(Map.entry("xml_refused", 1L));
        assertThat(state.refusals().get(0).reason()).contains(reason);
    }

    private HostedGroup start(String setting, String partnersKey) throws KeyException, IOException {
        if (!partnersKey.isEmpty()) {
            site.mcptt()
                    .protectXml(
                            new KeyRingXmlKeys(partnersKeys(partnersKey)),
                            setting.contains("confid"),
                            setting.contains("integ"));
        }
        HostedGroup server = site.mcptt().group(INCIDENT);
        site.systemKey(setting);
        startFireGroup();
        site.gateway().keys().enterSystemKey("county", entry(KEY));
        return server;
    }

    private KeyRing partnersKeys(String key) throws KeyException {
        KeyRing ring = new KeyRing(partnersState, Clock.systemUTC());
        ring.enterSystemKey("gateway", entry(key));
        return ring;
    }

    private static KeyEntry entry(String key) throws KeyException {
        return KeyEntry.of("30000001", key, KEY, "", "");
    }
}

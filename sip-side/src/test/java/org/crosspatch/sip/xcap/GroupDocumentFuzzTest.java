package org.crosspatch.sip.xcap;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.xml.XmlElement;
import org.crosspatch.testing.Shared;
import org.crosspatch.testing.fuzz.FuzzTarget;

class GroupDocumentFuzzTest extends FuzzTarget {
    @Override
    protected List<byte[]> seeds() throws IOException {
        return utf8(Files.readString(Shared.data("mcptt/samples/group-document.xml")), """
                <group><list-service>
                <list><entry uri='sip:ana@mc.example'><user-priority>3</user-priority><on-network-required/></entry></list>
                <on-network-regrouped temporary-MCPTT-group-ID='sip:t@mc.example'/>
                <on-network-temporary><constituent-MCPTT-group-ID>sip:c@mc.example</constituent-MCPTT-group-ID></on-network-temporary>
                <on-network-hang-timer>P0Y0M0DT0H0M5.5S</on-network-hang-timer>
                <ruleset><rule><conditions><identity><one id='sip:ana@mc.example'/>
                <many domain='mc.example'><except id='sip:ben@mc.example'/></many></identity></conditions>
                <actions><join-handling>true</join-handling></actions></rule></ruleset>
                </list-service></group>""");
    }

    @Override
    protected boolean read(byte[] input) {
        try {
            return !GroupDocumentXml.read(input, GroupId.of("sip:fire@mcx.example"), GroupDocumentTest.CONFIGURED)
                    .members()
                    .isEmpty();
        } catch (MalformedException refused) {
            return false;
        }
    }

    @Override
    protected int stretchedBytes() {
        return XmlElement.MAX_BYTES / 4;
    }
}

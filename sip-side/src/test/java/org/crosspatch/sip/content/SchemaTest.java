package org.crosspatch.sip.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Roster;
import org.crosspatch.sip.Examples;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.testing.Program;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** xmllint validates our bodies against the published schemas. */
class SchemaTest {
    @TempDir
    Path folder;

    @Test
    void ourBodiesAreValid() throws Exception {
        Roster partial = new Roster(Examples.FIRE, 4, false, List.of(Examples.ANA), List.of(Examples.BEN));

        validate("mcpttinfo-rel17", xml(Examples.fullInfo())).successfulOutput();
        validate("mcpttinfo-rel17", xml(McpttInfo.EMPTY)).successfulOutput();
        validate("mcptt-floor-request", xml(Examples.FLOOR_REPORT)).successfulOutput();
        validate("conference", xml(Examples.ROSTER)).successfulOutput();
        validate("conference", xml(partial)).successfulOutput();
        validate("resourcelists", xml(Examples.REFUSED)).successfulOutput();
    }

    /** TS 24.379 makes the tuple's ID a URI, which PIDF's schema forbids. */
    @Test
    void presenceIsValidButForItsTupleId() throws Exception {
        String presence = xml(Examples.PRESENCE);

        assertThat(validate("pidf", presence).errors()).contains("xs:ID");
        validate("pidf", presence.replace("id=\"sip:ana@mc.example\"", "id=\"ana\""))
                .successfulOutput();
    }

    private static String xml(Part part) throws MalformedException {
        return ContentRoundTrip.write(part).bodies().get(0).text();
    }

    private Program validate(String schema, String xml) throws IOException {
        return Program.run(
                "xmllint",
                "--nonet",
                "--noout",
                "--schema",
                Shared.data("mcptt/xsd/" + schema + ".xsd"),
                Files.writeString(folder.resolve("body.xml"), xml));
    }
}

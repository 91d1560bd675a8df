package org.crosspatch.operations.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.state.SavedState;
import org.crosspatch.core.urgency.Urgency;
import org.crosspatch.testing.fuzz.FuzzTarget;

class StateFuzzTest extends FuzzTarget {
    @Override
    protected List<byte[]> seeds() {
        GroupId fire = GroupId.of("sip:fire@lmr.example");
        return utf8(StateFormat.write(new SavedState(
                List.of(new SavedState.Affiliated(fire, new McpttId("sip:ana@mc.example"), List.of("urn:uuid:1", ""))),
                List.of(new SavedState.Regrouped(fire, GroupId.of("sip:t@mc.example"), GroupId.of("tel:1"))),
                List.of(new SavedState.Declared(fire, Urgency.EMERGENCY, List.of(new McpttId("tel:2")))),
                List.of(new SavedState.Alerted(fire, new McpttId("tel:2"))))));
    }

    @Override
    protected boolean read(byte[] input) throws IOException {
        SavedState state;
        try {
            state = StateFormat.read(input);
        } catch (IOException refused) {
            return false;
        }
        assertThat(StateFormat.read(utf8(StateFormat.write(state)).get(0))).isEqualTo(state);
        return true;
    }

    @Override
    protected int stretchedBytes() {
        return 1 << 20;
    }
}

package org.crosspatch.gateway.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.mcptt.McpttSystem;
import org.crosspatch.simulator.mcptt.Party;
import org.crosspatch.simulator.mcptt.Talk;

/** An MCPTT client, or the users of a server's group, and whom it calls in the gateway. */
record UserEnd(Party party, String callee) implements End {
    /** Calls first, if it is in no call. */
    Talk talk(Wav speech, boolean emergency) {
        if (party instanceof HostedGroup server) {
            assertThat(server.isInCall() ? 200 : server.invite(callee).status()).isEqualTo(200);
            return server.talk(McpttSystem.DISPATCHER.uri(), emergency, speech);
        }
        Client client = (Client) party;
        assertThat(client.isInCall() ? 200 : client.call(callee).status()).isEqualTo(200);
        return client.talk(speech);
    }

    @Override
    public void talk(int seconds) {
        talk(End.sound(seconds), false);
    }

    @Override
    public List<Integer> heard() {
        return party.heard().stream()
                .map(over -> over.frames().size() * over.codec().frameMillis())
                .toList();
    }

    @Override
    public boolean isKeyed() {
        return false;
    }

    @Override
    public boolean isHearing() {
        return party.isHearing();
    }
}

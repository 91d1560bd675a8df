package org.crosspatch.trials.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.mcptt.McpttEndpoint;
import org.crosspatch.simulator.mcptt.McpttSystem;
import org.crosspatch.simulator.mcptt.SentOver;
import org.crosspatch.simulator.mcptt.SpeechProfile;

/** An MCPTT client, or the users of a server's group, and whom it calls in the gateway. */
record McpttSide(McpttEndpoint party, String callee) implements CallSide {
    private static final int TRIES = 5;

    /** Calls first, if it is in no call. */
    SentOver talk(Wav speech, boolean emergency) {
        return talk(SpeechProfile.AMR_WB.encode(speech), emergency);
    }

    SentOver talk(List<byte[]> speech, boolean emergency) {
        enterCall();
        return party instanceof HostedGroup server
                ? server.talk(McpttSystem.DISPATCHER.uri(), emergency, speech)
                : ((Client) party).talk(speech);
    }

    @Override
    public void talk(int seconds) {
        talk(CallSide.sound(seconds), false);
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

    /** A gateway on a busy machine refuses callers with 500, and they try again. */
    void enterCall() {
        Supplier<Response> call =
                () -> party instanceof HostedGroup server ? server.invite(callee) : ((Client) party).call(callee);
        for (int tries = 0; !party.isInCall() && tries < TRIES && call.get().status() == 500; tries++) {
            Wait.pass(Duration.ofSeconds(2));
        }
        assertThat(party.isInCall()).as("in a call").isTrue();
    }
}

package org.crosspatch.trials.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.gateway.calls.Realignment;
import org.crosspatch.media.dsp.Level;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.HeardOver;
import org.crosspatch.simulator.mcptt.McpttEndpoint;
import org.crosspatch.simulator.mcptt.SentOver;
import org.crosspatch.simulator.mcptt.SpeechPacket;
import org.crosspatch.simulator.radio.TransmittedOver;
import org.crosspatch.testing.Stoi;

/** Overs each way between the radios of one link and an MCPTT party: short ones, a recording, and emergencies. */
final class Conversation {
    private static final String UP = "-to-mcptt.wav";
    private static final String DOWN = "-to-radio.wav";
    private static final int SHORT_OVERS = 3;
    private static final int WORD_MILLIS = 300;

    /** The network itself takes a frame or two of some words. */
    private static final int LEAST_WORD_MILLIS = 200;

    private static final int BLOCK_MILLIS = 10;
    private static final double WORD_DBFS = -31;
    private static final Wav TWO_WORDS = twoWords();

    private final LinkKind kind;
    private final RadioSide radios;
    private final McpttSide users;
    private int shortestFirstWord = Integer.MAX_VALUE;
    private int shortestLastWord = Integer.MAX_VALUE;
    private int splitOvers;

    private record Heard(Wav speech, boolean emergency) {}

    Conversation(LinkKind kind, RadioSide radios, McpttSide users) {
        this.kind = kind;
        this.radios = radios;
        this.users = users;
    }

    /** Gives its figures. The first key-up sets up the call. */
    String hold(Path clip, Path folder) throws IOException, InterruptedException {
        for (int over = 0; over < SHORT_OVERS; over++) {
            measure(up(TWO_WORDS, false));
            measure(down(TWO_WORDS, false));
        }
        Path up = folder.resolve(kind + UP);
        Path down = folder.resolve(kind + DOWN);
        up(Wav.read(clip), false).speech().write(up);
        down(Wav.read(clip), false).speech().write(down);
        if (kind.carriesEmergency()) {
            declareEmergencies();
        }
        String figures = "least first word %d ms, last %d ms; %d overs split"
                .formatted(shortestFirstWord, shortestLastWord, splitOvers);
        assertThat(shortestFirstWord).as(figures).isGreaterThanOrEqualTo(LEAST_WORD_MILLIS);
        return figures;
    }

    String score(Path clip, Path folder) throws IOException {
        return "to MCPTT " + scoreOf(clip, folder.resolve(kind + UP)) + ", to radio "
                + scoreOf(clip, folder.resolve(kind + DOWN));
    }

    @Override
    public String toString() {
        return kind.toString();
    }

    private void declareEmergencies() throws InterruptedException {
        McpttEndpoint party = users.party();
        assertThat(party.declareEmergency(true).status()).isEqualTo(200);
        assertThat(measure(down(TWO_WORDS, true)).emergency())
                .as("the flag reaches the radios")
                .isTrue();
        assertThat(party.declareEmergency(false).status()).isEqualTo(200);
        int before = party.requests().size();
        measure(up(TWO_WORDS, true));
        Wait.until(
                "the radio's emergency reaches MCPTT",
                CallSide.TIMEOUT,
                () -> party.requests().stream()
                        .skip(before)
                        .anyMatch(request -> request.info().isTrue(InfoField.EMERGENCY)));
    }

    private Heard up(Wav speech, boolean emergency) throws InterruptedException {
        int before = users.heard().size();
        assertThat(radios.talk(speech, emergency)).succeedsWithin(CallSide.TIMEOUT.plus(speech.duration()));
        awaitEnd(users, before);
        List<HeardOver> overs = users.party().heard().stream().skip(before).toList();
        // A client that misses the Floor Taken or hears a stale Floor Idle cuts an over, but plays it all.
        List<SpeechPacket> packets =
                overs.stream().flatMap(over -> over.packets().stream()).toList();
        splitOvers += packets.stream().map(SpeechPacket::ssrc).distinct().count() > 1 ? 1 : 0;
        return new Heard(new HeardOver(null, false, overs.get(0).codec(), packets).speech(), false);
    }

    private Heard down(Wav speech, boolean emergency) throws InterruptedException {
        int before = radios.heard().size();
        assertThat(users.talk(speech, emergency).await()).isEqualTo(SentOver.Outcome.FINISHED);
        awaitEnd(radios, before);
        List<TransmittedOver> overs = radios.far().heard().stream().skip(before).toList();
        splitOvers += overs.size() > 1 ? 1 : 0;
        List<byte[]> frames =
                overs.stream().flatMap(over -> over.frames().stream()).toList();
        return new Heard(
                new Wav(
                        8000,
                        new TransmittedOver(
                                        radios.talkgroup(),
                                        null,
                                        false,
                                        overs.get(0).codec(),
                                        frames)
                                .samples()),
                overs.stream().anyMatch(TransmittedOver::emergency));
    }

    private static void awaitEnd(CallSide listener, int oversBefore) throws InterruptedException {
        Wait.until(
                "an over reaches the " + listener.getClass().getSimpleName(),
                CallSide.TIMEOUT,
                () -> listener.heard().size() > oversBefore);
        listener.awaitQuiet();
        CallSide.pause();
        listener.awaitQuiet();
    }

    private Heard measure(Heard heard) {
        short[] samples = heard.speech().samples();
        int block = heard.speech().sampleRate() * BLOCK_MILLIS / 1000;
        int[] loud = IntStream.range(0, samples.length / block)
                .filter(at -> Level.dbfs(Arrays.copyOfRange(samples, at * block, (at + 1) * block)) > WORD_DBFS)
                .toArray();
        int middle = loud.length == 0 ? 0 : (loud[0] + loud[loud.length - 1]) / 2;
        int first = (int) IntStream.of(loud).filter(at -> at < middle).count();
        if (Math.min(first, loud.length - first) * BLOCK_MILLIS < LEAST_WORD_MILLIS) {
            System.err.println(kind + " had a short word, at " + heard.speech().sampleRate() + " Hz. Loud blocks: "
                    + Arrays.toString(loud));
        }
        shortestFirstWord = Math.min(shortestFirstWord, first * BLOCK_MILLIS);
        shortestLastWord = Math.min(shortestLastWord, (loud.length - first) * BLOCK_MILLIS);
        return heard;
    }

    private static String scoreOf(Path clip, Path heard) throws IOException {
        Path realigned = heard.resolveSibling("realigned.wav");
        Realignment.of(Wav.read(heard), Wav.read(clip)).write(realigned);
        return String.format(
                Locale.ROOT,
                "%.2f (%.2f realigned)",
                Stoi.of(clip, heard).score(),
                Stoi.of(clip, realigned).score());
    }

    /**
     * A word at each end, with quiet noise between them. Without the first, neither half has more than half a word. They are
     * unvoiced, since after a lost frame a decoder takes far longer to regain a steady vowel than any speech holds one.
     */
    private static Wav twoWords() {
        short[] samples = new short[1260 * 8];
        int word = WORD_MILLIS * 8;
        Random random = new Random(1);
        double hiss = 0;
        for (int n = 0; n < samples.length; n++) {
            hiss = 0.7 * hiss + 3500 * random.nextGaussian();
            samples[n] = (short) (n < word || n >= samples.length - word ? hiss : hiss / 16);
        }
        return new Wav(8000, samples);
    }
}

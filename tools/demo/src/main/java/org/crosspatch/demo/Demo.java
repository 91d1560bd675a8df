package org.crosspatch.demo;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.crosspatch.config.ConfigurationException;
import org.crosspatch.gateway.service.WebAccess;
import org.crosspatch.media.capture.PcapWriter;
import org.crosspatch.media.codec.Codecs;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.radio.Loopback;
import org.jspecify.annotations.Nullable;

/** One run of the demo. Each {@link IOException} has a message fit for the user, and a step that fails is one. */
public final class Demo implements AutoCloseable {
    private static final String ACCOUNT = "demo";

    private static final int TRIES_FOR_RECORDING = 3;

    private final OutputFolder out;
    private final Wav builtIn;
    private final Wav speech;
    private final StepPrinter printer;
    private final LogToFile log;
    private final DemoSite site;

    /** Checks the recording and the folder, and starts the far ends. Without a recording, it uses its own. */
    public Demo(@Nullable Path recording, Path folder, boolean secure, PrintWriter terminal) throws IOException {
        this.out = new OutputFolder(folder);
        Wav given = null;
        if (recording != null) {
            given = SpeechClip.read(recording);
            out.refuseToOverwrite(recording);
        }
        out.prepare();
        this.builtIn = SpeechClip.builtIn(out.builtInSpeech());
        this.speech = Objects.requireNonNullElse(given, builtIn);
        this.printer = new StepPrinter(terminal);
        printer.line(
                "Crosspatch demo: the real gateway between a simulated MCPTT system and a simulated P25 base station.");
        Codecs.warmUp();
        this.log = new LogToFile(out.log());
        this.site = new DemoSite(secure);
    }

    /** Starts the gateway, plays each scenario once, and saves what was heard and sent. */
    public void play() throws IOException, ConfigurationException {
        try (PcapWriter capture = PcapWriter.create(out.capture())) {
            printer.heading("Setting up");
            site.startGateway(out.configuration(), capture);
            printer.step("The gateway listens for SIP on " + Loopback.spell(site.sipAddress())
                    + ", and is linked to the base station.");
            if (site.isSecure()) {
                printer.step(
                        "SIP goes over TLS. Speech and floor control are encrypted, under keys made for this run.");
            }
            radioCheck();
            TwoWayCall.Heard heard = new TwoWayCall(site, printer).play(speech, TRIES_FOR_RECORDING);
            heard.onMcptt().write(out.heardOnMcptt());
            heard.onRadio().write(out.heardOnRadio());
            new MergeAndSplit(site, printer).play(builtIn);
        } catch (IllegalStateException e) {
            throw failed(e);
        }
        printer.heading("Every step worked. To listen and to look:");
        list(out.heardOnMcptt(), "what MCPTT users heard of the radio");
        list(out.heardOnRadio(), "what the radios heard of the MCPTT user");
        list(out.capture(), "every packet of the gateway, for Wireshark");
        list(out.configuration(), "the gateway's configuration");
        list(out.log(), "the gateway's log");
    }

    /** Serves the web pages on loopback, with calls to watch, until the thread is interrupted. */
    public void repeat() throws IOException {
        try (WebAccess.Pages web = new WebAccess(out.state()).serve(site.gateway(), ACCOUNT, printer::line)) {
            printer.heading("The gateway stays up, and the calls go on. Watch them in a browser on this machine:");
            printer.line("  Address   " + web.url());
            printer.line("  Name      " + ACCOUNT);
            printer.line("  Password  " + web.password() + "  (made for this run)");
            printer.line("The browser will warn of the self-signed certificate. Press Ctrl-C here to stop.");
            new BackgroundTraffic(site, speech, builtIn).run();
        }
        printer.heading("Stopping: the gateway releases its calls and unkeys the transmitter.");
    }

    @Override
    public void close() {
        site.close();
        log.close();
    }

    /** A program's first call loads its code. The delay from that would be won back in pauses, and so alter the clip. */
    private void radioCheck() {
        Wav firstWord = new Wav(builtIn.sampleRate(), Arrays.copyOf(builtIn.samples(), builtIn.sampleRate() / 3));
        new TwoWayCall(site, new StepPrinter(new PrintWriter(Writer.nullWriter()))).play(firstWord);
        printer.step("A one-word radio check has warmed up both ends.");
    }

    private void list(Path file, String what) {
        int width = out.heardOnMcptt().toString().length();
        printer.line("  " + file + " ".repeat(width - file.toString().length()) + "  " + what);
    }

    private IOException failed(IllegalStateException step) {
        return new IOException("The demo failed. " + step.getMessage() + " See " + out.log() + ".", step);
    }
}

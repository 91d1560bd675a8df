package org.crosspatch.gateway.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.crosspatch.core.settings.BadValueException;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.FileCoder;
import org.crosspatch.storage.OneLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "codec",
        description = "Turns a WAV file into speech frames, one a line in hexadecimal, or back.",
        customSynopsis = {
            "crosspatch codec encode CODEC IN.wav OUT.hex",
            "       crosspatch codec decode CODEC IN.hex OUT.wav"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CodecCommand implements Callable<Integer> {
    private enum Direction {
        ENCODE,
        DECODE
    }

    private enum Vocoder {
        IMBE,
        TETRA,
        AMR_WB
    }

    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "DIRECTION", description = "encode or decode.")
    private String direction;

    @Parameters(index = "1", paramLabel = "CODEC", description = "imbe, tetra or amr-wb.")
    private String vocoder;

    @Parameters(index = "2", paramLabel = "IN", description = "The file to read.")
    private Path in;

    @Parameters(index = "3", paramLabel = "OUT", description = "The file to write.")
    private Path out;

    @Override
    public Integer call() throws IOException {
        boolean encode = choose(Direction.class, direction) == Direction.ENCODE;
        Codec codec = Codec.valueOf(choose(Vocoder.class, vocoder).name());
        // Standard output stays free, as it may be the file that is written.
        PrintWriter err = spec.commandLine().getErr();
        Progress progress = new Progress(err, System::nanoTime);
        FileCoder.Summary done =
                encode ? FileCoder.encode(codec, in, out, progress) : FileCoder.decode(codec, in, out, progress);
        err.printf(
                Locale.ROOT,
                "Wrote %s: %s%s, %.2f s.%n",
                OneLine.of(out.toString()),
                Counts.count(done.frames(), "frame"),
                done.lost() == 0 ? "" : " (" + done.lost() + " lost)",
                done.duration().toMillis() / 1000.0);
        return ExitCode.OK;
    }

    private <E extends Enum<E>> E choose(Class<E> choices, String word) {
        try {
            return ValueTypes.choice(choices).parse(word);
        } catch (BadValueException e) {
            throw new ParameterException(spec.commandLine(), e.problem() + " " + e.remedy(), e);
        }
    }
}

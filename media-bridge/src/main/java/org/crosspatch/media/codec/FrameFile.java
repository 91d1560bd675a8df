package org.crosspatch.media.codec;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.amrwb.FrameType;
import org.crosspatch.media.wav.AudioFileException;
import org.crosspatch.media.wav.AudioFiles;
import org.crosspatch.storage.SavedText;

/**
 * A text file of one codec's frames: one a line, in hexadecimal, or the word {@code lost}. In memory a lost frame is an
 * empty array. Reading forgives letter case, spaces between bytes, blank lines, {@code #} comments, UTF-16 and any line ending.
 */
public final class FrameFile {
    public static final Duration MAX_DURATION = Duration.ofHours(1);

    private static final int MAX_MEGABYTES = 32;
    private static final String LOST = "lost";
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    /** Besides spacing, a byte-order mark, the quotes of a spreadsheet and the end-of-file mark of DOS. */
    private static final Pattern IGNORED = Pattern.compile("[\\h\\uFEFF\\u200B\\x1A\",;:]|\\b0[xX]|#.*");

    private FrameFile() {}

    public static List<byte[]> read(Path file, Codec codec) throws AudioFileException {
        return parse(file, AudioFiles.read(file, MAX_MEGABYTES), codec);
    }

    static List<byte[]> parse(Path file, byte[] content, Codec codec) throws AudioFileException {
        String text = new String(content, SavedText.charsetOf(content));
        if (text.startsWith("RIFF")) {
            throw new AudioFileException(
                    file, "is a WAV file, not a list of frames. Encode it first, or give the .hex file.");
        }
        List<byte[]> frames = new ArrayList<>();
        Iterator<String> lines = text.lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            String line = IGNORED.matcher(lines.next()).replaceAll("");
            if (!line.isEmpty()) {
                frames.add(line.equalsIgnoreCase(LOST) ? new byte[0] : frame(file, number, line, codec));
                requireWithinLimit(file, Duration.ofMillis((long) frames.size() * codec.frameMillis()));
            }
        }
        if (frames.isEmpty()) {
            throw new AudioFileException(file, "holds no frames. Give a file with one frame a line, in hexadecimal.");
        }
        return frames;
    }

    public static void write(Path file, List<byte[]> frames) throws AudioFileException {
        StringBuilder text = new StringBuilder();
        for (byte[] frame : frames) {
            text.append(frame.length == 0 ? LOST : HEX.formatHex(frame)).append('\n');
        }
        AudioFiles.write(file, text.toString().getBytes(StandardCharsets.US_ASCII));
    }

    static void requireWithinLimit(Path file, Duration duration) throws AudioFileException {
        if (duration.compareTo(MAX_DURATION) > 0) {
            throw new AudioFileException(file, "holds more than an hour of sound. Split it into shorter parts.");
        }
    }

    private static byte[] frame(Path file, int number, String digits, Codec codec) throws AudioFileException {
        OptionalInt stray =
                digits.codePoints().filter(c -> !HexFormat.isHexDigit(c)).findFirst();
        if (stray.isPresent()) {
            throw new AudioFileException(
                    file,
                    "line %d: %s is not a hexadecimal digit. Each line must be one frame, or the word 'lost'; start a comment with '#'."
                            .formatted(number, shown(stray.getAsInt())));
        }
        int bytes = codec.maxFrameBytes();
        if (codec == Codec.AMR_WB && digits.length() >= 2) {
            int type = FrameType.of((byte) HexFormat.fromHexDigits(digits, 0, 2));
            if (!FrameType.isValid(type)) {
                throw new AudioFileException(
                        file,
                        "line %d: AMR-WB has no frame type %d. Check that you named the right codec."
                                .formatted(number, type));
            }
            bytes = FrameType.storageBytes(type);
        }
        if (digits.length() != 2 * bytes) {
            throw new AudioFileException(
                    file,
                    "line %d: has %d digits, but this %s frame needs %d. Check that you named the right codec, and that the line is whole."
                            .formatted(number, digits.length(), codec.name().replace('_', '-'), 2 * bytes));
        }
        return HEX.parseHex(digits);
    }

    private static String shown(int character) {
        return character > ' ' && character <= '~'
                ? "'" + (char) character + "'"
                : "character U+%04X".formatted(character);
    }
}

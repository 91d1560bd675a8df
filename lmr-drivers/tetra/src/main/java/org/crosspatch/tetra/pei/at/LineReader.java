package org.crosspatch.tetra.pei.at;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.tetra.ShortData;
import org.crosspatch.tetra.Tetra;
import org.crosspatch.tetra.pei.at.RadioLine.Grant;
import org.jspecify.annotations.Nullable;

/** Cuts the radio's bytes into lines, and reads them. */
public final class LineReader {
    /** Twice the longest message, of 2047 bits, in hexadecimal. */
    static final int MAX_LINE = 1024;

    private static final Pattern NAMED = Pattern.compile("\\+([A-Z][A-Z ]*+):(.*)");
    /** The second and later rows of a list come without its name. */
    private static final Pattern LIST_ROW = Pattern.compile("\\d++ *+,.*");

    /** In the order of their numbers. */
    private static final List<Grant.To> GRANTEES =
            List.of(Grant.To.US, Grant.To.NOBODY, Grant.To.QUEUE, Grant.To.ANOTHER);

    private static final int INDIVIDUAL_CALL = 0;
    private static final int SDS_TYPE_4 = 12;
    private static final int STATUS = 13;
    private static final int SENT = 4;
    private static final int NOT_SENT = 5;

    private final Consumer<RadioLine> receiver;
    private final StringBuilder line = new StringBuilder();
    /** Of a +CTSDSR whose data is on the next line. */
    private @Nullable ResultFields messageHeader;

    public LineReader(Consumer<RadioLine> receiver) {
        this.receiver = receiver;
    }

    public void accept(byte[] bytes) {
        for (byte octet : bytes) {
            if (octet == '\r' || octet == '\n') {
                endLine();
            } else if (octet >= ' ' && line.length() <= MAX_LINE) {
                // Only ASCII is kept, so the noise of a port being switched on does not spoil the line after it.
                line.append((char) octet);
            }
        }
    }

    /** Forgets an unfinished line. */
    public void reset() {
        line.setLength(0);
        messageHeader = null;
    }

    private void endLine() {
        boolean tooLong = line.length() > MAX_LINE;
        String text = line.toString().strip().toUpperCase(Locale.ROOT);
        line.setLength(0);
        if (text.isEmpty()) {
            return;
        }
        ResultFields header = messageHeader;
        messageHeader = null;
        if (tooLong) {
            receiver.accept(new RadioLine.Garbled());
        } else if (header != null && text.chars().allMatch(HexFormat::isHexDigit)) {
            receiver.accept(message(header, text).orElseGet(RadioLine.Garbled::new));
        } else if (text.startsWith("+CTSDSR:")) {
            messageHeader = ResultFields.of(text.substring(text.indexOf(':') + 1));
        } else {
            receiver.accept(read(text));
        }
    }

    private static RadioLine read(String text) {
        Matcher named = NAMED.matcher(text);
        if (named.matches()) {
            return read(named.group(1), ResultFields.of(named.group(2))).orElseGet(RadioLine.Garbled::new);
        }
        if (text.startsWith("AT")) {
            return new RadioLine.Echo();
        }
        return switch (text) {
            case "OK" -> new RadioLine.Ok();
            case "ERROR" -> CmeError.PLAIN;
            default -> LIST_ROW.matcher(text).matches() ? new RadioLine.Other() : new RadioLine.Garbled();
        };
    }

    private static Optional<RadioLine> read(String name, ResultFields fields) {
        Optional<Integer> first = fields.number(0);
        return switch (name) {
            case "CME ERROR" -> Optional.of(first.map(CmeError::new).orElse(CmeError.PLAIN));
            case "CTICN" -> first.map(call -> incoming(call, fields));
            case "CTOCP" -> first.map(RadioLine.Progress::new);
            case "CTCC" -> first.map(RadioLine.Connected::new);
            case "CTXG" -> first.flatMap(call -> grantee(fields).map(to -> grant(call, to, fields, false)));
            case "CTXI" -> first.map(call -> grant(call, grantee(fields).orElse(Grant.To.NOBODY), fields, true));
            case "CDTXC" -> first.map(RadioLine.Ceased::new);
            case "CTXW" -> first.map(RadioLine.Paused::new);
            case "CTCR" ->
                first.map(call -> new RadioLine.Released(call, fields.number(1).orElse(0)));
            case "CREG" -> first.map(RadioLine.Registration::new);
            case "CTGS" -> Optional.of(selected(fields));
            case "CNUMF" ->
                fields.is(0, 0) || fields.is(0, 6)
                        ? fields.radio(1).map(RadioLine.OwnIdentity::new)
                        : Optional.of(new RadioLine.Other());
            case "CMGS" ->
                Optional.of(
                        fields.is(1, SENT) || fields.is(1, NOT_SENT)
                                ? new RadioLine.Sent(fields.is(1, SENT))
                                : new RadioLine.Other());
            default -> Optional.of(new RadioLine.Other());
        };
    }

    /** Call, status, service, type, caller, hook, simplex, encryption, kind of call, codec, type, called, priority. */
    private static RadioLine incoming(int call, ResultFields fields) {
        return new RadioLine.Incoming(
                call,
                fields.radio(4).orElse(null),
                fields.is(8, INDIVIDUAL_CALL),
                fields.group(11).orElse(null),
                fields.is(12, Tetra.EMERGENCY_PRIORITY));
    }

    /** Call, grant, permission to ask, encryption, type, talker. */
    private static RadioLine grant(int call, Grant.To to, ResultFields fields, boolean interrupts) {
        return new Grant(call, to, fields.radio(5).orElse(null), interrupts);
    }

    private static Optional<Grant.To> grantee(ResultFields fields) {
        return fields.number(1).filter(grant -> grant < GRANTEES.size()).map(GRANTEES::get);
    }

    /** The first field is 0 for no group, 1 for the selected one, and higher for one that is only scanned. */
    private static RadioLine selected(ResultFields fields) {
        return switch (fields.number(0).orElse(1)) {
            case 0 -> new RadioLine.Selected(null);
            case 1 -> new RadioLine.Selected(fields.group(1).orElse(null));
            default -> new RadioLine.Other();
        };
    }

    /** Service, [sender, type,] addressee, type, bits, [encryption]. */
    private static Optional<RadioLine> message(ResultFields header, String hex) {
        boolean namesSender = header.values().size() >= 6;
        RadioId from = namesSender ? header.radio(1).orElse(null) : null;
        if (!header.is(0, STATUS) && !header.is(0, SDS_TYPE_4)) {
            // Types 1 to 3 are bare numbers, and one of them is as long as a status.
            return Optional.of(new RadioLine.Other());
        }
        return header.number(namesSender ? 5 : 3)
                .flatMap(bits -> ShortData.read(bits, hex))
                .map(data -> new RadioLine.Message(from, data));
    }
}

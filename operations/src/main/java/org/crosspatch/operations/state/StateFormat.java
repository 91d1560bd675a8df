package org.crosspatch.operations.state;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.monitor.EmergencyReport;
import org.crosspatch.core.state.SavedState;
import org.crosspatch.core.urgency.Urgency;
import org.crosspatch.storage.SavedText;

/**
 * The state file: a line with the format's version, one line a record with spaces between its fields, and a last line that
 * shows the file to be whole. IDs hold no spaces; clients and recipients are percent-encoded and in angle brackets, as one may be empty.
 */
final class StateFormat {
    private static final String HEADER = "crosspatch-state 1";
    private static final String END = "end";
    private static final String AFFILIATED = "affiliated";
    private static final String REGROUPED = "regrouped";
    private static final String EMERGENCY = "emergency";
    private static final String IMMINENT_PERIL = "imminent-peril";
    private static final String ALERT = "alert";

    private static final String UNTOLD = "untold";
    private static final int MAX_FIELDS = 100_000;

    private StateFormat() {}

    static String write(SavedState state) {
        StringBuilder text = new StringBuilder(HEADER).append('\n');
        for (SavedState.Affiliated entry : state.affiliations()) {
            text.append(AFFILIATED + " " + entry.group() + " " + entry.user());
            entry.clients().forEach(client -> text.append(" " + quoted(client)));
            text.append('\n');
        }
        for (SavedState.Regrouped entry : state.regroups()) {
            text.append(REGROUPED + " " + entry.group() + " " + entry.temporaryGroup());
            text.append(entry.preconfiguredGroup() == null ? "" : " " + entry.preconfiguredGroup())
                    .append('\n');
        }
        for (SavedState.Declared entry : state.urgencies()) {
            text.append((entry.level() == Urgency.EMERGENCY ? EMERGENCY : IMMINENT_PERIL) + " " + entry.group());
            entry.users().forEach(user -> text.append(" " + user));
            text.append('\n');
        }
        state.alerts().forEach(entry -> text.append(ALERT + " " + entry.group() + " " + entry.user() + "\n"));
        for (SavedState.Untold entry : state.untold()) {
            text.append(UNTOLD + " " + entry.group() + " " + entry.kind().name() + " " + entry.user() + " "
                    + quoted(entry.recipient()) + "\n");
        }
        return text.append(END).append('\n').toString();
    }

    /** @throws IOException if the text is damaged or of another version */
    static SavedState read(byte[] content) throws IOException {
        String text = SavedText.decode(content).strip();
        Iterator<String> lines = text.lines().iterator();
        if (!lines.hasNext() || !lines.next().equals(HEADER)) {
            throw new IOException("it is damaged, or from another version of Crosspatch");
        }
        if (!text.endsWith("\n" + END)) {
            throw new IOException("its end is missing");
        }
        List<SavedState.Affiliated> affiliations = new ArrayList<>();
        List<SavedState.Regrouped> regroups = new ArrayList<>();
        List<SavedState.Declared> urgencies = new ArrayList<>();
        List<SavedState.Alerted> alerts = new ArrayList<>();
        List<SavedState.Untold> untold = new ArrayList<>();
        String line = lines.next();
        for (int number = 2; lines.hasNext(); number++, line = lines.next()) {
            List<String> fields = List.of(line.split(" ", MAX_FIELDS));
            try {
                switch (fields.get(0)) {
                    case AFFILIATED -> affiliations.add(affiliated(fields));
                    case REGROUPED -> regroups.add(regrouped(fields));
                    case EMERGENCY -> urgencies.add(declared(Urgency.EMERGENCY, fields));
                    case IMMINENT_PERIL -> urgencies.add(declared(Urgency.IMMINENT_PERIL, fields));
                    case ALERT ->
                        alerts.add(new SavedState.Alerted(GroupId.of(fields.get(1)), new McpttId(fields.get(2))));
                    case UNTOLD -> untold.add(untold(fields));
                    default -> throw new IllegalArgumentException("Unknown record");
                }
            } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
                throw new IOException("line " + number + " is damaged", e);
            }
        }
        return new SavedState(affiliations, regroups, urgencies, alerts, untold);
    }

    private static SavedState.Affiliated affiliated(List<String> fields) {
        List<String> clients =
                fields.stream().skip(3).map(StateFormat::unquoted).toList();
        return new SavedState.Affiliated(GroupId.of(fields.get(1)), new McpttId(fields.get(2)), clients);
    }

    private static SavedState.Untold untold(List<String> fields) {
        return new SavedState.Untold(
                GroupId.of(fields.get(1)),
                EmergencyReport.Kind.valueOf(fields.get(2)),
                new McpttId(fields.get(3)),
                unquoted(fields.get(4)));
    }

    private static String quoted(String text) {
        return "<" + URLEncoder.encode(text, StandardCharsets.UTF_8) + ">";
    }

    private static String unquoted(String field) {
        return URLDecoder.decode(field.substring(1, field.lastIndexOf('>')), StandardCharsets.UTF_8);
    }

    private static SavedState.Declared declared(Urgency level, List<String> fields) {
        return new SavedState.Declared(
                GroupId.of(fields.get(1)),
                level,
                fields.stream().skip(2).map(McpttId::new).toList());
    }

    private static SavedState.Regrouped regrouped(List<String> fields) {
        return new SavedState.Regrouped(
                GroupId.of(fields.get(1)),
                GroupId.of(fields.get(2)),
                fields.size() > 3 ? GroupId.of(fields.get(3)) : null);
    }
}

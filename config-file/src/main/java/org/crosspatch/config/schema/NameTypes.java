package org.crosspatch.config.schema;

import java.util.Locale;
import java.util.regex.Pattern;
import org.crosspatch.core.address.Fleet;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.settings.BadValueException;
import org.crosspatch.core.settings.ValueType;
import org.crosspatch.core.settings.ValueType.Kind;
import org.crosspatch.core.settings.ValueTypes;

/** The kinds of name that the gateway's own keys have. Those that reach a SIP header admit nothing that could end it. */
final class NameTypes {
    static final ValueType<String> NAME =
            matching("[^\\p{Cc}\\p{Zl}\\p{Zp}]{1,64}", "a name", "Write 1 to 64 characters on one line.");
    static final ValueType<String> JOB = matching(
            "[\\w .-]{1,64}", "a participant type", "Write up to 64 plain letters, digits, spaces and hyphens.");
    static final ValueType<String> DOMAIN = lowerCase(matching(
            "(?i)[a-z0-9]([a-z0-9.-]{0,198}[a-z0-9])?",
            "a domain",
            "Write only what follows the @ in an MCPTT ID, like mc.example."));
    static final ValueType<String> RESOURCE_PRIORITY = lowerCase(matching(
            "[\\w-]{1,32}\\.[\\w-]{1,32}", "a resource priority", "Write a namespace and a level, like mcpttp.15."));
    static final ValueType<String> WORD =
            matching("[\\w.+-]{1,64}", "a single word", "Write up to 64 letters, digits, dots and hyphens.");
    static final ValueType<McpttId> MCPTT_ID = new ValueType<>(Kind.TEXT, NameTypes::mcpttId);
    static final ValueType<GroupId> GROUP_ID = new ValueType<>(Kind.TEXT, text -> new GroupId(mcpttId(text)));
    static final ValueType<RadioId> RADIO_ID = new ValueType<>(
            Kind.NUMBER, text -> new RadioId(ValueTypes.integer(1, RadioId.MAX).parse(text)));
    static final ValueType<Fleet> FLEET = new ValueType<>(Kind.TEXT, NameTypes::fleet);
    static final ValueType<String> TOKEN = new ValueType<>(Kind.SECRET, NameTypes::token);

    static final ValueType<String> LOGIN_USER = matching(
            "[^\\p{Cc}\\p{Z}]{1,256}",
            "a user name",
            "Write it as the system's administrator gave it, with no spaces.");
    static final ValueType<String> PASSWORD = new ValueType<>(Kind.SECRET, NameTypes::password);

    private static final Pattern BEARER_TOKEN = Pattern.compile("[!-~]{1,8192}");

    private NameTypes() {}

    private static ValueType<String> matching(String form, String what, String remedy) {
        Pattern pattern = Pattern.compile(form);
        return new ValueType<>(Kind.TEXT, text -> {
            if (!pattern.matcher(text).matches()) {
                throw new BadValueException("'" + text + "' is not " + what + ".", remedy);
            }
            return text;
        });
    }

    private static ValueType<String> lowerCase(ValueType<String> type) {
        return new ValueType<>(type.kind(), text -> type.parse(text).toLowerCase(Locale.ROOT));
    }

    private static McpttId mcpttId(String text) throws BadValueException {
        return McpttId.parse(text)
                .orElseThrow(() -> new BadValueException(
                        "'" + text + "' is not an MCPTT ID.", "Write it like sip:name@mc.example, with no spaces."));
    }

    private static Fleet fleet(String text) throws BadValueException {
        return Fleet.parse(text)
                .orElseThrow(() -> new BadValueException(
                        "'" + text + "' is not the name of a fleet.",
                        "Write up to " + Fleet.MAX_LENGTH
                                + " plain letters, digits and hyphens, starting with a letter, like utility."));
    }

    private static String token(String text) throws BadValueException {
        if (!BEARER_TOKEN.matcher(text).matches()) {
            throw new BadValueException(
                    "The token is empty, longer than 8192 characters, or has a space or an accent in it.",
                    "Give the token alone, on one line, without the word Bearer.");
        }
        return text;
    }

    private static String password(String text) throws BadValueException {
        if (!text.matches("\\P{Cc}{1,256}")) {
            throw new BadValueException(
                    "The password is empty, longer than 256 characters, or on several lines.",
                    "Give the password alone, on one line.");
        }
        return text;
    }
}

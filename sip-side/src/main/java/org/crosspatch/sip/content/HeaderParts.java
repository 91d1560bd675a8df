package org.crosspatch.sip.content;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.sip.stack.message.Header;
import org.crosspatch.sip.stack.message.HeaderValue;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.message.SipUri;

/** The parts that are headers. A value that cannot be understood is left out, and never refuses a message. */
final class HeaderParts {
    private static final List<String> PASSED = List.of("Answer-Mode", "Priv-Answer-Mode", "Referred-By");
    private static final Pattern WARNING = Pattern.compile("\\d{3} +(?:[^\" ]+ +)?(\" *\\d{3}\\b.*\")");
    private static final Pattern LEADING_NUMBER = Pattern.compile("\\d{1,9}");
    private static final int CODE_LENGTH = 3;

    private HeaderParts() {}

    static List<Part> read(SipMessage message) {
        List<Part> parts = new ArrayList<>();
        List<HeaderValue> accepted = message.values("Accept-Contact");
        if (accepted.stream().anyMatch(FeatureTags::hasMcptt)) {
            parts.add(Part.Flag.ACCEPTS_MCPTT_TAG);
        }
        if (accepted.stream().anyMatch(FeatureTags::hasService)) {
            parts.add(Part.Flag.ACCEPTS_MCPTT_SERVICE);
        }
        if (message.lists("P-Answer-State", "Unconfirmed")) {
            parts.add(Part.Flag.UNCONFIRMED);
        }
        message.value("Contact")
                .filter(contact -> SipUri.parse(contact.uri()).isPresent())
                .ifPresent(contact -> parts.add(new Part.PeerContact(contact.uri(), contact.has("isfocus"))));
        message.values("Resource-Priority").stream()
                .map(priority -> priority.value().toLowerCase(Locale.ROOT))
                .filter(Header::isToken)
                .forEach(priority -> parts.add(new Part.ResourcePriority(priority)));
        message.header("Retry-After")
                .map(LEADING_NUMBER::matcher)
                .filter(Matcher::lookingAt)
                .ifPresent(
                        seconds -> parts.add(new Part.RetryAfter(Duration.ofSeconds(Long.parseLong(seconds.group())))));
        seconds(message, "Expires").ifPresent(seconds -> parts.add(new Part.Expires(seconds)));
        seconds(message, "Min-Expires").ifPresent(seconds -> parts.add(new Part.MinExpires(seconds)));
        message.header("SIP-ETag").filter(Header::isToken).ifPresent(tag -> parts.add(new Part.EntityTag(tag)));
        for (String name : PASSED) {
            message.value(name)
                    .filter(value -> isFitToPass(name, value))
                    .ifPresent(value -> parts.add(new Part.PassedHeader(name, value.text())));
        }
        message.values("Warning").forEach(value -> warning(value).ifPresent(parts::add));
        return parts;
    }

    /** @param agent the host name that signs a Warning */
    static Optional<Header> write(Part part, String agent) {
        if (part == Part.Flag.UNCONFIRMED) {
            return header("P-Answer-State", "Unconfirmed");
        } else if (part instanceof Part.Redirect redirect) {
            return header("Contact", "<" + redirect.target() + ">");
        } else if (part instanceof Part.ResourcePriority priority) {
            return header("Resource-Priority", priority.value());
        } else if (part instanceof Part.RetryAfter retry) {
            return header("Retry-After", retry.delay().toSeconds());
        } else if (part instanceof Part.Expires expires) {
            return header("Expires", expires.seconds());
        } else if (part instanceof Part.EntityTag tag) {
            return header("SIP-If-Match", tag.value());
        } else if (part instanceof Part.MinExpires least) {
            return header("Min-Expires", least.seconds());
        } else if (part instanceof Part.PassedHeader passed
                && PASSED.stream().anyMatch(passed.name()::equalsIgnoreCase)) {
            return header(passed.name(), passed.value());
        } else if (part instanceof Warning warning) {
            return header("Warning", "399 " + agent + " " + Header.quoted(warning.code() + " " + warning.text()));
        }
        return Optional.empty();
    }

    private static Optional<Header> header(String name, Object value) {
        return Optional.of(new Header(name, value.toString()));
    }

    private static Optional<Long> seconds(SipMessage message, String name) {
        return message.number(name).map(seconds -> Math.min(seconds, Part.Expires.FOREVER));
    }

    private static boolean isFitToPass(String name, HeaderValue value) {
        return name.equals("Referred-By") ? McpttId.parse(value.uri()).isPresent() : Header.isToken(value.value());
    }

    private static Optional<Warning> warning(HeaderValue value) {
        return Optional.of(WARNING.matcher(value.text()))
                .filter(Matcher::matches)
                .map(warning -> HeaderValue.unquote(warning.group(1)).strip())
                .map(text -> new Warning(
                        Integer.parseInt(text.substring(0, CODE_LENGTH)),
                        text.substring(CODE_LENGTH).strip()));
    }
}

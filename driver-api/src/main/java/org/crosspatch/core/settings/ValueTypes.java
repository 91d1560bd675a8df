package org.crosspatch.core.settings;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The kinds of value that settings have. */
public final class ValueTypes {
    private static final int MAX_TEXT = 1000;
    private static final Pattern DURATION = Pattern.compile("(?i)(\\d{1,9}(?:\\.\\d{1,3})?) *(ms|s|m|min|h|d)");
    private static final Pattern INTEGER = Pattern.compile("(?i)0x([0-9a-f]{1,15})|[+-]?\\d{1,18}");
    private static final Pattern DECIMAL = Pattern.compile("[+-]?\\d{1,9}(\\.\\d{1,9})?");

    private ValueTypes() {}

    public static ValueType<String> text() {
        return text(ValueType.Kind.TEXT);
    }

    /** Text of a special kind: a secret, a serial port's path or a sound card's name. */
    public static ValueType<String> text(ValueType.Kind kind) {
        return new ValueType<>(kind, text -> {
            if (text.isEmpty() || text.length() > MAX_TEXT || text.chars().anyMatch(Character::isISOControl)) {
                throw new BadValueException(
                        "The text is empty, too long or not on one line.",
                        "Write 1 to " + MAX_TEXT + " characters on one line.");
            }
            return text;
        });
    }

    /** A whole number, in decimal or, after {@code 0x}, in hexadecimal. */
    public static ValueType<Integer> integer(int min, int max) {
        String remedy = "Write a whole number from " + min + " to " + max + " (hexadecimal starts with 0x).";
        return new ValueType<>(ValueType.Kind.NUMBER, text -> {
            Matcher number = INTEGER.matcher(text);
            if (!number.matches()) {
                throw new BadValueException("'" + text + "' is not a whole number.", remedy);
            }
            long value = number.group(1) != null ? Long.parseLong(number.group(1), 16) : Long.parseLong(text);
            if (value < min || value > max) {
                throw new BadValueException(text + " is out of range.", remedy);
            }
            return (int) value;
        });
    }

    public static ValueType<Double> decimal(double min, double max) {
        return new ValueType<>(ValueType.Kind.NUMBER, text -> {
            double value = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
            if (value >= min && value <= max) {
                return value;
            }
            throw new BadValueException(
                    "'" + text + "' is not a number in range.",
                    "Write a number from " + min + " to " + max + ", with a point for decimals and no unit.");
        });
    }

    public static ValueType<Boolean> flag() {
        return new ValueType<>(ValueType.Kind.FLAG, text -> switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw new BadValueException("'" + text + "' is neither true nor false.", "Write true or false.");
        });
    }

    /** A time with its unit, such as {@code 250ms}, {@code 1.5s} or {@code 3m}; zero needs none. */
    public static ValueType<Duration> duration(Duration min, Duration max) {
        return new ValueType<>(ValueType.Kind.DURATION, text -> {
            String remedy =
                    "Write a time from " + spell(min) + " to " + spell(max) + ", with its unit: ms, s, m, h or d.";
            Matcher time = DURATION.matcher(text.equals("0") ? "0s" : text);
            if (!time.matches()) {
                throw new BadValueException("'" + text + "' is not a time.", remedy);
            }
            Duration value =
                    Duration.ofMillis(Math.round(Double.parseDouble(time.group(1)) * unitMillis(time.group(2))));
            if (value.compareTo(min) < 0 || value.compareTo(max) > 0) {
                throw new BadValueException(text + " is out of range.", remedy);
            }
            return value;
        });
    }

    /** One constant of an enum, written in lower case with hyphens. */
    public static <E extends Enum<E>> ValueType<E> choice(Class<E> type) {
        List<E> constants = List.copyOf(EnumSet.allOf(type));
        List<String> words = constants.stream().map(ValueTypes::spell).toList();
        return new ValueType<>(ValueType.Kind.CHOICE, words, text -> {
            int index = words.indexOf(text.toLowerCase(Locale.ROOT).replace('_', '-'));
            if (index < 0) {
                throw new BadValueException(
                        "'" + text + "' is not one of the choices.", "Write one of: " + String.join(", ", words) + ".");
            }
            return constants.get(index);
        });
    }

    /** An IP address in digits; names are refused, so that no link waits for DNS. */
    public static ValueType<InetAddress> ipAddress() {
        return new ValueType<>(
                ValueType.Kind.ADDRESS,
                text -> IpLiteral.parse(text)
                        .orElseThrow(() -> new BadValueException(
                                "'" + text + "' is not an IP address.", "Write it in digits, like 192.0.2.10.")));
    }

    /** An IP address and a port. */
    public static ValueType<InetSocketAddress> socketAddress() {
        return new ValueType<>(ValueType.Kind.ADDRESS, text -> {
            int colon = text.lastIndexOf(':');
            if (colon < 0 || (text.indexOf(':') != colon && !text.startsWith("["))) {
                throw new BadValueException(
                        "'" + text + "' is not an address with a port.",
                        "Write it like 192.0.2.10:7000 or [2001:db8::1]:7000.");
            }
            return new InetSocketAddress(
                    ipAddress().parse(text.substring(0, colon)),
                    integer(1, 65_535).parse(text.substring(colon + 1)));
        });
    }

    /** A constant as a configuration file spells it. */
    public static String spell(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A time as a configuration file spells it. */
    public static String spell(Duration time) {
        long millis = time.toMillis();
        for (String unit : List.of("d", "h", "m", "s")) {
            if (millis != 0 && millis % unitMillis(unit) == 0) {
                return millis / unitMillis(unit) + unit;
            }
        }
        return millis + "ms";
    }

    private static long unitMillis(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "ms" -> 1;
            case "s" -> 1_000;
            case "h" -> 3_600_000;
            case "d" -> 86_400_000;
            default -> 60_000;
        };
    }
}

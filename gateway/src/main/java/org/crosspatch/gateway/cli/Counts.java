package org.crosspatch.gateway.cli;

import org.crosspatch.config.Configuration;

/** Counts in plain English. */
final class Counts {
    private Counts() {}

    static String count(int number, String noun) {
        if (number == 1) {
            return "1 " + noun;
        }
        return number + " " + (noun.endsWith("y") ? noun.substring(0, noun.length() - 1) + "ies" : noun + "s");
    }

    static String summary(Configuration configuration) {
        return String.join(
                ", ",
                count(configuration.core().systems().size(), "system"),
                count(configuration.channels().size(), "channel"),
                count(configuration.core().groups().size(), "group"),
                count(configuration.core().identities().all().size(), "identity"));
    }
}

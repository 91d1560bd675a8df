package org.crosspatch.config.schema;

import org.crosspatch.core.address.Fleet;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.settings.BadValueException;
import org.crosspatch.core.settings.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * A radio as people write it: {@code utility/43981}, {@code /43981} in the unnamed fleet, or a plain number.
 *
 * @param fleet absent for a plain number
 */
public record RadioName(@Nullable Fleet fleet, RadioId radio) {
    public static final ValueType<RadioName> TYPE = new ValueType<>(ValueType.Kind.TEXT, RadioName::parse);

    private static final char SEPARATOR = '/';

    /** The form that leaves no doubt about the fleet. */
    public static String spell(String fleet, int radio) {
        return fleet + SEPARATOR + radio;
    }

    private static RadioName parse(String text) throws BadValueException {
        int separator = text.indexOf(SEPARATOR);
        Fleet fleet = separator < 0 ? null : NameTypes.FLEET.parse(text.substring(0, separator));
        try {
            return new RadioName(fleet, NameTypes.RADIO_ID.parse(text.substring(separator + 1)));
        } catch (BadValueException e) {
            throw new BadValueException(e.problem(), e.remedy() + " A fleet goes before it, like utility/43981.");
        }
    }
}

package org.crosspatch.sip.content;

import static org.crosspatch.sip.xml.XmlBuilder.element;

import java.util.Optional;
import org.crosspatch.core.driver.Position;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.xml.XmlBuilder;
import org.crosspatch.sip.xml.XmlElement;

/** The location-info body (TS 24.379 F.3), whose coordinates are coded as in TS 23.032. */
final class LocationXml {
    static final String TYPE = "application/vnd.3gpp.mcptt-location-info+xml";
    private static final String NAMESPACE = "urn:3gpp:ns:mcpttLocationInfo:1.0";
    private static final int SIGN = 1 << 23;
    private static final int THREE_BYTES = (1 << 24) - 1;
    private static final double LATITUDE_STEP = 90.0 / (1 << 23);
    private static final double LONGITUDE_STEP = 360.0 / (1 << 24);
    private static final int MAX_ACCURACY_CODE = 127;

    private LocationXml() {}

    static Optional<Part.Location> read(Body body) throws MalformedException {
        XmlElement root = XmlElement.parse(body.bytes(), "location-info");
        return root.child("Report")
                .map(report -> new Part.Location(
                        root.wasUtf8() ? body.text().replace("\uFEFF", "").strip() : root.toXml(),
                        report.descendants("CurrentCoordinate").stream()
                                .findFirst()
                                .flatMap(LocationXml::position)
                                .orElse(null)));
    }

    /** Empty if there is neither a body to pass on nor a position. */
    static Optional<Body> write(Part.Location location) {
        return location.xml().isEmpty()
                ? Optional.ofNullable(location.position()).map(position -> Body.of(TYPE, report(position)))
                : Optional.of(Body.of(TYPE, location.xml()));
    }

    private static Optional<Position> position(XmlElement coordinate) {
        Optional<Integer> latitude = number(coordinate, "latitude", THREE_BYTES);
        Optional<Integer> longitude = number(coordinate, "longitude", THREE_BYTES);
        if (latitude.isEmpty() || longitude.isEmpty()) {
            return Optional.empty();
        }
        // Latitude is sign and magnitude, longitude two's complement.
        int north = latitude.get() < SIGN ? latitude.get() : SIGN - latitude.get();
        int east = longitude.get() < SIGN ? longitude.get() : longitude.get() - 2 * SIGN;
        return Optional.of(new Position(
                north * LATITUDE_STEP,
                east * LONGITUDE_STEP,
                number(coordinate, "horizontalaccuracy", MAX_ACCURACY_CODE)
                        .map(LocationXml::metres)
                        .orElse(null)));
    }

    private static Optional<Integer> number(XmlElement coordinate, String name, int max) {
        return coordinate.descendants(name).stream()
                .findFirst()
                .flatMap(element -> SipMessage.parseNumber(element.text()))
                .filter(value -> value <= max)
                .map(Long::intValue);
    }

    /** A position is sent only with an emergency or an alert. */
    private static String report(Position position) {
        int latitude = Math.min(SIGN - 1, (int) (Math.abs(position.latitude()) / LATITUDE_STEP));
        int longitude = (int) Math.floor(position.longitude() / LONGITUDE_STEP);
        XmlBuilder coordinate = element("CurrentCoordinate")
                .add(value("longitude", "threebytes", longitude & THREE_BYTES))
                .add(value("latitude", "threebytes", position.latitude() < 0 ? latitude | SIGN : latitude));
        Integer accuracy = position.accuracyMetres();
        if (accuracy != null) {
            coordinate.add(
                    element("anyExt").add(value("horizontalaccuracy", "onebyteunsignedhalfrange", code(accuracy))));
        }
        return element("location-info")
                .attribute("xmlns", NAMESPACE)
                .add(element("Report")
                        .attribute("ReportType", "Emergency")
                        .add(element("CurrentLocation").add(coordinate)))
                .toDocument();
    }

    private static XmlBuilder value(String name, String wrapper, int value) {
        return element(name).attribute("type", "Normal").add(wrapper, value);
    }

    private static int metres(int code) {
        return (int) Math.round(10 * (Math.pow(1.1, code) - 1));
    }

    /** Rounded up, so that a position never looks better than it is. */
    private static int code(int metres) {
        int code = 0;
        while (code < MAX_ACCURACY_CODE && metres(code) < metres) {
            code++;
        }
        return code;
    }
}

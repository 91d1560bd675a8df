package org.crosspatch.sip.content;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.crosspatch.core.driver.Position;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PositionsTest {
    @ParameterizedTest
    @CsvSource({
        "48.8584, 2.2945, 4553932, 106931",
        "-45, -90, 12582912, 12582912",
        "-22.5, 135, 10485760, 6291456",
        "90, -180, 8388607, 8388608"
    })
    void latitudeIsSignAndMagnitudeAndLongitudeTwosComplement(
            double latitude, double longitude, int latitudeCode, int longitudeCode) throws MalformedException {
        SipMessage message = ContentRoundTrip.write(new Part.Location("", new Position(latitude, longitude, 200)));

        assertThat(message.bodies().get(0).text())
                .containsSubsequence(
                        "<longitude", ">" + longitudeCode + "<", "<latitude", ">" + latitudeCode + "<", ">32<");
        Position read =
                ContentRoundTrip.read(message).all(Part.Location.class).get(0).position();
        assertThat(read.latitude()).isCloseTo(latitude, within(0.00003));
        assertThat(read.longitude()).isCloseTo(longitude, within(0.00003));
        assertThat(read.accuracyMetres()).isEqualTo(201);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "north", "-1", "16777216"})
    void aReportWithoutAUsablePositionIsStillPassedOn(String latitude) {
        String xml = "<location-info><Report><CurrentLocation><CurrentCoordinate><longitude>1</longitude><latitude>"
                + latitude + "</latitude></CurrentCoordinate></CurrentLocation></Report></location-info>";

        assertThat(ContentRoundTrip.body(LocationXml.TYPE, xml).parts()).containsExactly(new Part.Location(xml, null));
    }

    @Test
    void nothingIsWrittenOfNothing() {
        assertThat(ContentRoundTrip.write(new Part.Location("", null)).hasBody())
                .isFalse();
    }
}

package org.crosspatch.config.identities;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.crosspatch.config.identities.IdentityBook.Mode;
import org.crosspatch.core.address.Fleet;
import org.crosspatch.core.address.Identity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvKeepsFleetsApartTest {
    private static final Fleet UTILITY = new Fleet("utility");
    private static final String BOTH = """
            radio,mcptt,alias,fleet
            7,sip:engine@lmr.example,Engine 7,
            7,sip:lineman@lmr.example,,utility
            8,sip:engine@lmr.example,,utility
            """;
    private static final List<Identity> SITE =
            read(BOTH, Fleet.UNNAMED).applyTo(List.of(), Mode.MERGE).identities();

    @ParameterizedTest
    @ValueSource(strings = {"fleet", "Fleet ID", "Fleet name"})
    void anExportImportsTheSame(String heading) {
        IdentityRows.Outcome outcome = read(
                        BOTH.replace("fleet", heading).replace("utility", " Utility"), Fleet.UNNAMED)
                .applyTo(List.of(), Mode.MERGE);

        assertThat(IdentityCsv.write(outcome.identities())).isEqualTo(BOTH);
    }

    @Test
    void withNoNamedFleetTheExportHasNoSuchColumn() {
        assertThat(IdentityCsv.write(SITE.subList(0, 1)))
                .isEqualTo("radio,mcptt,alias\n7,sip:engine@lmr.example,Engine 7\n");
    }

    @Test
    void replacingOneFleetLeavesTheOthers() {
        IdentityRows.Outcome outcome =
                read("radio,mcptt\n7,sip:fitter@lmr.example", UTILITY).applyTo(SITE, Mode.REPLACE);

        assertThat(outcome.identities())
                .map(identity -> identity.address() + " " + identity.mcptt())
                .containsExactly("7 sip:engine@lmr.example", "7 of fleet utility sip:fitter@lmr.example");
        assertThat(List.of(outcome.added(), outcome.changed(), outcome.removed()))
                .containsExactly(0, 1, 1);
        assertThat(read("radio,mcptt\n9,sip:a@b", Fleet.UNNAMED)
                        .applyTo(SITE, Mode.REPLACE)
                        .identities())
                .map(identity -> identity.address().toString())
                .containsExactly("7 of fleet utility", "8 of fleet utility", "9");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "9,sip:a@b,port|the import is for fleet utility",
                "9,sip:a@b,12|not the name of a fleet",
                "9,sip:lineman@lmr.example,|already belongs to radio 7 of fleet utility"
            })
    void aBadRowIsNamed(String row, String words) {
        assertThat(read("radio,mcptt,fleet\n" + row, UTILITY)
                        .applyTo(SITE, Mode.MERGE)
                        .mistakes())
                .singleElement()
                .satisfies(mistake -> assertThat(mistake.problem()).contains(words));
    }

    private static IdentityRows read(String csv, Fleet fleet) {
        return IdentityCsv.read(csv.getBytes(StandardCharsets.UTF_8), fleet);
    }
}

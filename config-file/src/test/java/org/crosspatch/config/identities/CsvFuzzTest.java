package org.crosspatch.config.identities;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.crosspatch.core.address.Fleet;
import org.crosspatch.testing.fuzz.FuzzTarget;

class CsvFuzzTest extends FuzzTarget {
    @Override
    protected List<byte[]> seeds() {
        return utf8(
                "radio,mcptt,alias\n43981,sip:engine7@lmr.example,Engine 7\n1,sip:a@b,\"'=1;\"\"x\"\"\"\n",
                "\uFEFFsep=;\r\nRadio ID;MCPTT ID\r\n1,2345E+4;sip:a@b\r\n\"1 234\";tel:+1\r\n'7;<SIP:c@D>\r\n8.00;sip:e@f\r\n");
    }

    @Override
    protected boolean read(byte[] input) {
        IdentityRows.Outcome outcome =
                IdentityCsv.read(input, Fleet.UNNAMED).applyTo(List.of(), IdentityBook.Mode.REPLACE);
        if (!outcome.mistakes().isEmpty()) {
            return false;
        }
        byte[] exported = utf8(IdentityCsv.write(outcome.identities())).get(0);
        assertThat(IdentityCsv.read(exported, Fleet.UNNAMED)
                        .applyTo(List.of(), IdentityBook.Mode.REPLACE)
                        .identities())
                .isEqualTo(outcome.identities());
        return true;
    }

    @Override
    protected int stretchedBytes() {
        return 1 << 20;
    }
}

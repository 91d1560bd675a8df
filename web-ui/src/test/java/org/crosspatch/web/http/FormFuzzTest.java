package org.crosspatch.web.http;

import java.util.List;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.testing.fuzz.FuzzTarget;
import org.crosspatch.testing.fuzz.Packets;

/** A request's query, its Content-Type and its body. */
class FormFuzzTest extends FuzzTarget {
    @Override
    protected List<byte[]> seeds() {
        String parts = """
                --b
                Content-Disposition: form-data; name="mode"

                merge
                --b
                Content-Disposition: form-data; name="file"; filename="a.csv"; filename*=UTF-8''a.csv
                Content-Type: text/csv; charset=utf-8
                Content-Transfer-Encoding: binary

                radio,mcptt
                --b--
                """.replace("\n", "\r\n");
        return List.of(
                Packets.join(utf8(
                        "next=%2Fcalls&a",
                        "application/x-www-form-urlencoded", "name=S%C3%B8ren+K&f.may=join&f.may=alert")),
                Packets.join(utf8("a=1", "multipart/form-data; boundary=\"b\"; charset=UTF-8", parts)));
    }

    @Override
    protected boolean read(byte[] input) {
        List<byte[]> request = Packets.split(input);
        try {
            return request.size() == 3
                    && FormData.parse(text(request.get(0)), text(request.get(1)), request.get(2))
                                    .fields()
                                    .size()
                            > 1;
        } catch (RefusedException refused) {
            return false;
        }
    }

    @Override
    protected int stretchedBytes() {
        return 1 << 20;
    }
}

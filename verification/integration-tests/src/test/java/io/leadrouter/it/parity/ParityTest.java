package io.leadrouter.it.parity;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ParityTest extends Parity {

    ParityTest() {
        super("");
    }

    /** Not for all set-ups, since Spring drops matrix parts under Ant-style patterns. */
    @Test
    void matrixVariables() {
        assertThat(get("/cars/vw;colour=red").text()).isEqualTo("200 vw in red");
    }
}

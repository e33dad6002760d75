package io.leadrouter.it.parity;

class ParityWithAntPatternsTest extends Parity {

    ParityWithAntPatternsTest() {
        super("", "spring.mvc.pathmatch.matching-strategy=ant-path-matcher");
    }
}

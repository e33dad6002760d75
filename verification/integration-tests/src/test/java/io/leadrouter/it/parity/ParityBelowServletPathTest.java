package io.leadrouter.it.parity;

class ParityBelowServletPathTest extends Parity {

    ParityBelowServletPathTest() {
        super("/app/mvc", "server.servlet.context-path=/app", "spring.mvc.servlet.path=/mvc");
    }
}

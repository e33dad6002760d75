package io.leadrouter.it.customized;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.MatrixVariable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class VaultController {

    @GetMapping("/open")
    String open(Locale locale) {
        return "open " + locale;
    }

    @AdminOnly
    @GetMapping("/secret")
    String secret() {
        return "secret";
    }

    @AdminOnly
    @CrossOrigin("https://own.test")
    @PutMapping({"/users", "/users/{login}"})
    String save(@PathVariable(required = false) String login) {
        return "saved " + login;
    }

    @GetMapping("/users/{login}")
    String user(@PathVariable String login) {
        return "user " + login;
    }

    @AdminOnly
    @GetMapping(path = "/users/{login}", params = "full")
    String fullUser(@PathVariable String login) {
        return "all of " + login;
    }

    @AdminOnly
    @GetMapping("/later/{id:\\d+}")
    Callable<String> later(@PathVariable int id) {
        return () -> "later " + id;
    }

    @GetMapping("/files/{*rest}")
    String file(@PathVariable(required = false) String rest, @MatrixVariable MultiValueMap<String, String> matrix) {
        return "file '" + rest + "' " + new TreeMap<>(matrix);
    }

    @GetMapping("/any/*/{id}/**")
    String any(@PathVariable Map<String, String> values) {
        return "any " + values;
    }

    @GetMapping("/pair/{name}.{ext}")
    String pair(@PathVariable Map<String, String> values, @MatrixVariable(pathVar = "ext") Map<String, String> matrix) {
        return "pair " + values + matrix;
    }

    @GetMapping({"/f/{name:.+?}.{ext}", "/g/{name:v|v1}{ext:.*}"})
    String lazy(@PathVariable String name, @PathVariable String ext) {
        return name + " and " + ext;
    }
}

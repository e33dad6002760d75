package io.leadrouter.it.parity;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.MatrixVariable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/** Served once through its annotations, and once through routes with the annotations switched off. */
@Controller
class ThingsController {

    record Thing(@NotBlank String name) {}

    record Lookup(long id, String sort) {}

    static final class Missing extends RuntimeException {}

    @GetMapping("/things/{id}")
    @ResponseBody
    public String show(@PathVariable @Min(1) long id, HttpServletRequest request) {
        return "thing " + id + " " + request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE) + " "
                + request.getAttribute(HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE);
    }

    @PostMapping(path = "/things", consumes = "application/json", produces = "application/json")
    @ResponseBody
    @ResponseStatus(HttpStatus.CREATED)
    public Thing create(@Valid @RequestBody Thing thing) {
        return thing;
    }

    @GetMapping(path = "/csv", produces = "text/csv")
    @ResponseBody
    public String csv() {
        return "a,b";
    }

    @GetMapping("/bound/{id}")
    @ResponseBody
    public String bound(Lookup lookup, @PathVariable Map<String, String> all) {
        return lookup + " " + all;
    }

    @GetMapping("/days/{day}")
    @ResponseBody
    public String day(@PathVariable @DateTimeFormat(pattern = "dd.MM.yyyy") LocalDate day) {
        return day.toString();
    }

    @GetMapping("/cars/{make}")
    @ResponseBody
    public String cars(@PathVariable String make, @MatrixVariable(defaultValue = "any") String colour) {
        return make + " in " + colour;
    }

    @GetMapping("/api/global")
    @ResponseBody
    public String global() {
        return "global";
    }

    @PutMapping("/shared")
    @CrossOrigin(origins = "${friend}", maxAge = 60)
    @ResponseBody
    public String shared() {
        return "shared";
    }

    @GetMapping("/missing")
    public String missing() {
        throw new Missing();
    }

    @GetMapping("/local")
    public String local() {
        throw new UnsupportedOperationException();
    }

    @ExceptionHandler(UnsupportedOperationException.class)
    ResponseEntity<String> unsupported(HandlerMethod handler) {
        return ResponseEntity.status(501)
                .body("handled for " + handler.getMethod().getName());
    }

    @GetMapping("/broken")
    public String broken() {
        throw new IllegalStateException("broken");
    }

    @GetMapping("/staff")
    @PreAuthorize("hasRole('STAFF')")
    @ResponseBody
    public String staff() {
        return "staff";
    }

    @GetMapping("/transaction")
    @Transactional
    @ResponseBody
    public String transaction() {
        return "active " + TransactionSynchronizationManager.isActualTransactionActive();
    }

    @GetMapping("/later/{id}")
    @ResponseBody
    public Callable<String> later(@PathVariable long id) {
        return () -> "later " + id;
    }

    @GetMapping("/later-page/{id}")
    public CompletableFuture<String> laterPage(@PathVariable long id) {
        return CompletableFuture.supplyAsync(() -> "page");
    }

    @GetMapping("/later-missing")
    public DeferredResult<String> laterMissing() {
        DeferredResult<String> result = new DeferredResult<>();
        result.setErrorResult(new Missing());
        return result;
    }

    @GetMapping("/stream")
    public StreamingResponseBody stream() {
        return out -> out.write("streamed".getBytes(StandardCharsets.UTF_8));
    }

    @GetMapping("/events")
    public SseEmitter events() throws IOException {
        SseEmitter events = new SseEmitter();
        events.send("one");
        events.send("two");
        events.complete();
        return events;
    }

    @PostMapping("/upload")
    @ResponseBody
    public String upload(@RequestParam MultipartFile file, @RequestParam String note) {
        return file.getOriginalFilename() + " " + file.getSize() + " " + note;
    }

    @GetMapping("/forward")
    public String forward(HttpServletRequest request) {
        return "forward:" + request.getServletPath().replace("/forward", "") + "/things/7";
    }

    @PostMapping("/save/{id}")
    public String save(RedirectAttributes attributes, HttpServletRequest request) {
        attributes.addFlashAttribute("notice", "saved");
        return "redirect:" + request.getServletPath().replaceFirst("/save.*", "") + "/page/{id}";
    }

    @GetMapping("/page/{id}")
    public String page(@PathVariable long id) {
        return "page";
    }

    @GetMapping("/things/plain")
    public void plain() {}

    @GetMapping("/cached")
    public ResponseEntity<String> cached() {
        return ResponseEntity.ok().eTag("\"v1\"").body("cached");
    }

    @GetMapping("/where")
    @ResponseBody
    public String where(Locale locale) {
        return ServletUriComponentsBuilder.fromCurrentRequestUri().toUriString() + " " + locale;
    }
}

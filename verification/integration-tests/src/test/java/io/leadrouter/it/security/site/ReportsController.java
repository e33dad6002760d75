package io.leadrouter.it.security.site;

import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.web.bind.annotation.RestController;

/** Lies in the namespace of a convention route, which must not open a second way to the guarded actions. */
@RestController
public class ReportsController {

    public final AtomicInteger guardedCalls = new AtomicInteger();

    public String salaryList() {
        guardedCalls.incrementAndGet();
        return "salaries";
    }

    public String adminAuditLog() {
        guardedCalls.incrementAndGet();
        return "audit";
    }

    public String openHours() {
        return "hours";
    }
}

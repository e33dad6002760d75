package io.leadrouter.it.desk;

import io.leadrouter.Link;
import io.leadrouter.LinkGenerator;
import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Server;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Version;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.RestController;

/** A help desk with tenants, projects and tickets, on JPA. Project 1 and 2 are acme's, and 3 is globex's. */
@Configuration(proxyBeanMethods = false)
@AutoConfigurationPackage
@EnableJpaRepositories(considerNestedRepositories = true)
@Import({Desk.AccountController.class, Desk.ProjectsController.class, Desk.TicketsController.class})
class Desk {

    static final String TABLE = """
            lead.router.routes:
              - host: '{tenant}.desk.test'
                prefix: /{locale:en|de}
                persist: locale
                translate: { de: { account: konto, projects: projekte, issues: anfragen, new: neu, search: suche } }
                routes:
                  - resource: account
                  - resources: projects
                    key: project
                    find-by: { project: slug }
                    routes:
                      - resources: tickets
                        path: /issues
                        path-names: { add: new }
                        key: ticket
                        find-by: { ticket: number }
                        collection:
                          - GET /search Tickets::search
            """;

    static Server.Plan plan(String yaml) {
        return Server.of(yaml)
                .with(Library.JDBC, Library.SCHEMA_TOOLS)
                .beans(Desk.class)
                .templates("desk")
                .properties(
                        "spring.flyway.enabled=false",
                        "spring.liquibase.enabled=false",
                        "spring.quartz.auto-startup=false",
                        "spring.jpa.hibernate.ddl-auto=create",
                        "spring.jpa.properties.hibernate.generate_statistics=true");
    }

    @Entity(name = "Project")
    public static class Project {
        @Id
        Long id;

        String tenant;
        String slug;

        public Long getId() {
            return id;
        }

        public String getTenant() {
            return tenant;
        }

        @Override
        public String toString() {
            return tenant + "/" + slug;
        }
    }

    @Entity(name = "Ticket")
    public static class Ticket {
        @Id
        Long id;

        int number;
        String title;

        @ManyToOne(fetch = FetchType.LAZY)
        Project project;

        public void setId(Long id) {
            this.id = id;
        }

        public String getTitle() {
            return title;
        }

        public void setTitle(String title) {
            this.title = title;
        }

        public void setProject(Project project) {
            this.project = project;
        }

        @Override
        public String toString() {
            return project + "#" + number;
        }
    }

    @Entity(name = "Move")
    public static class Move {
        @Id
        Long id;

        @ManyToOne
        Project source;

        @ManyToOne
        Project target;

        @ManyToOne
        Ticket ticket;

        @Version
        Long version;
    }

    interface Projects extends JpaRepository<Project, Long> {
        Optional<Project> findByTenantAndSlug(String tenant, String slug);
    }

    interface Tickets extends JpaRepository<Ticket, Long> {
        Optional<Ticket> findByProjectAndNumber(Project project, int number);
    }

    interface Moves extends JpaRepository<Move, Long> {}

    /** Ticket 11 is number 1 of project 1. Each project has as many tickets as its id says. */
    @Bean
    ApplicationRunner data(JdbcTemplate jdbc) {
        return arguments -> {
            jdbc.update(
                    "insert into project (id, tenant, slug) values (1, 'acme', 'web'), (2, 'acme', 'app'), (3, 'globex', 'web')");
            jdbc.update(
                    "insert into ticket (id, project_id, number, title) select p.id * 10 + x, p.id, x, 'Bug ' || p.id || x from project p, system_range(1, 3) where x <= p.id");
            jdbc.update("update ticket set title = '50% off' where id = 33");
            jdbc.update("insert into move (id, source_id, target_id, version) values (1, 1, 2, 0)");
        };
    }

    @RestController
    static class AccountController {
        public String show(Locale locale) {
            return "account " + locale;
        }

        public String edit() {
            return "edit";
        }
    }

    @RestController
    static class ProjectsController {
        public String show(@PathVariable Project project) {
            return project.toString();
        }

        public String save(@ModelAttribute("draft") Ticket draft) {
            return "saves " + draft.id;
        }

        public String named(@PathVariable String project, @PathVariable Ticket ticket) {
            return project;
        }

        public String move(@PathVariable Move move) {
            return "move";
        }
    }

    @Controller
    static class TicketsController {
        private final LinkGenerator links;
        private final Tickets tickets;

        TicketsController(LinkGenerator links, Tickets tickets) {
            this.links = links;
            this.tickets = tickets;
        }

        @ModelAttribute
        void load(@PathVariable(required = false) Ticket ticket, Model model) {
            model.addAttribute("ticket", ticket);
        }

        @ResponseBody
        public String index(@PathVariable Project project) {
            return "tickets of " + project;
        }

        @ResponseBody
        public String search() {
            return "search";
        }

        @ResponseBody
        public String add() {
            return "add";
        }

        @ResponseBody
        public String create(@ModelAttribute("draft") Ticket draft) {
            return draft.title + " for " + draft.project;
        }

        public void show(@PathVariable Ticket ticket, @RequestParam(required = false) String tab) {}

        @ResponseBody
        public String edit(@PathVariable Ticket ticket, Model model) {
            return ticket + (model.getAttribute("ticket") == ticket ? "" : " twice");
        }

        public String update(@PathVariable Ticket ticket, @RequestParam String title) {
            ticket.setTitle(title);
            tickets.save(ticket);
            return links.to("projects.tickets.show").from(ticket).redirectName();
        }

        @ResponseBody
        @PreAuthorize("#ticket.title != 'Bug 22'")
        public String guarded(@PathVariable Ticket ticket) {
            return "secret";
        }

        @ResponseBody
        public Map<String, Link> link(@PathVariable Ticket ticket) {
            return Map.of("self", links.to("projects.tickets.show").from(ticket).with("locale", "en"));
        }
    }
}

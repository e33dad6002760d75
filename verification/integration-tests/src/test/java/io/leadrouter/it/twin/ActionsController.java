package io.leadrouter.it.twin;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.MatrixVariable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/** The actions of both twins. Each notes that it ran, and with what. */
@Controller(ActionsController.BEAN)
class ActionsController {

    static final String BEAN = "actions";
    static final String VIEW = "view";
    static final List<String> DISPATCHING = List.of("forward", "include", "dispatch", "redirect", "laterForward");
    static final List<String> ACTIONS = Arrays.stream(ActionsController.class.getDeclaredMethods())
            .filter(method -> Modifier.isPublic(method.getModifiers()))
            .map(Method::getName)
            .filter(name -> !name.equals(VIEW))
            .sorted()
            .toList();

    private static final String DISPATCHED = ActionsController.class.getName() + ".dispatched";

    record Search(String a, String q) {}

    private final Journal journal;
    private final Map<String, String> targets;
    private final HttpServletRequest request;

    ActionsController(Journal journal, Setup setup, HttpServletRequest request) {
        this.journal = journal;
        this.targets = setup.surroundings().dispatchTargets();
        this.request = request;
    }

    static Method method(String action) {
        return Arrays.stream(ActionsController.class.getDeclaredMethods())
                .filter(method -> method.getName().equals(action))
                .findAny()
                .orElseThrow();
    }

    private String ran(String action, Map<String, String> variables, Object... arguments) {
        String text = request.getMethod() + " by " + request.getRemoteUser() + " " + Arrays.toString(arguments);
        journal.of(((ServletRequestAttributes) RequestContextHolder.currentRequestAttributes()).getRequest())
                .calls()
                .add(new Journal.Call(action, request.getDispatcherType(), new TreeMap<>(variables), text));
        return action;
    }

    /** A generated target may lead back to the action that dispatches to it. */
    private boolean mayDispatch() {
        boolean first = request.getAttribute(DISPATCHED) == null;
        request.setAttribute(DISPATCHED, true);
        return first;
    }

    /** The twin of a view route, which runs no action and so notes none. */
    public ModelAndView view(@PathVariable Map<String, String> variables) {
        return new ModelAndView("page", variables);
    }

    @ResponseBody
    public String text(@PathVariable Map<String, String> variables) {
        return ran("text", variables);
    }

    @ResponseBody
    public Map<String, String> json(@PathVariable Map<String, String> variables) {
        return Map.of("action", ran("json", variables));
    }

    @ResponseBody
    public byte[] bytes(@PathVariable Map<String, String> variables) {
        return ran("bytes", variables).getBytes(StandardCharsets.UTF_8);
    }

    public ResponseEntity<String> tagged(@PathVariable Map<String, String> variables) {
        return ResponseEntity.ok().eTag("\"v1\"").body(ran("tagged", variables));
    }

    public String page(@PathVariable Map<String, String> variables, Model model, Locale locale) {
        return ran("page", variables, model.getAttribute("notice"), locale);
    }

    public void nameless(@PathVariable Map<String, String> variables) {
        ran("nameless", variables);
    }

    @ResponseBody
    public String typed(@PathVariable Map<String, String> variables, @PathVariable(required = false) Integer id) {
        return ran("typed", variables, id);
    }

    @ResponseBody
    public String query(@PathVariable Map<String, String> variables, @RequestParam(required = false) List<String> q) {
        return ran("query", variables, q);
    }

    @ResponseBody
    public String bound(@PathVariable Map<String, String> variables, Search search) {
        return ran("bound", variables, search);
    }

    @ResponseBody
    public String matrix(
            @PathVariable Map<String, String> variables, @MatrixVariable(required = false) List<String> m) {
        return ran("matrix", variables, m);
    }

    @ResponseBody
    public String where(@PathVariable Map<String, String> variables) {
        return ran(
                "where",
                variables,
                ServletUriComponentsBuilder.fromCurrentRequestUri().build());
    }

    @ResponseBody
    public String count(@PathVariable Map<String, String> variables, HttpSession session) {
        int visits = session.getAttribute("visits") instanceof Integer before ? before + 1 : 1;
        session.setAttribute("visits", visits);
        return ran("count", variables, visits);
    }

    @CrossOrigin(Requests.FRIEND)
    @ResponseBody
    public String shared(@PathVariable Map<String, String> variables) {
        return ran("shared", variables);
    }

    @CrossOrigin(originPatterns = "https://*.test", allowCredentials = "true", exposedHeaders = "ETag", maxAge = 60)
    @ResponseBody
    public String sharedWidely(@PathVariable Map<String, String> variables) {
        return ran("sharedWidely", variables);
    }

    @ResponseBody
    public String readBody(@PathVariable Map<String, String> variables, @RequestBody String body) {
        return ran("readBody", variables, body);
    }

    @ResponseBody
    public String readAnyJson(
            @PathVariable Map<String, String> variables, @RequestBody(required = false) Map<String, Object> body) {
        return ran("readAnyJson", variables, body);
    }

    @ResponseBody
    public String readStream(@PathVariable Map<String, String> variables, InputStream body) throws IOException {
        return ran("readStream", variables, body.readAllBytes().length);
    }

    @ResponseBody
    public String readUpload(@PathVariable Map<String, String> variables, @RequestParam MultipartFile file) {
        return ran("readUpload", variables, file.getOriginalFilename(), file.getSize());
    }

    public String fail(@PathVariable Map<String, String> variables) {
        throw new IllegalStateException(ran("fail", variables));
    }

    public String conflict(@PathVariable Map<String, String> variables) {
        throw new ResponseStatusException(HttpStatus.CONFLICT, ran("conflict", variables));
    }

    @ResponseBody
    public Callable<String> later(@PathVariable Map<String, String> variables) {
        String answer = ran("later", variables);
        return () -> answer;
    }

    public Callable<String> laterForward(@PathVariable Map<String, String> variables) {
        String target = targets.get(ran("laterForward", variables));
        String view = mayDispatch() ? "forward:" + target : "page";
        return () -> view;
    }

    public String forward(@PathVariable Map<String, String> variables) {
        String target = targets.get(ran("forward", variables));
        return mayDispatch() ? "forward:" + target : "page";
    }

    public void include(@PathVariable Map<String, String> variables, HttpServletResponse response)
            throws ServletException, IOException {
        String target = targets.get(ran("include", variables));
        if (mayDispatch()) {
            request.getRequestDispatcher(target).include(request, response);
        }
    }

    public void dispatch(@PathVariable Map<String, String> variables, HttpServletResponse response) {
        String target = targets.get(ran("dispatch", variables));
        if (mayDispatch()) {
            request.startAsync().dispatch(target);
        } else {
            response.setStatus(HttpStatus.NO_CONTENT.value());
        }
    }

    public String redirect(@PathVariable Map<String, String> variables, RedirectAttributes attributes) {
        attributes.addFlashAttribute("notice", "saved");
        return "redirect:" + targets.get(ran("redirect", variables));
    }
}

package io.leadrouter.internal.inspect.views;

import java.io.Reader;
import java.io.StringReader;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import org.thymeleaf.IEngineConfiguration;
import org.thymeleaf.engine.ITemplateHandler;
import org.thymeleaf.exceptions.TemplateEngineException;
import org.thymeleaf.spring6.SpringTemplateEngine;
import org.thymeleaf.templatemode.TemplateMode;
import org.thymeleaf.templateparser.ITemplateParser;
import org.thymeleaf.templateparser.markup.HTMLTemplateParser;
import org.thymeleaf.templateparser.markup.XMLTemplateParser;
import org.thymeleaf.templateparser.raw.RawTemplateParser;
import org.thymeleaf.templateparser.text.CSSTemplateParser;
import org.thymeleaf.templateparser.text.JavaScriptTemplateParser;
import org.thymeleaf.templateparser.text.TextTemplateParser;
import org.thymeleaf.templateresource.ITemplateResource;

/** Thymeleaf's own parsers, on an engine that renders nothing. */
final class ThymeleafParsers {

    private static final int BUFFER_SIZE = 2048;
    /** What Thymeleaf drops before it counts lines and columns: parser-level comments, and the marks of prototype-only ones. */
    private static final Pattern DROPPED_FROM_MARKUP =
            Pattern.compile("(?s)<!--/\\*(?!/).*?\\*/-->|<!--/\\*/|/\\*/-->");

    private static final Pattern DROPPED_FROM_TEXT = Pattern.compile("(?s)/\\*\\[-.*?-]\\*/|/\\*\\[\\+|\\+]\\*/");

    /** Slow to build, so it waits for the first template with links. It holds nothing of an application, so all share it. */
    private static final Supplier<IEngineConfiguration> CONFIGURATION =
            SingletonSupplier.of(() -> new SpringTemplateEngine().getConfiguration());

    private ThymeleafParsers() {}

    static IEngineConfiguration configuration() {
        return CONFIGURATION.get();
    }

    /** Puts spaces in the place of what Thymeleaf would drop, so that the parser's lines and columns are those of the file. */
    static String blank(String text, TemplateMode mode) {
        if (!text.contains("/*")) {
            return text;
        }
        return (mode.isText() ? DROPPED_FROM_TEXT : DROPPED_FROM_MARKUP)
                .matcher(text)
                .replaceAll(dropped -> dropped.group().replaceAll("[^\n]", " "));
    }

    /** Parses a Thymeleaf template. {@code decoupledLogic} is the text of its {@code .th.xml}, if it has one. */
    static void parse(String text, @Nullable String decoupledLogic, TemplateMode mode, ITemplateHandler handler) {
        try {
            parser(mode)
                    .parseStandalone(
                            configuration(),
                            null,
                            "template",
                            null,
                            new Text(text, decoupledLogic),
                            mode,
                            decoupledLogic != null && mode.isMarkup(),
                            handler);
        } catch (TemplateEngineException noTemplate) {
            // Whether this file is ever rendered is unknown, and its syntax is Thymeleaf's to report.
            LogFactory.getLog(ThymeleafParsers.class).debug("Cannot check a template", noTemplate);
        }
    }

    private static ITemplateParser parser(TemplateMode mode) {
        return switch (mode) {
            case HTML -> new HTMLTemplateParser(1, BUFFER_SIZE);
            case XML -> new XMLTemplateParser(1, BUFFER_SIZE);
            case TEXT -> new TextTemplateParser(1, BUFFER_SIZE, true);
            case JAVASCRIPT -> new JavaScriptTemplateParser(1, BUFFER_SIZE, true);
            case CSS -> new CSSTemplateParser(1, BUFFER_SIZE, true);
            case RAW -> new RawTemplateParser(1, BUFFER_SIZE);
        };
    }

    private record Text(String text, @Nullable String decoupledLogic) implements ITemplateResource {
        @Override
        public String getDescription() {
            return "template";
        }

        @Override
        public String getBaseName() {
            return "template";
        }

        @Override
        public boolean exists() {
            return true;
        }

        @Override
        public Reader reader() {
            return new StringReader(text);
        }

        @Override
        public ITemplateResource relative(String location) {
            return new Text(Objects.requireNonNull(decoupledLogic), null);
        }
    }
}

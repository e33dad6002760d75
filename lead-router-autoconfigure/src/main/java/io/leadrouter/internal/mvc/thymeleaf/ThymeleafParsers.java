package io.leadrouter.internal.mvc.thymeleaf;

import java.util.regex.Pattern;
import org.apache.commons.logging.LogFactory;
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
import org.thymeleaf.templateresource.StringTemplateResource;

/** Thymeleaf's own parsers, on an engine that renders nothing. */
final class ThymeleafParsers {

    private static final int BUFFER_SIZE = 2048;
    private static final Pattern MARKUP_COMMENT = Pattern.compile("(?s)<!--/\\*(?!/).*?\\*/-->");
    private static final Pattern TEXT_COMMENT = Pattern.compile("(?s)/\\*\\[-.*?-]\\*/");

    private final IEngineConfiguration configuration = new SpringTemplateEngine().getConfiguration();

    IEngineConfiguration configuration() {
        return configuration;
    }

    void parse(String text, TemplateMode mode, ITemplateHandler handler) {
        // Thymeleaf drops its parser-level comments before it counts lines.
        String keepingLines = (mode.isText() ? TEXT_COMMENT : MARKUP_COMMENT)
                .matcher(text)
                .replaceAll(comment -> comment.group().replaceAll("[^\n]", ""));
        try {
            parser(mode)
                    .parseStandalone(
                            configuration,
                            null,
                            "template",
                            null,
                            new StringTemplateResource(keepingLines),
                            mode,
                            false,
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
}

package io.leadrouter.internal.tools.convert;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.inspect.views.ViewElement;
import io.leadrouter.internal.tools.links.ViewLink;

/**
 * What takes the place of a part of a template.
 *
 * @param attribute the new name of the attribute, if its whole value is replaced; else empty
 */
record Replacement(ViewLink link, String attribute, String text) {

    /** Returns it as the developer would paste it. */
    @Override
    public String toString() {
        return attribute.isEmpty() ? text : attribute + "=\"" + text + "\"";
    }

    /** @throws ProblemException if the file cannot take it */
    void check(EditedFile file) {
        if (!link.attribute().inlined() && quote() != '"' && quote() != '\'') {
            throw new ProblemException("Its value has no quotes.");
        }
        file.checkEdit(link.attribute().writtenValue(), text);
    }

    private char quote() {
        return link.attribute().file().text().charAt(link.attribute().offset() - 1);
    }

    /** Keeps the quotes, and what stands between them and the name. */
    void applyTo(EditedFile file) {
        ViewElement.Attribute old = link.attribute();
        String escaped = old.value().equals(old.writtenValue())
                ? text
                : text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        if (!old.inlined()) {
            escaped = escaped.replace(String.valueOf(quote()), quote() == '"' ? "&quot;" : "&#39;");
        }
        if (attribute.isEmpty()) {
            file.replace(link.start(), link.end(), escaped);
            return;
        }
        int name = old.file()
                .text()
                .lastIndexOf(old.writtenName(), old.offset() - old.writtenName().length());
        file.replace(name, name + old.writtenName().length(), attribute);
        file.replace(old.offset(), old.offset() + old.writtenValue().length(), escaped);
    }
}

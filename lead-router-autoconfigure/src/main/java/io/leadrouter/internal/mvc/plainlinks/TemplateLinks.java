package io.leadrouter.internal.mvc.plainlinks;

import io.leadrouter.internal.mvc.thymeleaf.TemplateFiles;
import io.leadrouter.internal.router.check.TableCheckContext;
import java.util.ArrayList;
import java.util.List;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.web.filter.HiddenHttpMethodFilter;
import org.thymeleaf.templatemode.TemplateMode;

/** The links in the application's Thymeleaf templates. */
final class TemplateLinks {

    private TemplateLinks() {}

    static List<PlainLink> of(ListableBeanFactory beans, TableCheckContext next) {
        TemplateFiles files = beans.getBean(TemplateFiles.class);
        boolean asWritten = files.haveStandardLinks();
        boolean hiddenMethodFilter = beans.getBeanNamesForType(HiddenHttpMethodFilter.class, true, false).length > 0;
        List<PlainLink> links = new ArrayList<>();
        FragmentArguments fragments = new FragmentArguments();
        for (TemplateFiles.File file : files.reader(next).get()) {
            if (file.mode() != TemplateMode.RAW) {
                PlainLinkCheck.attempt(
                        file.name(),
                        () -> links.addAll(new PlainLinkScanner(file.name(), file.text(), hiddenMethodFilter, fragments)
                                .scan(!file.mode().isText())));
            }
        }
        links.addAll(fragments.links());
        if (!asWritten) {
            links.replaceAll(
                    link -> new PlainLink(link.place(), link.written(), null, link.methods(), link.mayBeBase()));
        }
        return links;
    }
}

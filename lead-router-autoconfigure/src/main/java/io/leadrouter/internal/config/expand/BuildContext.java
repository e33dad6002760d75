package io.leadrouter.internal.config.expand;

import io.leadrouter.ParamCodec;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.table.NamingStyle;
import io.leadrouter.internal.core.template.RouteTemplateParser;
import java.util.Map;

/** What one build of the table works with. */
record BuildContext(
        BeanLookup beans,
        Map<String, ParamCodec> codecs,
        NamingStyle style,
        RouteTemplateParser parser,
        ProblemCollector problems) {}

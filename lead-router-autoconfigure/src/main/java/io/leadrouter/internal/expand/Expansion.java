package io.leadrouter.internal.expand;

import io.leadrouter.ParamCodec;
import io.leadrouter.internal.problem.Problems;
import io.leadrouter.internal.table.Style;
import io.leadrouter.internal.template.TemplateParser;
import java.util.Map;

/** What one build of the table works with. */
record Expansion(Beans beans, Map<String, ParamCodec> codecs, Style style, TemplateParser parser, Problems problems) {}

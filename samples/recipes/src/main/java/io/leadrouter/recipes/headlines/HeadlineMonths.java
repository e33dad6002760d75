package io.leadrouter.recipes.headlines;

import io.leadrouter.RouteResolver;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.springframework.stereotype.Component;

@Component
class HeadlineMonths implements RouteResolver {

    private final Headlines headlines;

    HeadlineMonths(Headlines headlines) {
        this.headlines = headlines;
    }

    @Override
    public Optional<Map<String, Object>> resolve(Map<String, Object> params) {
        List<String> titles = headlines.titlesIn(YearMonth.parse(params.get("year") + "-" + params.get("month")));
        return titles.isEmpty() ? Optional.empty() : Optional.of(Map.of("titles", titles));
    }

    @Override
    public Optional<Map<String, Object>> reverse(Map<String, Object> params) {
        Object id = params.get("headline");
        return id == null ? Optional.of(params) : headlines.monthOf(id).map(HeadlineMonths::variables);
    }

    private static Map<String, Object> variables(YearMonth month) {
        return Map.of("year", month.getYear(), "month", String.format(Locale.ROOT, "%02d", month.getMonthValue()));
    }
}

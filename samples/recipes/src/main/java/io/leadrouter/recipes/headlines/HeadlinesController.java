package io.leadrouter.recipes.headlines;

import io.leadrouter.recipes.TitledPage;
import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.servlet.ModelAndView;

@Controller
class HeadlinesController {

    public ModelAndView month(@PathVariable List<String> titles) {
        return TitledPage.of(String.join("; ", titles));
    }
}

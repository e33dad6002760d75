package com.example.blog;

/** The same visits under a context path, which every link, form, redirect and mail must carry exactly once. */
class ContextPathBrowserTest extends BrowserTest {

    @Override
    String contextPath() {
        return "/blog";
    }
}

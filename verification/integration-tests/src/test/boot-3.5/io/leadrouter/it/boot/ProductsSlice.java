package io.leadrouter.it.boot;

import io.leadrouter.it.shop.ProductsController;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.springframework.boot.test.autoconfigure.web.servlet.WebMvcTest;

/** A slice of the shop with just one of its controllers. */
@Retention(RetentionPolicy.RUNTIME)
@WebMvcTest(controllers = ProductsController.class, properties = "spring.config.name=shop")
public @interface ProductsSlice {}

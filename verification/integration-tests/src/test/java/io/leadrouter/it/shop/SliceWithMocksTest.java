package io.leadrouter.it.shop;

import static org.mockito.BDDMockito.given;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import io.leadrouter.it.boot.ProductsSlice;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.web.servlet.MockMvc;

@ProductsSlice
@Import({SliceRules.class, StaffOnly.class, SkuCodec.class, ShopRoutes.class})
class SliceWithMocksTest {

    @MockitoBean
    Warehouse warehouse;

    @Autowired
    MockMvc mvc;

    @Test
    void aResolverGetsTheMock() throws Exception {
        given(warehouse.count("nails")).willReturn(42);
        mvc.perform(get("/stock/nails")).andExpect(content().string("42 left"));
    }

    @Test
    void importedComponentsAreThereOnceAndUnderTheirUsualNames() throws Exception {
        mvc.perform(get("/prices")).andExpect(status().isForbidden());
        mvc.perform(get("/p/ab1")).andExpect(status().isOk());
    }
}

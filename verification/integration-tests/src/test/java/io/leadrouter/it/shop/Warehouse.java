package io.leadrouter.it.shop;

import org.springframework.stereotype.Service;

@Service
class Warehouse {

    int count(String name) {
        return name.length();
    }
}

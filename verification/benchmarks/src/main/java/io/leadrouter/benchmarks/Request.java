package io.leadrouter.benchmarks;

/** A request's method and URL, made before the clock runs. */
record Request(String method, String url) {

    static Request of(Table.Row row) {
        return new Request(row.method(), row.path());
    }
}

package io.leadrouter.benchmarks;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** An application that runs in another JVM, on loopback. */
record Server(Process process, String url) implements AutoCloseable {

    /** Fails unless each row's request is answered by that row's method. */
    void requireAnswers(List<Table.Row> rows) throws IOException, InterruptedException {
        HttpClient client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        for (Table.Row row : rows) {
            HttpResponse<String> reply = client.send(
                    HttpRequest.newBuilder(URI.create(url + row.path()))
                            .method(row.method(), HttpRequest.BodyPublishers.noBody())
                            .build(),
                    HttpResponse.BodyHandlers.ofString());
            Table.requireSame(
                    reply.statusCode() + reply.body(), 200 + (row.method().equals("HEAD") ? "" : row.name()), row);
        }
    }

    /** Shuts the application down, which waits for its checks, and returns the CPU time of its whole life. */
    double stopAndGetCpuSeconds() throws IOException {
        process.getOutputStream().close();
        return Long.parseLong(process.inputReader(StandardCharsets.UTF_8).readLine()) / 1e3;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}

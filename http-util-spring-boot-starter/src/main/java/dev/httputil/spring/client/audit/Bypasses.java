package dev.httputil.spring.client.audit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the clients that do not obey the limits, and words one warning for all that have the same fix. */
record Bypasses(List<Client> clients, boolean coversAll) {

    Bypasses {
        // With scope all, a client gets the limits around its transport, which itself stays as it is.
        clients = clients.stream()
                .filter(client -> !(coversAll && client.isTransport()))
                .toList();
    }

    Census census() {
        return new Census(
                clients.stream()
                        .filter(client -> !client.isTransport() && client.obeys())
                        .count(),
                bypassing().count());
    }

    Stream<String> warnings(Advice advice) {
        Function<Client, String> fix =
                client -> scopeWouldMend(client) ? Advice.scopeOr(advice.on(client)) : advice.on(client);
        return bypassing()
                .collect(Collectors.groupingBy(
                        fix, LinkedHashMap::new, Collectors.mapping(Client::place, Collectors.toList())))
                .entrySet()
                .stream()
                .map(places -> Advice.warning(
                        places.getValue().stream().distinct().collect(Collectors.joining(", ")), places.getKey()));
    }

    private Stream<Client> bypassing() {
        return clients.stream()
                .filter(Client::bypassesLimits)
                .filter(client -> clients.stream().noneMatch(client::runsOn));
    }

    private boolean scopeWouldMend(Client client) {
        if (coversAll || !client.isTransport()) {
            return !coversAll && client.isWithinReach();
        }
        List<Client> users =
                clients.stream().filter(user -> user.runsOn(client)).toList();
        return !users.isEmpty() && users.stream().allMatch(Client::isWithinReach);
    }
}

package dev.httputil.sample;

import dev.httputil.error.ConflictException;
import dev.httputil.error.NotFoundException;
import dev.httputil.error.TooManyRequestsException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Service;

/** Each user's notes. A title is unique, and a user may write three notes a minute. */
@Service
class Notes {
    private static final int WRITES_A_WINDOW = 3;
    private static final Duration WINDOW = Duration.ofMinutes(1);

    record Note(int id, String title, String text, Instant created) {}

    private final Map<String, List<Note>> byUser = new HashMap<>();
    private final Clock clock;

    Notes(Clock clock) {
        this.clock = clock;
    }

    synchronized List<Note> all(String user) {
        return List.copyOf(byUser.getOrDefault(user, List.of()));
    }

    Note find(String user, int id) {
        return all(user).stream()
                .filter(note -> note.id() == id)
                .findFirst()
                .orElseThrow(() -> new NotFoundException("No note " + id));
    }

    synchronized Note add(String user, String title, String text) {
        List<Note> notes = byUser.computeIfAbsent(user, name -> new ArrayList<>());
        for (Note note : notes) {
            if (note.title().equals(title)) {
                throw new ConflictException("A note has this title already").setMember("noteId", note.id());
            }
        }
        Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        if (notes.size() >= WRITES_A_WINDOW) {
            Instant allowedAt =
                    notes.get(notes.size() - WRITES_A_WINDOW).created().plus(WINDOW);
            if (now.isBefore(allowedAt)) {
                throw new TooManyRequestsException(
                        "At most three new notes a minute", Duration.between(now, allowedAt));
            }
        }
        Note note = new Note(notes.size() + 1, title, text, now);
        notes.add(note);
        return note;
    }
}

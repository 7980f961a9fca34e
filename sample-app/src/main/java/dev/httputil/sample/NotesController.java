package dev.httputil.sample;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.httputil.auth.BearerAuth;
import dev.httputil.content.ContentType;
import dev.httputil.error.NotAcceptableException;
import dev.httputil.error.UnprocessableContentException;
import dev.httputil.header.Headers;
import dev.httputil.sample.Notes.Note;
import dev.httputil.spring.SpringHttp;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Notes")
@RequestMapping("/notes")
class NotesController {
    private static final ContentType PLAIN_TEXT = ContentType.TEXT.withCharset(UTF_8);

    record Draft(@Nullable String title, @Nullable String text) {}

    private final Sessions sessions;
    private final Notes notes;

    NotesController(Sessions sessions, Notes notes) {
        this.sessions = sessions;
        this.notes = notes;
    }

    @GetMapping
    @Operation(summary = "List your notes")
    List<Note> list(BearerAuth auth) {
        return notes.all(sessions.userOf(auth));
    }

    @PostMapping
    @Operation(summary = "Write a note")
    ResponseEntity<Note> create(BearerAuth auth, @RequestBody Draft draft) {
        String user = sessions.userOf(auth);
        if (draft.title() == null || draft.title().isBlank()) {
            throw new UnprocessableContentException("A note needs a title");
        }
        Note note = notes.add(user, draft.title(), Objects.requireNonNullElse(draft.text(), ""));
        return ResponseEntity.created(URI.create("/notes/" + note.id())).body(note);
    }

    @GetMapping("/{id}")
    @Operation(summary = "Read a note as JSON or text")
    ResponseEntity<Object> read(@PathVariable int id, BearerAuth auth, Headers headers) {
        Note note = notes.find(sessions.userOf(auth), id);
        ContentType type = ContentType.negotiate(
                        headers.accept().value().orElse(null), List.of(ContentType.JSON, PLAIN_TEXT))
                .orElseThrow(() -> new NotAcceptableException("A note comes as application/json or text/plain"));
        return ResponseEntity.ok()
                .varyBy("Accept")
                .contentType(SpringHttp.toSpring(type))
                .body(type.isJson() ? note : note.title() + "\n\n" + note.text() + "\n");
    }
}

package dev.httputil.cookie;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/** Writes cookies in the Netscape cookies.txt format. */
final class CookieFileWriter {
    /** Python's reader insists on this first line. */
    static final String HEADER = "# Netscape HTTP Cookie File";

    private CookieFileWriter() {}

    /** Writes nothing if the format cannot hold one of the cookies. A line at a time, so that memory stays flat. */
    static void write(OutputStream out, List<StoredCookie> cookies) throws IOException {
        cookies.forEach(stored -> CookieFileLine.checkFits(stored.cookie));
        Writer lines = new OutputStreamWriter(out, ISO_8859_1);
        lines.write(HEADER + '\n');
        for (StoredCookie stored : cookies) {
            lines.write(CookieFileLine.encode(stored));
            lines.write('\n');
        }
        lines.flush();
    }

    /** Replaces the file in one step, so that a reader or a crash meets either the old file or the new one. */
    static void write(Path file, List<StoredCookie> cookies) throws IOException {
        Path target = followLink(file);
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new FileSystemException(file.toString(), null, "Not a regular file");
        }
        Path temporary = createOwnerOnly(requireNonNull(target.getParent()));
        try {
            try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
                write(Channels.newOutputStream(channel), cookies);
                channel.force(true);
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    /** Following a link keeps it a link, even before its file exists. */
    private static Path followLink(Path file) throws IOException {
        if (Files.exists(file)) {
            return file.toRealPath();
        }
        Path absolute = file.toAbsolutePath();
        return Files.isSymbolicLink(file) ? absolute.resolveSibling(Files.readSymbolicLink(file)) : absolute;
    }

    private static Path createOwnerOnly(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            throw new NoSuchFileException(directory.toString(), null, "No such directory");
        }
        if (!directory.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            return Files.createTempFile(directory, ".cookies", ".tmp");
        }
        return Files.createTempFile(
                directory,
                ".cookies",
                ".tmp",
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }
}

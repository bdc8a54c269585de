package dev.sojourn.jobs.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads text in whatever encoding and with whatever line ends it was saved. */
public final class TextFiles {
    private static final int MEGABYTE = 1 << 20;

    private TextFiles() {}

    /** Reads a file or a pipe, and refuses one of more than {@code megabytes}. */
    public static byte[] read(Path file, int megabytes) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException("it is a folder");
        }
        if (Files.size(file) <= (long) megabytes * MEGABYTE) {
            try (InputStream in = Files.newInputStream(file)) {
                byte[] bytes = in.readNBytes(megabytes * MEGABYTE + 1);
                if (bytes.length <= megabytes * MEGABYTE) {
                    return bytes;
                }
            }
        }
        throw new IOException("it is larger than the limit of " + megabytes + " MB");
    }

    /** Decodes UTF-8, UTF-16 or UTF-32, marked or not, and anything else as Windows-1252. Lines end in \n. */
    public static String decode(String name, byte[] bytes) {
        String text = characters(bytes);
        if (text.indexOf('\0') >= 0) {
            throw new BadInputException(name + ": is not a text file; save it as plain text or CSV");
        }
        return text.replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace("\uFEFF", "")
                .replace("\u001A", "");
    }

    private static String characters(byte[] bytes) {
        int head = bytes.length < 4 ? 0x20202020 : ByteBuffer.wrap(bytes).getInt();
        if (head == 0xFFFE0000 || head == 0x0000FEFF) {
            return new String(bytes, Charset.forName("UTF-32"));
        }
        if (head >>> 16 == 0xFFFE || head >>> 16 == 0xFEFF) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        int[] zeros = new int[2];
        int sample = Math.min(bytes.length, 4096);
        for (int i = 0; i < sample; i++) {
            zeros[i & 1] += bytes[i] == 0 ? 1 : 0;
        }
        if (4 * Math.max(zeros[0], zeros[1]) > sample) {
            return new String(bytes, zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}

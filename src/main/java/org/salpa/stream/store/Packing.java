package org.salpa.stream.store;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The binary form of what Salpa stores and passes between its own tasks: a format version, and a
 * body that is deflated if large.
 */
public final class Packing {
  private static final byte FORMAT = 2;
  private static final int DEFLATE_ABOVE = 500_000;

  @FunctionalInterface
  interface Writing {
    void to(DataOutputStream out) throws IOException;
  }

  @FunctionalInterface
  interface Reading<T> {
    T from(DataInputStream in) throws IOException;
  }

  /** State that a later release wrote. */
  public static final class UnknownFormatException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    UnknownFormatException(int format) {
      super(
          "stored state has format "
              + format
              + ", and this release reads formats up to "
              + FORMAT
              + "; run the release that wrote it");
    }
  }

  private Packing() {}

  static byte[] pack(Writing writing) {
    return pack(writing, DEFLATE_ABOVE);
  }

  /** For a value that is stored in pieces, where deflating would only cost time. */
  static byte[] packPlain(Writing writing) {
    return pack(writing, Integer.MAX_VALUE);
  }

  private static byte[] pack(Writing writing, int deflateAbove) {
    try {
      ByteArrayOutputStream plain = new ByteArrayOutputStream(256);
      plain.write(new byte[] {FORMAT, 0});
      writing.to(new DataOutputStream(plain));
      byte[] bytes = plain.toByteArray();
      if (bytes.length <= deflateAbove) {
        return bytes;
      }
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      packed.write(new byte[] {FORMAT, 1});
      Deflater deflater = new Deflater(Deflater.BEST_SPEED);
      try (OutputStream out = new DeflaterOutputStream(packed, deflater, 65_536)) {
        out.write(bytes, 2, bytes.length - 2);
      } finally {
        deflater.end();
      }
      return packed.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static int formatOf(byte[] packed) {
    return packed[0];
  }

  static <T> T unpack(byte[] bytes, Reading<T> reading) {
    if (formatOf(bytes) < 1 || formatOf(bytes) > FORMAT) {
      throw new UnknownFormatException(bytes[0]);
    }
    InputStream body = new ByteArrayInputStream(bytes, 2, bytes.length - 2);
    try (DataInputStream in =
        new DataInputStream(
            bytes[1] == 0 ? body : new BufferedInputStream(new InflaterInputStream(body)))) {
      return reading.from(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void writeBytes(DataOutputStream out, byte @Nullable [] bytes) throws IOException {
    out.writeInt(bytes == null ? -1 : bytes.length);
    if (bytes != null) {
      out.write(bytes);
    }
  }

  static byte @Nullable [] readBytes(DataInputStream in) throws IOException {
    int length = in.readInt();
    return length < 0 ? null : in.readNBytes(length);
  }
}

package org.salpa.files.text;

import java.text.Normalizer;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Makes text that looks the same be the same. */
public final class Typed {
  private static final String BLANKS = " \t\r\n\0\u001A\u202F\u3000\u200B\uFEFF";

  /** No script puts more accents on one letter, and sorting them takes quadratic time. */
  private static final Pattern HEAP_OF_ACCENTS = Pattern.compile("(?<!\\p{M})\\p{M}{31}");

  private Typed() {}

  /** Without blanks around it, with plain spaces, and with each accent joined to its letter. */
  public static String clean(String text) {
    String plain =
        StringUtils.isAsciiPrintable(text) || HEAP_OF_ACCENTS.matcher(text).find()
            ? text
            : Normalizer.normalize(text.replace('\u00A0', ' '), Normalizer.Form.NFC);
    return StringUtils.strip(plain, BLANKS);
  }
}

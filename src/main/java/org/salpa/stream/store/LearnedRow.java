package org.salpa.stream.store;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.salpa.solver.rolling.Learned;
import org.salpa.solver.rolling.RuleSetting;
import org.salpa.solver.rolling.Salp;

/**
 * The stored form of what is {@link Learned}. Settings go by name, so a release may add or drop
 * some.
 */
final class LearnedRow {
  private LearnedRow() {}

  static void write(Learned learned, DataOutputStream out) throws IOException {
    write(learned.rule(), out);
    write(learned.published(), out);
    write(learned.flowFactors(), out);
    out.writeLong(learned.searchedAt());
    out.writeInt(learned.rounds());
    out.writeLong(learned.tunedAt());
  }

  static Learned read(DataInputStream in) throws IOException {
    return new Learned(
        readSalp(in), readSalp(in), readNumbers(in), in.readLong(), in.readInt(), in.readLong());
  }

  private static void write(Salp salp, DataOutputStream out) throws IOException {
    write(salp.settings(), out);
    write(salp.keys(), out);
  }

  private static void write(Map<?, Double> numbers, DataOutputStream out) throws IOException {
    out.writeInt(numbers.size());
    for (Map.Entry<?, Double> number : numbers.entrySet()) {
      out.writeUTF(number.getKey().toString());
      out.writeDouble(number.getValue());
    }
  }

  private static Salp readSalp(DataInputStream in) throws IOException {
    Map<String, Double> stored = readNumbers(in);
    Map<RuleSetting, Double> settings = new EnumMap<>(Salp.USUAL.settings());
    settings.replaceAll((setting, usual) -> stored.getOrDefault(setting.name(), usual));
    return new Salp(settings, readNumbers(in));
  }

  private static Map<String, Double> readNumbers(DataInputStream in) throws IOException {
    Map<String, Double> numbers = new HashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      numbers.put(in.readUTF(), in.readDouble());
    }
    return numbers;
  }
}

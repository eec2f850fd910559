package org.salpa.embedded;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import org.salpa.model.InvalidInputException;
import org.salpa.stream.config.Setting;

/** The embedded broker and registry on one data folder. */
public final class DevCluster implements AutoCloseable {
  private final FileChannel lock;
  private final DevRegistry registry;
  private final EmbeddedBroker broker;

  /** Starts both. Port 0 takes any free one. */
  public DevCluster(Path data, int kafkaPort, int registryPort) throws IOException {
    // The broker reads its folder from a comma-separated list.
    if (data.toAbsolutePath().toString().contains(",")) {
      throw new InvalidInputException(
          "Kafka cannot use a folder with a comma in its path, as in "
              + data.toAbsolutePath()
              + "; choose another with --data");
    }
    int claimedForKafka = Loopback.claim(kafkaPort, "--kafka-port");
    Loopback.claim(registryPort, "--registry-port");
    lock = lock(data);
    registry = new DevRegistry(data.resolve("schemas.json"), registryPort);
    try {
      EmbeddedBroker.fenceIfCrashed(data.resolve("kafka"));
      broker = new EmbeddedBroker(data.resolve("kafka"), claimedForKafka);
    } catch (IOException | RuntimeException e) {
      registry.close();
      lock.close();
      throw e;
    }
  }

  /** The settings that point a client here. */
  public Map<String, String> settings() {
    return Map.of(
        Setting.BOOTSTRAP_SERVERS.key(),
        broker.bootstrapServers(),
        Setting.SCHEMA_REGISTRY_URL.key(),
        registry.url());
  }

  @Override
  public void close() throws IOException {
    broker.close();
    registry.close();
    lock.close();
  }

  private static FileChannel lock(Path data) throws IOException {
    FileChannel channel;
    try {
      channel =
          FileChannel.open(
              Files.createDirectories(data).resolve("lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE);
    } catch (FileSystemException e) {
      throw new InvalidInputException("--data: " + data + " is not a folder that can be written");
    }
    if (channel.tryLock() == null) {
      channel.close();
      throw new IOException(
          data + " is in use by another salpa dev; stop it, or choose another folder with --data");
    }
    return channel;
  }
}

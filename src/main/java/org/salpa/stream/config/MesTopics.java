package org.salpa.stream.config;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.salpa.files.log.EventMapping;
import org.salpa.files.log.TopicMapping;
import org.salpa.model.InvalidInputException;
import org.salpa.wire.TopicNames;

/** The MES's own topics that the settings name, and their mappings. */
public final class MesTopics {
  private MesTopics() {}

  /** By topic, its mapping file. */
  public static Map<String, Path> files(Settings settings) {
    Map<String, Path> files = new LinkedHashMap<>();
    for (String entry : StringUtils.split(settings.text(Setting.MES_TOPICS), ',')) {
      String topic = StringUtils.substringBefore(entry, '=').strip();
      String file = StringUtils.substringAfter(entry, '=').strip();
      if (!topic.matches("[\\w.-]{1,249}") || file.isEmpty()) {
        throw refusal(
            "expected TOPIC=MAPPING_FILE, or several separated by commas, but found \""
                + entry.strip()
                + "\"");
      }
      if (new TopicNames(settings.text(Setting.TOPIC_PREFIX)).find(topic).isPresent()) {
        throw refusal(topic + " is one of Salpa's own topics");
      }
      if (files.put(topic, Path.of(file)) != null) {
        throw refusal(topic + " is named twice");
      }
    }
    return files;
  }

  /** Reads the mapping files. */
  public static Map<String, TopicMapping> mappings(Settings settings) {
    Map<String, TopicMapping> mappings = new LinkedHashMap<>();
    files(settings)
        .forEach(
            (topic, file) -> {
              try {
                mappings.put(topic, new TopicMapping(new EventMapping(EventMapping.rulesIn(file))));
              } catch (InvalidInputException e) {
                throw refusal("for " + topic + ", " + e.getMessage());
              }
            });
    return mappings;
  }

  private static InvalidInputException refusal(String why) {
    return new InvalidInputException(Setting.MES_TOPICS.key() + ": " + why);
  }
}

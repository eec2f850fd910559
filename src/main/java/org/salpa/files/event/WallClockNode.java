package org.salpa.files.event;

import com.fasterxml.jackson.databind.node.TextNode;
import java.time.LocalDateTime;

/** A local time as text, which spares its reader the parsing. */
public final class WallClockNode extends TextNode {
  private static final long serialVersionUID = 1;

  private final LocalDateTime time;

  WallClockNode(LocalDateTime time) {
    super(time.toString());
    this.time = time;
  }

  public LocalDateTime time() {
    return time;
  }
}

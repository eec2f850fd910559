package org.salpa.stream.store;

import org.salpa.model.Limits;

/**
 * What one instance has room for.
 *
 * @param shops those with a model
 * @param unknownShops those without, whose ids may be mistyped
 * @param waiting the heap for inputs that are parked, or wait for a lot
 * @param waitingForModels the same for the inputs of unknown shops, which may wait for good
 * @param floors the heap for the shops' events and plans
 */
public record Quotas(
    Quota shops, Quota unknownShops, Quota waiting, Quota waitingForModels, Quota floors) {
  /** The rest of the heap is for Kafka's buffers, the dashboard and the collector. */
  public static Quotas forHeap(long bytes) {
    return new Quotas(
        new Quota(Limits.SHOPS.counted(), Limits.SHOPS.most()),
        new Quota("shops without a model on an instance", Limits.SHOPS.most()),
        new Quota("bytes of heap for waiting events on an instance; raise -Xmx", bytes / 16),
        new Quota("bytes of heap for events that wait for a model; raise -Xmx", bytes / 10),
        new Quota("bytes of heap for the shops of an instance", bytes / 2));
  }
}

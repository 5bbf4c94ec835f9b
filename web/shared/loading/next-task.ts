const waiting: (() => void)[] = [];
let channel: MessageChannel | undefined;

/**
 * Lets waiting events in. Callers take turns, so that a key waits for one step of work at most.
 * A timer would be held back by 4 ms, and by a second in a hidden tab.
 */
export function nextTask(): Promise<void> {
  if (!channel) {
    channel = new MessageChannel();
    channel.port1.onmessage = () => {
      waiting.shift()?.();
      if (waiting.length > 0) channel?.port2.postMessage(null);
    };
  }
  if (waiting.length === 0) channel.port2.postMessage(null);
  return new Promise((resolve) => waiting.push(resolve));
}

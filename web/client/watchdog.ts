const TICK_MS = 250;
const FIRST_LIMIT_MS = 2000;
const EXTRA_WHILE_BUSY_MS = 60_000;

/**
 * Notices a worker that has stopped answering: browsers fire no event when one is killed or hangs.
 * It counts ticks, not clock time, so a suspended laptop or a blocked page is not taken for a dead worker.
 */
export class Watchdog {
  /** The worker has announced long work. */
  busy = false;
  private limitMs = FIRST_LIMIT_MS;
  private silentMs = 0;
  private timer: ReturnType<typeof setInterval> | undefined;

  constructor(
    private readonly isWaiting: () => boolean,
    private readonly onSilence: () => void,
  ) {}

  watch(): void {
    this.timer ??= setInterval(() => this.tick(), TICK_MS);
  }

  heard(): void {
    this.silentMs = 0;
  }

  stop(): void {
    clearInterval(this.timer);
    this.timer = undefined;
    this.silentMs = 0;
  }

  private tick(): void {
    this.silentMs += TICK_MS;
    if (!this.busy && !this.isWaiting()) {
      this.stop();
    } else if (this.silentMs > this.limitMs + (this.busy ? EXTRA_WHILE_BUSY_MS : 0)) {
      this.stop();
      // The device may only be slow, so the next worker is given twice as long.
      this.limitMs *= 2;
      this.onSilence();
    }
  }
}

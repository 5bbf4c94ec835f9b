// In Chromium the background script cannot start a worker, so this hidden page holds the engine.
import { hostEngine } from "./host";

// An open page would keep the extension's process alive, and make an update wait.
hostEngine((isRunning) => isRunning || close());
